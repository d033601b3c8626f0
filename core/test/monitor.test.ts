/** The monitor's commands, in a session and from the command line. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { MemHeader } from '../src/abi/exec/memory';
import { hex } from '../src/abi/memory';
import { MonitorError } from '../src/inspect/monitor/command';
import { MONITOR_COMMANDS } from '../src/inspect/monitor/commands';
import { completions, parseCommands } from '../src/inspect/monitor/parse';
import { AvailMem } from '../src/os/exec/memory/memory';
import { fuzzing, soup } from './fuzz';
import { living, TestSession } from './living';
import { programAt } from './systems';
import { COMMAND, test, tool } from './workspace';

const NAMES = MONITOR_COMMANDS.map(({ name }) => name);
const parsed = (line: string) =>
  parseCommands(MONITOR_COMMANDS, line).map(({ command, words }) => [command.name, ...words]);

describe('a line', () => {
  test.for([
    ['residentlist liblist', [['residentlist'], ['liblist']]],
    ['AVAIL Flush avail', [['avail', 'flush'], ['avail']]],
    ['findaddr $4 symboldump modlist', [['findaddr', '$4'], ['symboldump'], ['modlist']]],
    ['help liblist devlist', [['help', 'liblist'], ['devlist']]],
    ['help;liblist', [['help'], ['liblist']]],
    ['symboldump "My Tool"', [['symboldump', 'My Tool']]],
    [' \t', []],
  ] as const)('%s is split into commands', ([line, commands]) => {
    expect(parsed(line)).toEqual(commands);
  });

  test.for([
    ['liblist lib\x1blist', '"lib\\x1blist" is an unknown command. There are findaddr, '],
    ['avail flsuh', 'and no argument of avail [flush|chip|fast|total]'],
    ['findaddr liblist', 'findaddr needs an address'],
  ] as const)('%s is refused', ([line, message]) => {
    expect(() => parsed(line)).toThrow(message);
  });

  test('is completed with commands, keywords and symbols', () => {
    const { system } = living();
    const complete = (line: string) => completions(MONITOR_COMMANDS, system, line);
    expect(complete('liblist task')).toEqual(['taskready', 'taskwait']);
    expect(complete('avail f')).toEqual(['fast', 'flush']);
    expect(complete('findaddr _sen')).toEqual(['_sensor']);
    expect(complete('symboldump liv')).toEqual(['living.hunk']);
  });

  test('fuzz: any text is run or refused, and what is parsed reads back the same', () => {
    const app = living();
    const words = [...NAMES, 'flush', 'mark', ';', '$f80100', '0xffffffff', '_main', 'constructor'];
    const phrases = fc
      .array(fc.constantFrom(...words), { maxLength: 3 })
      .map((all) => all.join(' '));
    const property = fc.property(fc.oneof(soup(words), phrases), (line) => {
      completions(MONITOR_COMMANDS, app.system, line);
      try {
        const commands = parsed(line);
        // Quotes in an expression are part of it.
        const spelt = (words: string[]) =>
          words[0] === 'print' ? words : words.map((word) => `"${word}"`);
        const again = commands.map((each) => spelt(each).join(' ')).join(';');
        expect(parsed(again)).toEqual(commands);
        expect(app.monitor(line)).not.toMatch(/(?!\n)\p{Cc}/u);
      } catch (error) {
        if (!(error instanceof MonitorError)) throw error;
      }
    });
    fc.assert(property, fuzzing(300));
  });
});

describe('in a running system', () => {
  test('findaddr names code, vectors, stacks and blocks', () => {
    const app = living();
    const exec = app.row('libraries', 'exec.library').address;
    const { address: sensor } = app.row('symbols', '_sensor', app.row('modules', 'living.hunk'));
    const { address: port } = app.row('ports', 'living.echo');
    const { target } = app.row('functions', 'AllocMem', { base: exec });
    const at = (address: number) => app.monitor(`findaddr ${hex(address)}`);
    expect(at(sensor + 2)).toMatch(
      /is in living.hunk: hunk 0 \+ \$\w+, _sensor\+\$2, living.c:\d+/,
    );
    expect(app.monitor('findaddr sensor')).toBe(at(sensor));
    expect(at(exec - 196)).toContain('jump table of exec.library: vector -198, AllocMem');
    expect(at(target)).toMatch(/in ROM, in exec.library, .*: exec.library\/AllocMem$/);
    expect(at(app.system.os.observed.ThisTask.tc_SPUpper - 8)).toContain('8 bytes below its top');
    expect(at(port - 1)).toMatch(/wall of a block of 34 bytes from CreateMsgPort .* by "echo"/);
    expect(at(0x1000)).toBe('$00001000 is in free chip memory');
    for (const form of ['4096', '0x1000', '01000'])
      expect(app.monitor(`findaddr ${form}`)).toBe(at(0x1000));
    expect(() => app.monitor('findaddr 0x100000000')).toThrow('neither an address');
  });

  test('avail agrees with AvailMem, and flush calls the handlers', () => {
    const app = living(20);
    const free = (line: string) => Number(/total +(\d+)/.exec(app.monitor(line))?.[1]);
    const before = free('avail');
    expect(before).toBe(AvailMem(app.system.os, 0));
    expect(free('avail flush total')).toBeGreaterThan(before);
  });

  test('checkmem finds a broken wall and a wrong mh_Free', () => {
    const app = living();
    expect(app.monitor('checkmem')).toContain('The free lists are intact\nAll walls are intact');
    const { memory, MemList } = app.system.os.observed;
    const { address } = app.row('ports', 'living.echo');
    memory.write8(address + 34, 0);
    new MemHeader(memory, MemList.mlh_Head).mh_Free = 8;
    expect(app.monitor('checkmem')).toMatch(
      /but mh_Free is 8\n1 block with broken walls:\n.* CreateMsgPort, at offset 34; allocated in living.c/,
    );
  });

  test('leakwatch shows what has come since the start, and moves the mark', () => {
    const app = living();
    expect(app.monitor('leakwatch start')).toContain('port "living.echo": added');
    expect(app.monitor('leakwatch mark')).toContain('living.echo');
    expect(app.monitor('leakwatch mark')).toContain('no differences');
  });

  test('printtaglist follows the tags that steer, and stops in a circle', () => {
    const app = new TestSession(programAt(tool('sleepers'))).live(1);
    const lines = app.monitor('printtaglist tags').split('\n').slice(1);
    expect(lines.map((line) => line.split(/ +/).slice(1, 3).join(' '))).toEqual([
      ...['$80000001 $FFFFFFFE', '$00000001 TAG_IGNORE', '$00000003 TAG_SKIP'],
      ...['$00000002 TAG_MORE', '$800003F4 NP_Name', '$00000000 TAG_DONE'],
    ]);
    expect(app.monitor('printtaglist circle')).toContain('The tag list is circular');
  });

  test('the task lists, modlist and symboldump show the program', () => {
    const app = living();
    expect(app.monitor('taskwait')).toMatch(/ -5 +task +auditor +timer/);
    app.press('tasks', 'sensor', 'Break').press('tasks', 'echo', 'Break');
    app.stepUntil(() => !app.system.os.cpu.isSupervisor);
    expect(app.monitor('thistask')).toMatch(/^Task .*\n.* 5 +task +sensor$/);
    expect(app.monitor('taskready')).toMatch(/^Task .*\n.* 1 +task +echo$/);
    expect(app.monitor('modlist')).toMatch(/hunk 2 +living.hunk\n.* ROM /);
    expect(app.monitor('symboldump LIVING.hunk')).toMatch(/living.hunk +_main$/m);
    expect(() => app.monitor('symboldump nothing')).toThrow('no module named "nothing"');
  });
});

describe('execscope inspect', () => {
  test('takes arguments quoted or as following words', ({ work }) => {
    const words = ['residentlist', 'avail', 'flush', 'findaddr', '0xf80100', 'liblist'];
    const result = work.execscope(['inspect', '--cpu', '68000', ...words]);
    expect(result).toMatchObject({ status: 0, stderr: '' });
    expect(result.stdout).toMatch(/^Address +Pri .*\n\$00F8\w+ +105 .* exec.library +ready\n/);
    expect(result.stdout).toMatch(/\nfast +\d+ +\d+ +8388\d+ +\d+\n.*\n\n\$00F80100 is in ROM/);
    expect(work.execscope(['inspect', words.join(' '), '--cpu', '68000'])).toEqual(result);
  });

  test('runs nothing if a command is unknown', ({ work }) => {
    const { status, stdout, stderr } = work.execscope(['inspect', 'liblist', 'frobnicate']);
    expect({ status, stdout }).toEqual({ status: 125, stdout: '' });
    expect(stderr).toMatch(/^execscope: "frobnicate" is an unknown command\. .*\n$/);
  });

  test('reports a module that fails', ({ work }) => {
    work.write('layout', `add ${work.write('answer', readFileSync(tool('answer-library')))} 0\n`);
    const { status, stdout, stderr } = work.execscope([
      'inspect',
      '--kicklayout',
      'layout',
      'residentlist',
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/answer.library +failed\n/);
    expect(stderr).toContain('answer.library failed: it needs dos.library');
  });

  test('still answers when the boot leaves no shell', ({ work }) => {
    const layout = work.write('layout', 'drop shell\n');
    const { status, stdout, stderr } = work.execscope([
      'inspect',
      '--kicklayout',
      layout,
      'avail flush',
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('did not start a shell')]);
    expect(stdout).toMatch(/^total .*\nThe system has stopped, so nothing was flushed$/m);
  });

  test('shows the drive that --disk attaches', ({ work }) => {
    const disk = work.write('blank.hdf', new Uint8Array(2 ** 21));
    const { status, stdout } = work.execscope([
      'inspect',
      '--disk',
      `DH0=${disk}`,
      'atactl',
      'DH0:',
      'identify',
      'devlist',
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Capacity +2097152 bytes\n\nBase .*ata\.device/s);
  });

  test('is not loaded by run, and neither is the session', () => {
    expect(readFileSync(COMMAND, 'utf8')).not.toMatch(/class Session\b|Session = class|ZodError/);
  });
});
