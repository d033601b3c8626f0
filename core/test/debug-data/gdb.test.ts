/**
 * Compares variables with what gdb-multiarch says of the same code under qemu-user. `npm run samples`
 * records its answers. docs/testing.md has the counts too.
 */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decode } from '../../src/cpu/decode/decode';
import { debugInfoOf } from '../../src/debuginfo/debug-info';
import { typeName } from '../../src/debuginfo/type-names';
import { parseExecutable } from '../../src/formats/parse-executable';
import { moduleFrame, type TaskFrame, taskFrames } from '../../src/inspect/debug/task-frames';
import type { LoadedModule } from '../../src/os/kernel/loaded-modules';
import { elf2hunk } from '../elf2hunk';
import { systemFor } from '../systems';
import { BUILDS, FOLDER } from './builds';
import { type Scalar, scalarsOf } from './scalars';
import { enterProgram, stepsOf } from './stepping';

interface Answers {
  entry: number;
  sp: number;
  /** A stop has no values where gdb has lost the frame. */
  stops: { steps: number; pc: number; values: Record<string, string> | null }[];
  globals: Record<string, { type: string; value: string }>;
}

/** As in record.py, this much is cleared below the stack pointer before each instruction. */
const CLEARED = new Uint8Array(256);
const elfOf = (build: string) => readFileSync(`${FOLDER}/${build}.elf`);

