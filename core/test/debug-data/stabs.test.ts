/** Runs what other compilers made of stabs.c. The values that it must have are in its comments. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { debugInfoOf } from '../../src/debuginfo/debug-info';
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

test.each([
  ...['O0', 'O2', 'O2-omit'].map((each) => `${FOLDER}/stabs-${each}.hunk`),
  ...(process.env.MORE?.split(' ') ?? []),
])('gcc 2.95 gives the values of the source in %s', (path) => {
  expect(answersOf(path)).toEqual(EXPECTED);
});
