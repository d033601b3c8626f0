/** Runs what other compilers made of stabs.c. The values that it must have are in its comments. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { debugInfoOf } from '../../src/debuginfo/debug-info';
import { typeName } from '../../src/debuginfo/type-names';
import { isStruct, sizeOf, underlying, UNKNOWN } from '../../src/debuginfo/types';
import { parseExecutable } from '../../src/formats/parse-executable';
import { type TaskFrame, taskFrames } from '../../src/inspect/debug/task-frames';
import { programAt, systemFor } from '../systems';
import { FOLDER } from './builds';
import { evaluate } from './scalars';
import { enterProgram, stepsOf } from './stepping';

const SOURCE = readFileSync(`${FOLDER}/stabs.c`, 'latin1').split('\n');

/** An item such as `1:total=30` is about the frame that is one further out. */
function itemsOn(line = 0): string[] {
  return /stop\(\d\); \/\* (.*) \*\//.exec(SOURCE[line - 1] ?? '')?.[1]?.split('; ') ?? [];
}

function answer(item: string, frames: TaskFrame[]): string {
  const [, question, depth = 0, path = ''] = /^((?:(\d):)?([^=]+))=/.exec(item) ?? [];
  return `${question}=${evaluate(frames[Number(depth)], path)}`;
}

function answersOf(path: string): string[] {
  const system = systemFor(programAt(path));
  const module = enterProgram(system);
  const [stopped] = debugInfoOf(module.symbolFile).findSymbol('stopped');
  const address = (module.segments[stopped?.segment ?? 0]?.address ?? 0) + (stopped?.offset ?? 0);
  return Array.from(stepsOf(system, module), () => {
    if (system.os.cpu.pc !== address) return [];
    const frames = taskFrames(system, system.checks.backtraces.running).slice(1);
    const { file, line } = frames[0]?.shown ?? {};
    return file?.endsWith('stabs.c') ? itemsOn(line).map((item) => answer(item, frames)) : [];
  }).flat();
}

const EXPECTED = SOURCE.flatMap((_, index) => itemsOn(index + 1));

const indexOf = (build: string) =>
  debugInfoOf(parseExecutable(readFileSync(`${FOLDER}/${build}.hunk`))).variables;

test.each(['O0', 'O2', 'O2-omit'])('gcc 2.95 with %s gives the values of the source', (build) => {
  expect(answersOf(`${FOLDER}/stabs-${build}.hunk`)).toEqual(EXPECTED);
});

test('so does vbcc, but it describes neither blocks nor bit fields', () => {
  const answers = answersOf(`${FOLDER}/vbcc-O0.hunk`);
  expect(EXPECTED.filter((item, index) => item !== answers[index])).toEqual([
    'shadowed=50',
    'flags=1 -7 5000 119 -100',
  ]);
  const flags = indexOf('vbcc-O0').findType('struct Flags');
  expect(flags && isStruct(flags) && flags.members.map(({ type }) => type.kind)).toEqual(
    Array(5).fill('unknown'),
  );
});

test.each([
  ['stabs-O2', 'short int grid[2][3]', 'long long unsigned int huge'],
  ['vbcc-O0', 'short grid[2][3]', 'unsigned long long huge'],
])('%s declares the globals and functions of the source', (build, ...declarations) => {
  const index = indexOf(build);
  const declared = (name: string) => typeName(index.findGlobal(name)?.type ?? UNKNOWN, name);
  expect(['grid', 'huge'].map(declared)).toEqual(declarations);
  expect(declared('open_hidden')).toBe('struct Hidden *open_hidden(int)');
  expect(
    index
      .globals()
      .map(({ name }) => name)
      .sort()
      .join(' '),
  ).toBe('constants counter counter flags grid huge precise primes unset zeroed');
  const { segment = 0, offset = 0 } = index.findGlobal('grid')?.position ?? {};
  const inGrid = index.variableAt({ segment, offset: offset + 11 });
  expect([inGrid?.variable.name, inGrid?.offset]).toEqual(['grid', 11]);
});

test('stabs give typedefs, tags and enumerators by name', () => {
  const index = indexOf('stabs-O0');
  const visitor = index.findType('Visitor') ?? UNKNOWN;
  expect([typeName(visitor), typeName(underlying(visitor))]).toEqual(['Visitor', 'int (*)()']);
  expect(
    ['struct Hidden', 'Point', 'union Hidden'].map((name) =>
      sizeOf(index.findType(name) ?? UNKNOWN),
    ),
  ).toEqual([6, 4, undefined]);
  expect(index.findEnumerator('BLUE')).toMatchObject({ value: -2n, type: { name: 'Colour' } });
});