function valuesOf(frames: TaskFrame[]): Map<string, Scalar[]> {
  const values = new Map<string, Scalar[]>();
  let depth = 0;
  for (const { shown, scope, frame } of frames) {
    const name = /(\w+)(\(\))?(\([^(]*)?$/.exec(
      (shown.function ?? shown.symbol ?? '').replace(/@.*/, ''),
    )?.[1];
    for (const variable of scope ? [...scope.blocks.flat(), ...scope.parameters] : []) {
      let key = `${depth} ${name} ${variable.name}`;
      while (values.has(key)) key += "'";
      values.set(key, scalarsOf(variable, frame));
    }
    if (!shown.inlined) depth++;
  }
  return values;
}

/** Returns how far each segment lies from the address that it had under Linux. */
function shiftsOf({ segments, symbolFile }: LoadedModule, linked: Buffer, entry: number): number[] {
  const original = debugInfoOf(parseExecutable(linked));
  const shifts = segments.flatMap(({ address }, segment) =>
    debugInfoOf(symbolFile)
      .symbols(segment)
      .flatMap(({ name, offset }) =>
        original
          .findSymbol(name.replace(/@.*/, ''))
          .map((found) => address + offset - entry - found.offset),
      ),
  );
  return [...new Set(shifts)];
}

/** gdb writes `unsigned long` for the `long unsigned int` of the debug data. */
const wordsOf = (type: string) =>
  type
    .replace(/(long|short)( unsigned)? int/, '$1$2')
    .match(/\w+|\S/g)
    ?.sort();

/** Counts the scalars by how they compare. Those that differ are listed instead. */
class Tally {
  readonly counts: Record<string, number> = {};
  readonly differences: string[] = [];

  constructor(private readonly shifts: number[]) {}

  count(kind: string, amount = 1): void {
    this.counts[kind] = (this.counts[kind] ?? 0) + amount;
  }

  /** `excuse` names the reason for a difference, if there is a good one. */
  add(
    where: string,
    scalars: Scalar[] | undefined,
    answer: string,
    excuse?: (ours: string) => string | undefined,
  ): void {
    const ours = scalars?.map(({ text }) => text) ?? ['missing'];
    const theirs = answer === '' ? [] : answer.split(' ');
    const isGone = ours.length > 0 && ours.every((text) => text === '-');
    const agrees =
      ours.length === theirs.length && ours.every((text, index) => this.agree(text, theirs[index]));
    const reason = agrees ? undefined : excuse?.(ours.join(' '));
    if (isGone && (answer === '' || answer === '-')) this.count('gone', ours.length);
    else if (answer === '?' && scalars) this.count('gdbFails', ours.length);
    else if (agrees) for (const text of ours) this.count(text === '-' ? 'gone' : 'same');
    else if (reason) this.count(reason, ours.length);
    else this.differences.push(`${where}: ${ours.join(' ')}, but gdb has ${answer}`);
  }

  private agree(ours: string, theirs = ''): boolean {
    const [a = 0, b = 0] = [ours, theirs].map((each) => Number(each.replace('@', '')));
    return (
      ours === theirs ||
      (a === b && Math.abs(a) < 2 ** 53) ||
      this.shifts.some((shift) => (b + shift) >>> 0 === a)
    );
  }
}

function compare(build: string, bytes: Uint8Array = elfOf(build), beside?: Uint8Array) {
  const recorded = BUILDS[build]?.answers ?? build;
  const answers = JSON.parse(
    gunzipSync(readFileSync(`${FOLDER}/${recorded}.json.gz`)).toString(),
  ) as Answers;
  const system = systemFor({ name: build, bytes, ...(beside && { readNeighbour: () => beside }) });
  const module = enterProgram(system);
  const { cpu, memory } = system.os;
  const codeShift = cpu.pc - answers.entry;
  const tally = new Tally([
    cpu.registers.sp - answers.sp,
    ...shiftsOf(module, elfOf(recorded), answers.entry),
  ]);
  const stops = new Map(answers.stops.map((stop) => [stop.steps, stop]));
  let expected: Record<string, string> = {};
  for (const steps of stepsOf(system, module)) {
    memory.raw.writeBytes(cpu.registers.sp - CLEARED.length, CLEARED);
    const stop = stops.get(steps);
    const before = expected;
    // Where gdb has lost the frame, the outer ones must be as it saw them just before.
    const outer = Object.entries(stop ? before : {}).filter(([key]) => !key.startsWith('0 '));
    expected = stop?.values ?? Object.fromEntries(outer);
    if (!stop) continue;
    expect(cpu.pc - codeShift).toBe(stop.pc);
    tally.count('stops');
    const values = valuesOf(taskFrames(system, system.checks.backtraces.running));
    if (stop.values) expect([...values.keys()].sort()).toEqual(Object.keys(expected).sort());
    const { mnemonic } = decode((address) => memory.raw.read16(address), cpu.pc, '68020');
    for (const [key, answer] of Object.entries(expected)) {
      tally.add(`${stop.pc.toString(16)} ${key}`, values.get(key), answer, (ours) => {
        if (key.startsWith('0 ')) return mnemonic === 'link' ? 'beforeLink' : undefined;
        if (!/unlk|rts/.test(mnemonic) || ours !== before[key]) return undefined;
        expected[key] = ours;
        return 'popped';
      });
    }
    if (stop === answers.stops.at(-1)) break;
  }
  for (const [key, { type, value }] of Object.entries(answers.globals)) {
    const [pc, name = ''] = key.replace('(anonymous namespace)::', '').split(' ');
    const near = { segment: 0, offset: Number(pc) - answers.entry };
    const variable = debugInfoOf(module.symbolFile).variables.findGlobal(name, near);
    tally.add(key, variable && scalarsOf(variable, moduleFrame(system.os, module)), value);
    expect(variable && wordsOf(typeName(variable.type))).toEqual(wordsOf(type));
  }
  expect(tally.differences.slice(0, 20)).toEqual([]);
  return tally.counts;
}

/**
 * `gone` is optimised away for both. `beforeLink` is a local that holds part of an address, before
 * its frame is made. `popped` is a saved register that gdb reads after it has been popped.
 */
const UNOPTIMISED = { stops: 917, same: 31_344, gdbFails: 606, beforeLink: 27, popped: 1 };
const OPTIMISED = { stops: 468, same: 13_232, gone: 2022, gdbFails: 11 };
const OTHERS: Record<string, object> = {
  lto: { stops: 436, same: 12_383, gone: 1843, gdbFails: 11 },
  'classes-O0': { stops: 132, same: 2030, gdbFails: 12 },
  'classes-O2': { stops: 64, same: 786, gone: 174, gdbFails: 10 },
};
const countsOf = (build: string) =>
  OTHERS[build] ?? (build.endsWith('O0') ? UNOPTIMISED : OPTIMISED);

test.each(Object.keys(BUILDS))('%s has the values that gdb gives', (build) => {
  expect(compare(build)).toEqual(countsOf(build));
});

test.each(['dwarf4-O0', 'lto'])('%s has them without call frame information too', (build) => {
  const renamed = elfOf(build).toString('latin1').replaceAll('.debug_frame', '.other_frame');
  expect(compare(build, Buffer.from(renamed, 'latin1'))).toEqual(countsOf(build));
});

test('so has what elf2hunk makes of a program', () => {
  const elf = elfOf('dwarf5-O2');
  expect(compare('dwarf5-O2', elf2hunk(elf), elf)).toEqual(OPTIMISED);
});
