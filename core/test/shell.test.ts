/**
 * Scripts in the user's shell. What each must print follows from the AmigaDOS manual and from
 * docs/shell.md. The expected findings are those that the programs' sources mark.
 */
import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { encodeLatin1 } from '../src/abi/memory';
import { MIB } from '../src/machine/configuration';
import { MemoryStorage } from '../src/os/dos/handlers/storage/memory-storage';
import { prepareCommand } from '../src/session/program';
import { System } from '../src/session/system';
import { reportOf, runTo } from './systems';
import { PROBE } from './workspace';

const PROGRAMS = {
  probe: PROBE,
  clean: 'core/test/programs/faults/clean.hunk',
  leaks: 'assets/samples/leak-memory.hunk',
  childLeaks: 'core/test/programs/faults/child-leaks.hunk',
  crash: 'core/test/programs/faults/null-call.hunk',
  installs: 'core/test/programs/faults/left-installed.hunk',
  relay: 'core/test/tools/relay.hunk',
  daemon: 'core/test/tools/daemon.hunk',
};

function shellFor(script: string, args: string[] = [], files: Record<string, string> = {}): System {
  const storage = new MemoryStorage(0);
  for (const [name, bytes] of [
    ...Object.entries(PROGRAMS).map(([name, path]) => [name, readFileSync(path)] as const),
    ...Object.entries({ script, ...files }).map(
      ([name, text]) => [name, encodeLatin1(text)] as const,
    ),
  ]) {
    storage.create([name], false, 0);
    storage.write([name], 0, new Uint8Array(bytes), 0);
  }
  return new System({
    fast: MIB,
    chip: MIB / 2,
    maxInstructions: 5_000_000,
    volumes: [{ name: 'Work', storage }],
    command: prepareCommand({ name: 'script', args, script: { kind: 'file', path: 'script' } }),
  });
}

function run(...request: Parameters<typeof shellFor>) {
  const system = shellFor(...request);
  const report = reportOf(system);
  return { ...report, output: system.console.value, log: system.debugLog.value };
}

/** In these tables, two colons between blanks separate the lines. */
const lines = (text: string) => (text ? `${text.replaceAll(' :: ', '\n')}\n` : '');
const TREE = 'CD RAM: :: MakeDir w w/d w/d/e :: CD w :: Echo one >a.txt :: Echo deep >d/e/f';

describe('a script prints', () => {
  test.each([
    [
      'If 10 GT 9 :: Echo text :: Else :: Echo no :: EndIf :: If 10 GT 9 VAL :: Echo yes :: EndIf',
      'no :: yes',
    ],
    ['If a EQ b :: If a EQ a :: Echo 1 :: Else :: Echo 2 :: EndIf :: Else :: Echo 3 :: EndIf', '3'],
    [
      'If NOT EXISTS none :: If "" EQ "" :: If A GE a :: Echo all :: EndIf :: EndIf :: EndIf',
      'all',
    ],
    [
      'FailAt 21 :: probe x :: If FAIL :: Echo failed :: EndIf :: Which none :: If ERROR :: Echo no :: EndIf',
      'failed',
    ],
    [
      'Set n 0 :: Lab l :: Set n `Eval $n + 1` :: If $n GE 3 VAL NOT :: Skip L BACK :: EndIf :: Echo $n',
      '3',
    ],
    ['Skip :: Echo no :: Lab any :: Skip none :: Echo no :: EndSkip :: Echo $RC', '5'],
    ['Echo "`Echo "a*"b"` `Echo c`" *`d*` ; `Echo no`', 'a"b c `d`'],
    ['Set v a`b` *$x :: Echo $?v $?w $process', 'b: Unknown command :: 1 0 1'],
    ['Echo hi | probe read | Type NUMBER', '    1 <hi ::     2 >'],
    ['Eval 6 | 1 :: Eval 1 + 2 * 3 :: Eval 255 LFORMAT "%X4*N"', '7 :: 9 :: 00FF'],
    ['Alias a b [] end :: Alias b Echo b :: a x :: Alias Echo Echo ! :: Echo y', 'b x end :: ! y'],
    [
      'MakeDir RAM:p :: Copy probe RAM:p/t :: Path RAM:p ADD :: Which t :: Path :: Path RESET :: Which t',
      'Ram Disk:p/t :: Current_directory :: Ram Disk:p :: C:',
    ],
    [
      'Resident r probe PURE :: Delete probe QUIET :: Which r :: r system "Echo in" :: Resident r REMOVE :: Which r',
      'RES r :: in',
    ],
    [
      'Run >NIL: Wait 100 :: Status COMMAND Wait :: Break 2 :: Wait 1 :: Status',
      ' 2 :: Process  1: Loaded as command: Status',
    ],
    [
      'Run probe break + :: Echo after :: Break `Status COMMAND probe`',
      '[CLI 2] :: ready :: 1000 :: after',
    ],
    [`${TREE} :: Copy "" /c ALL QUIET :: Type /c/d/e/f /c/#?.txt`, 'deep :: one'],
    [`${TREE} :: FailAt 21 :: Copy a.txt "" :: Type a.txt`, 'Copy: a.txt: object is in use :: one'],
    [
      `${TREE} :: Copy d d/in ALL QUIET :: List d ALL FILES LFORMAT "%p%n=%l"`,
      'd/e/f=5 :: d/in/e/f=5',
    ],
    [
      `${TREE} :: Rename a.txt d :: Delete d ALL :: Delete d :: Echo $RC`,
      'd/a.txt  Deleted :: d/e/f  Deleted :: d/e  Deleted :: d  Deleted :: No file to delete :: 5',
    ],
    [
      `${TREE} :: Protect a.txt -d :: List a.txt NODATES :: Delete a.txt FORCE`,
      'a.txt                          4 ----rwe- :: 1 file - 2 blocks used :: a.txt  Deleted',
    ],
    [`${TREE} :: Dir ALL DIRS :: d :: CD`, '     d (dir) ::           e (dir) :: Ram Disk:w/d'],
    [
      `${TREE} :: Assign X: d :: Assign X: d/e ADD :: Type X:f :: Assign X: :: Assign X: EXISTS`,
      'deep :: X: not assigned',
    ],
    [
      'Echo "$VER: tool 2.5 (1.1.95)" >VERSION :: Version "version" FULL :: Version dos.library 41 :: Echo $RC',
      'tool 2.5 (1.1.95) :: dos.library 40.0 :: 5',
    ],
    [
      'Echo "Echo *$v" >RAM:s :: Protect RAM:s +s :: Set v 1 :: RAM:s >RAM:o :: Execute RAM:s :: Type RAM:o',
      '1 :: 1',
    ],
    [
      'Set a `Avail TOTAL` :: Set a `Avail TOTAL` :: clean >NIL: :: Set b `Avail TOTAL` :: Set b `Avail TOTAL` :: Eval ($a - $b) / 512',
      '0',
    ],
  ])('%s', (script, output) => {
    expect(run(lines(script))).toMatchObject({ output: lines(output), findings: [] });
  });
});

