/**
 * What a user sees of function names. The lines are read from elf/inlined.c, the demangled name is
 * c++filt's, and the fields of SARIF are those of section 3.33 of version 2.1.0.
 */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  isSuppressed,
  parseSuppressions,
  suppressionsFor,
} from '../src/checks/report/suppressions';
import { connectApp } from './app-client';
import { elf2hunk } from './elf2hunk';
import { counted, debugLines, executableOf, HUNK, hunkHeader, longs, words } from './hunk-writer';
import { programAt, reportOf, systemFor } from './systems';
import { test } from './workspace';

const ELF = 'core/test/elf/inlined-dwarf5.elf';
const SOURCE = 'core/test/elf/inlined.c';
const FIRST_LEAK = `
    at reserve (${SOURCE}:11), inlined
    at prepare (${SOURCE}:15), inlined
    at List::add(int) (${SOURCE}:29)
    at main (${SOURCE}:34)
`;

const leaksOf = (program = programAt(ELF)) => reportOf(systemFor(program)).findings;
const suppresses = (place: string, finding: Parameters<typeof isSuppressed>[0]) =>
  isSuppressed(finding, parseSuppressions(Buffer.from(`leak: ${place}`)));

test('inlined calls are frames at one address, and tell two leaks from one line apart', () => {
  const stacks = leaksOf().map(({ stack }) => stack);
  expect(stacks.map((stack) => stack[1]?.line).sort()).toEqual([15, 17]);
  const [reserve, prepare, add] = stacks[0] ?? [];
  expect([reserve, prepare]).toMatchObject([
    { symbol: 'reserve', line: 11, inlined: true, address: add?.address },
    { symbol: 'prepare', inlined: true, address: add?.address },
  ]);
  expect(add).toMatchObject({ symbol: '_ZN4List3addEi', function: 'List::add(int)', line: 29 });
  expect([add?.inlined, reserve?.function]).toEqual([undefined, undefined]);
});

test('a suppression may name an inlined function, and a C++ function in any spelling', () => {
  const leak = leaksOf()[0] ?? expect.unreachable();
  const places = ['reserve', 'prepare', 'inlined.c:29', '_ZN4List3addEi', 'ZN4List3addEi'];
  const demangled = ['List::add(int)', 'List::add', 'List::*'];
  const offered = suppressionsFor(leak).map((line) => line.replace('memory-leak: ', ''));
  expect([...places, ...demangled, ...offered].filter((place) => !suppresses(place, leak))).toEqual(
    [],
  );
  expect(['unused', 'add', 'List::add(long)'].filter((place) => suppresses(place, leak))).toEqual(
    [],
  );
});

test.for([
  ['helper.constprop.0', 'helper'],
  ['_ZL6helperi.part.0.isra.0', 'helper(int)'],
  ['main@1c', 'main'],
  ['main@1c', 'main@1c'],
  ['@helper', 'helper'],
  ['_push__t5Stack1Zii', 'Stack::push'],
] as const)('the symbol %s is suppressed as %s', ([symbol, place]) => {
  expect(suppresses(place, { kind: 'memory-leak', stack: [{ address: 0, symbol }] })).toBe(true);
});

test('a leak in a static function has its line, and is not hidden with the function before it', () => {
  const code = words(
    ...[0x610e, 0x7000, 0x4e75], // _main: bsr.s helper; moveq #0,d0; rts
    ...[0x7001, 0x4e75, 0x4e71, 0x4e71, 0x4e71], // _innocent: moveq #1,d0; rts
    ...[0x2c78, 4, 0x7008, 0x7200, 0x4eae, -198, 0x4e75], // helper: AllocMem(8, 0)
  );
  const bytes = Buffer.concat([
    ...[hunkHeader(8), longs(HUNK.CODE), counted(code), longs(HUNK.SYMBOL)],
    ...[counted('_main'), longs(0), counted('_innocent'), longs(6, 0)],
    ...[debugLines('a.c', 0, [2, 0, 5, 6, 9, 16]), longs(HUNK.END)],
  ]);
  const leak = leaksOf({ name: 'a', bytes })[0] ?? expect.unreachable();
  expect(leak.stack.map(({ symbol, line }) => [symbol, line])).toEqual([
    [undefined, 9],
    ['_main', 2],
  ]);
  expect(['innocent', 'a.c:9', 'main'].map((place) => suppresses(place, leak))).toEqual([
    false,
    true,
    true,
  ]);
});

