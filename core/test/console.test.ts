/** Arguments, console input and Ctrl-C, through the built command. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect } from 'vitest';
import { executableOf } from './hunk-writer';
import { programAt, runTo, systemFor } from './systems';
import { COMMAND, PROBE, test, tool } from './workspace';

/** The probe with its standard input left open. */
function converse(verb: string) {
  const child = spawn(process.execPath, [COMMAND, 'run', PROBE, verb]);
  let output = '';
  child.stdout.on('data', (chunk: Buffer) => (output += chunk.toString()));
  const ended = once(child, 'close').then(([status]) => ({ status: status as number, output }));
  const hasSaid = (text: string) => expect.poll(() => output).toBe(text);
  return { child, ended, hasSaid };
}

describe('arguments', () => {
  test('with none, D0 is 1, and A0 and the input hold a line feed', ({ work }) => {
    expect(work.execscope(['run', work.write('returns-d0', executableOf(0x4e75))]).status).toBe(1);
    expect(work.execscope(['run', tool('entry-state')]).stdout).toBe('a0 [\n] input [\n]');
  });

  test('arrive intact, and options after the program are its own', ({ work }) => {
    const args = ['', 'two words', 'say "hi"', '*', 'a*"b', '-v', '--json', 'x;y', 'l1\nl2', 'é'];
    const { stdout } = work.execscope(['run', PROBE, 'words', ...args]);
    expect(stdout).toBe(args.map((each) => `[${each}]`).join(''));
  });

  test('a $STACK: cookie wins over a smaller --stack', ({ work }) => {
    // move.l 4(sp),d0, swap d0 and rts
    const text = Buffer.from('$STACK: 196608\0\0');
    const cookie = Array.from({ length: 8 }, (_, n) => text.readUInt16BE(n * 2));
    const program = work.write('p', executableOf(0x202f, 4, 0x4840, 0x4e75, ...cookie));
    expect(work.execscope(['run', program]).status).toBe(3);
    expect(work.execscope(['run', '--stack', '256K', program]).status).toBe(4);
  });
});

describe('the console', () => {
  test('gives one line for each read', ({ work }) => {
    expect(work.execscope(['run', PROBE, 'read'], 'one\ntwo\nend').stdout).toBe(
      '<one\n><two\n><end>',
    );
  });

  test('answers each line as it comes, and holds no output back', async () => {
    const { child, ended, hasSaid } = converse('read');
    child.stdin.write('first\nsec');
    await hasSaid('<first\n>');
    child.stdin.end('ond\n');
    expect(await ended).toEqual({ status: 0, output: '<first\n><second\n>' });
  });

  test('gives single keys in raw mode', async () => {
    const { child, ended, hasSaid } = converse('keys');
    await hasSaid('key?');
    child.stdin.write('y');
    await hasSaid('key?<y>');
    child.stdin.end();
    expect((await ended).status).toBe(0);
  });

  test('lets WaitForChar time out, or see a line', async ({ work }) => {
    expect(await converse('poll').ended).toEqual({ status: 0, output: '0' });
    expect(work.execscope(['run', PROBE, 'poll'], 'x\n').stdout).toBe('1');
  });

  test('gives a machine that has gone back the same input at the same instructions', () => {
    const system = systemFor({ ...programAt(PROBE), args: ['read'] }, { input: 'live' });
    const start = runTo(system, 50).checkpoint();
    for (const text of ['a\n', 'b\n', null]) {
      runTo(system).send(text ? { kind: 'text', bytes: Buffer.from(text) } : { kind: 'end' });
    }
    const first = [runTo(system).report, system.console.value];
    expect(first).toMatchObject([{ outcome: 'exited' }, '<a\n><b\n>']);
    system.restore(start);
    expect([runTo(system).report, system.console.value]).toEqual(first);
  });
});

describe.skipIf(process.platform === 'win32')('Ctrl-C', () => {
  test('becomes SIGBREAKF_CTRL_C', async () => {
    const { child, ended, hasSaid } = converse('break');
    await hasSaid('ready\n');
    child.kill('SIGINT');
    expect(await ended).toEqual({ status: 5, output: 'ready\n1000\n' });
  });

  test('ends the run the second time', async () => {
    const { child, ended, hasSaid } = converse('ignore');
    await hasSaid('ready\n');
    child.kill('SIGINT');
    await hasSaid('ready\nignored\n');
    child.kill('SIGINT');
    expect((await ended).status).toBe(124);
  });

  test('is not awaited for ever once the input has ended', ({ work }) => {
    const { status, stderr } = work.execscope(['run', PROBE, 'break']);
    expect([status, stderr.split(':')[0]]).toEqual([124, 'deadlock']);
  });
});