test('a script gets its arguments', () => {
  const script = [
    '.key A/A,B,ON/S,REST/M',
    '.def B "two words"',
    '.bra {',
    '.ket }',
    '. a comment',
    'probe words {A} "{A}" {B} {ON} {REST} {C$none} {$$} <NIL:',
  ].join('\r\n');
  expect(run(script, ['x "y"', 'ON', 'REST', '1', '2']).output).toBe(
    '[x "y"][x "y"][2][ON][1][none][1]',
  );
  expect(run(script, ['x']).output).toBe('[x][x][two][words][none][1]');
});

describe('a bad script names its line', () => {
  test.each([
    ['Echo a :: none :: Echo b', 2, 'none: Unknown command', 10],
    ['FailAt 30 ::  :: If a EQ b :: Echo b', 3, 'If: its EndIf is missing', 10],
    ['Echo a :: Skip away :: Lab here', 2, 'Skip: label "away" not found', 10],
    ['.key A/A :: Echo b', 1, 'required argument missing', 10],
    ['.key A :: .keyy B', 2, '.keyy is not a dot command', 10],
    ['.key A\rEcho b', 1, 'must end in LF', 10],
    ['Echo "open', 1, 'Echo: unmatched quotes', 20],
    ['Echo a | :: Echo b', 1, 'A pipe needs a command on each side', 10],
    ['probe x | Type :: Echo b', 1, 'probe failed returncode 20', 20],
    ['Execute script', 1, 'too many levels', 10],
    ['Set a x :: Lab l :: Set a $a$a :: Skip l BACK', 3, 'too long', 10],
  ])('%s', (script, line, message, returnCode) => {
    const result = run(lines(script));
    expect(result).toMatchObject({ outcome: 'exited', returnCode, findings: [] });
    expect(result.output).toContain(message);
    expect(result.output).not.toMatch(/^b$/m);
    expect(result.log).toMatch(new RegExp(`^script, line ${line}: `));
  });

  test('and the lines that led there', () => {
    const { log, output } = run('\nExecute inner\nEcho b\n', [], { inner: 'Wait x\n' });
    expect(output).toBe('Wait: bad number\nWait failed returncode 20\n');
    expect(log).toBe(
      'inner, line 1: Wait failed returncode 20\nscript, line 2: called from here\n',
    );
  });
});

test('Quit ends a script with its return code, and no complaint', () => {
  expect(run('Quit 20\nEcho b\n')).toMatchObject({ returnCode: 20, output: '', log: '' });
});

