/** Builds programs that call the OS with arguments that no sane program would pass. */
import fc from 'fast-check';
import { ROM_MODULES } from '../src/os/rom-modules';
import { executableOf } from './hunk-writer';

const SCRATCH_WORDS = 256;
const TEXTS = [
  'RAM:a',
  'T:',
  '#?',
  '*',
  'A/M,B/N',
  '%s%ld',
  'dos.library',
  'timer.device',
  'Echo >T:x',
  '',
];

function text(value: string): number[] {
  const bytes = Buffer.alloc(value.length + 2 - (value.length % 2));
  bytes.write(value);
  return Array.from({ length: bytes.length / 2 }, (_, index) => bytes.readUInt16BE(index * 2));
}

const long = (value: number) => [0x203c, value >> 16, value];
/** Leaves the address of some data in D0: lea 6(pc),a5, bra.w over it, and move.l a5,d0. */
const addressOf = (data: number[]) => [0x4bfa, 6, 0x6000, data.length * 2 + 2, ...data, 0x200d];

/** This generates code that leaves a value in D0. */
const value = fc.oneof(
  fc.constantFrom(0, 1, 2, 8, -1, -2, 100, 1005, 1006, 0x7fffffff, 0x08000000, 0xf80000).map(long),
  fc.noBias(fc.integer()).map(long),
  fc.constantFrom(...TEXTS).map((each) => addressOf(text(each))),
  fc
    .constantFrom(0, 0xffff, 0x0800)
    .map((word) => addressOf(new Array<number>(SCRATCH_WORDS).fill(word))),
  // These load the result of an earlier call, or ExecBase.
  fc.constantFrom([0x2017], [0x202f, 4], [0x2038, 4]),
);

const functions = ROM_MODULES.flatMap(({ name, library }) =>
  name.endsWith('.library')
    ? (library?.functions.filter((each) => each.implementation) ?? []).map((each) => ({
        library: name,
        ...each,
      }))
    : [],
);

const call = fc
  .tuple(fc.noBias(fc.constantFrom(...functions)), fc.array(value, { minLength: 8, maxLength: 8 }))
  .map(([{ library, name, vector }, values]) => {
    // movea.l d0,a1, moveq #0,d0, movea.l 4.w,a6, jsr OpenLibrary(a6) and movea.l d0,a6
    const open = [...addressOf(text(library)), 0x2240, 0x7000, 0x2c78, 4, 0x4eae, -552, 0x2c40];
    const moves = vector.parameters
      .map(({ register }, index) => ({ register, code: values[index] ?? [] }))
      .filter(({ register }) => register !== 14)
      .sort((a, b) => b.register - a.register)
      .flatMap(({ register, code }) => [
        ...code,
        0x2000 | ((register & 7) << 9) | ((register >> 3) << 6),
      ]);
    // The result goes on the stack, for later calls.
    return { name, code: [...open, ...moves, 0x4eae, vector.offset, 0x2f00] };
  });

export const wildProgram = fc.array(call, { minLength: 1, maxLength: 10 }).map((calls) => ({
  name: calls
    .map(({ name }) => name)
    .join(' ')
    .slice(0, 100),
  // lea n(sp),sp and rts
  bytes: executableOf(...calls.flatMap(({ code }) => code), 0x4fef, calls.length * 4, 0x4e75),
}));