test('the text and SARIF show the same frames', ({ work }) => {
  const { stderr } = work.execscope(['run', '--sarif', 'out', work.write('a', readFileSync(ELF))]);
  expect(stderr).toContain(FIRST_LEAK);
  const { runs } = JSON.parse(work.read('out')) as {
    runs: { results: { stacks: { frames: { location: { logicalLocations: object[] } }[] }[] }[] }[];
  };
  const frames = runs[0]?.results[0]?.stacks[0]?.frames ?? [];
  expect(frames.slice(0, 3).flatMap(({ location }) => location.logicalLocations)).toEqual([
    { name: 'reserve', kind: 'function' },
    { name: 'prepare', kind: 'function' },
    { name: 'List::add(int)', decoratedName: '_ZN4List3addEi', kind: 'function' },
  ]);
});

test.for(['out/a.exe', 'Work:out/a.exe'])(
  '%s gets its lines from the ELF file beside it',
  (path, { work }) => {
    work.write('out/a.exe', elf2hunk(readFileSync(ELF)));
    const alone = work.execscope(['run', path]).stderr;
    expect(alone).toContain('at List::add(int) (a.exe, hunk 0 + $');
    expect(alone).not.toContain('note:');

    work.write('out/a.elf', readFileSync(ELF));
    expect(work.execscope(['run', path]).stderr).toContain(FIRST_LEAK);

    // In the other build, moveq loads another constant and nothing else differs.
    const other = readFileSync(ELF);
    other[other.indexOf(words(0x7000, 0x4e75)) + 1] = 1;
    work.write('out/a.elf', other);
    const { stderr } = work.execscope(['run', path]);
    expect(stderr).toContain(
      'note: a.elf gives no source lines for a.exe: it is from another build',
    );
    expect(stderr).not.toContain('inlined.c');
  },
);

test('the app pairs the files too, and shows the line of the frame that is chosen', ({ work }) => {
  const { call, grant, settle, exported, read } = connectApp();
  work.write('a.elf', readFileSync(ELF));
  call(
    'open',
    grant(work.path(work.write('a', elf2hunk(readFileSync(ELF), { isStripped: true })))),
  );
  settle();
  const frames = exported().findings[0]?.stack.slice(0, 3) ?? [];
  expect(frames.map(({ symbol }) => symbol)).toEqual(['reserve', 'prepare', '_ZN4List3addEi']);
  const shown = frames.map((frame) => read('code', { focus: { frame } }));
  expect(shown.map(({ focus }) => focus.line)).toEqual(frames.map(({ line }) => line));
  expect(call('findCode', 'List::add')).toMatchObject({ frame: { line: 28 } });
});

test("the look for UAE's routine at $F0FF60 finds none and is no fault, but a write is", () => {
  const run = (...code: number[]) =>
    reportOf(systemFor({ name: 'a', bytes: executableOf(...code, 0x4e75) }));
  // moveq #1,d0; move.w $F0FF60,d0
  expect(run(0x7001, 0x3039, 0xf0, 0xff60)).toMatchObject({ returnCode: 0, findings: [] });
  // clr.w $F0FF60, and tst.w $F0FF70
  for (const code of [
    [0x4279, 0xf0, 0xff60],
    [0x4a79, 0xf0, 0xff70],
  ])
    expect(run(...code).findings).toMatchObject([{ kind: 'illegal-access' }]);
});

test("the C heap is followed under elf2hunk's names", () => {
  const findingsOf = (bytes: Uint8Array) =>
    leaksOf({ name: 'a', bytes }).map(({ kind, stack }) => [kind, stack[0]?.line]);
  // The new name is as long as the old one with its padding.
  const plain = readFileSync('assets/samples/malloc-leak.hunk');
  const sized = Buffer.from(plain);
  sized.write('malloc@0', plain.indexOf('_malloc\0'));
  expect(findingsOf(plain).map(([kind]) => kind)).toContain('malloc-leak');
  expect(findingsOf(sized)).toEqual(findingsOf(plain));
});