describe('the report', () => {
  const kindsOf = (script: string) => run(script).findings.map(({ kind, count }) => [kind, count]);

  test('gives each command its own findings', () => {
    const once = kindsOf('leaks');
    const { findings, commands } = run('leaks a\nclean\nleaks b\n');
    expect(once.length).toBeGreaterThan(0);
    expect(findings.map(({ kind, count }) => [kind, count])).toEqual([...once, ...once]);
    expect(findings.at(0)?.command).toEqual({
      number: 1,
      text: 'leaks a',
      script: 'script',
      line: 1,
    });
    expect(findings.at(-1)?.command).toMatchObject({ number: 3, line: 3 });
    expect(commands?.map(({ text, returnCode }) => `${text} ${returnCode}`)).toEqual([
      'leaks a 0',
      'clean 0',
      'leaks b 0',
    ]);
  });

  test('does not blame a program in the background for the leaks of others', () => {
    const { findings, commands } = run('Run probe break\nchildLeaks\nBreak 2\n');
    expect(new Set(findings.map(({ command }) => command?.text))).toEqual(new Set(['childLeaks']));
    expect(commands?.map(({ returnCode }) => returnCode)).toEqual([5, 0]);
  });

  test('says that a program which still runs was not checked', () => {
    const { findings, notes, commands } = run('Run daemon\nclean\n');
    expect(findings.map(({ kind, command }) => [kind, command?.text])).toEqual([
      ['wrong-size-free', 'daemon'],
    ]);
    expect(commands?.map(({ outcome }) => outcome)).toEqual(['limit', 'exited']);
    expect(notes).toMatchObject([{ kind: 'interrupted', command: { text: 'daemon' } }]);
  });

  test.each([
    ['crash', 'crashed'],
    ['installs', 'limit'],
  ])('ends at %s', (program, outcome) => {
    const result = run(`clean >NIL:\n${program} >NIL:\nEcho b\n`);
    expect(result).toMatchObject({ outcome, returnCode: null, output: '' });
    expect(result.findings.at(-1)?.command).toMatchObject({ text: program, line: 2 });
  });

  test('of an endless script says that it met the limit', () => {
    const system = shellFor('Lab l\nSkip l BACK\n');
    runTo(system, 3000).checks.limitReached();
    expect(system.report?.outcome).toBe('limit');
  });
});

test("scripts, programs and commands work on a program's own handler", () => {
  const script = [
    'Run relay :: MakeDir RELAY:w RELAY:w/d :: Copy probe inner RELAY:w/d QUIET :: Assign T: RELAY:w',
    'CD RELAY:w :: Execute d/inner :: Copy d e ALL QUIET :: Rename e/inner e/text :: Dir e',
    'CD Work: :: Assign T: RAM:T :: Delete RELAY:w ALL QUIET :: Break 2',
  ].join(' :: ');
  const inner = lines(
    'Skip b :: Lab a :: Quit :: Lab b :: d/probe words `Echo x` | Type :: Skip a BACK',
  );
  const { output, findings } = run(lines(script), [], { inner });
  expect(output.replace(/ +/g, ' ')).toBe('[CLI 2]\n[x] probe text\nrelayed\n');
  expect(findings).toEqual([]);
});

test('a machine can go back into a command that waits for a handler', () => {
  const system = shellFor(
    lines('Run relay :: Copy script RELAY: :: Type RELAY:s#? | Type :: Break 2'),
  );
  const checkpoints = [];
  while (!system.report) checkpoints.push(runTo(system, system.position + 97).checkpoint());
  const expected = [system.report, system.console.value];
  expect(system.console.value).toMatch(/Break 2\nrelayed\n$/);
  for (const checkpoint of checkpoints.reverse()) {
    system.restore(checkpoint);
    expect([reportOf(system), system.console.value]).toEqual(expected);
  }
});

test('a checkpoint from any point of a script, restored into a new machine, ends the same way', () => {
  const script = lines(
    `.key A :: ${TREE} :: Run Wait 1 :: Copy "" /c ALL :: Work:probe system "List /c ALL | Type HEX" :: Echo \`Dir\` :: Delete /c ALL`,
  );
  const resultOf = (system: System) => [reportOf(system), system.console.value, system.position];
  const straight = shellFor(script);
  const expected = resultOf(straight);
  expect(straight.console.value).toMatch(/\/c {2}Deleted\n$/);
  const [source, target] = [shellFor(script), shellFor(script)];
  const step = Math.ceil(straight.position / 60);
  for (let at = 0; at < straight.position; at += step) {
    target.restore(deserialize(serialize(runTo(source, at).checkpoint())));
    expect(resultOf(target)).toEqual(expected);
  }
});
