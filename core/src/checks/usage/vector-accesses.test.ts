import { expect, test } from 'vitest';
import { executableOf } from '../../../test/hunk-writer';
import { reportOf, systemFor } from '../../../test/systems';

/** This leaves VBR in A0, by way of Supervisor. */
const GET_VBR = [
  ...[0x2c78, 0x0004], // movea.l 4.w,a6
  ...[0x4bfa, 0x0008], // lea code(pc),a5
  ...[0x4eae, 0xffe2], // jsr Supervisor(a6)
  0x6006, // bra.s over the code
  ...[0x4e7a, 0x8801, 0x4e73], // code: movec vbr,a0; rte
];
const NULL_IN_A0 = [0x91c8]; // suba.l a0,a0
const HANDLER_IN_A1 = [0x43fa, 0x0000]; // lea *+2(pc),a1
const DELAY = [0x323c, 1000, 0x51c9, 0xfffe]; // move.w #1000,d1; dbra d1,*
const read = (offset: number) => [0x2428, offset]; // move.l offset(a0),d2
const write = (offset: number) => [0x2149, offset]; // move.l a1,offset(a0)

function findingsOf(...parts: number[][]): string[] {
  const bytes = executableOf(...parts.flat(), 0x7000, 0x4e75); // moveq #0,d0; rts
  const report = reportOf(systemFor({ name: 'vectors', bytes }));
  expect(report.outcome).toBe('exited');
  return report.findings.map(({ count, message }) => `${count}: ${message}`);
}

test('handlers that are installed through VBR, and removed later, give one finding', () => {
  const writes = [0x80, 0x84, 0x88].flatMap(write);
  expect(findingsOf(GET_VBR, HANDLER_IN_A1, writes, DELAY, writes)).toEqual([
    "6: The program changes the processor's exception vectors, which is not emulated: it writes $00000080, the vector of TRAP #0",
  ]);
});

test('so do those of a runtime that reads VBR at its start, and saves the old vectors first', () => {
  const [reads, writes] = [[0x80, 0x84].flatMap(read), [0x80, 0x84].flatMap(write)];
  expect(findingsOf(GET_VBR, DELAY, reads, HANDLER_IN_A1, writes)).toEqual([
    expect.stringMatching(/^4: The program reads or changes the processor's exception vectors/),
  ]);
});

test('so does a vector that is saved, set and put back by its absolute address', () => {
  // move.l $6c.w,d2; move.l a1,$6c.w; move.l d2,$6c.w
  const [save, set, restore] = [0x2438, 0x21c9, 0x21c2];
  expect(findingsOf([save, 0x6c], HANDLER_IN_A1, [set, 0x6c], DELAY, [restore, 0x6c])).toEqual([
    "3: The program reads or changes the processor's exception vectors, which is not emulated: it first reads $0000006C, vector 27",
  ]);
});

test.each([
  ['in a row', [NULL_IN_A0, HANDLER_IN_A1, write(0x80), write(0x84)], 2],
  ['long after a read of VBR', [GET_VBR, DELAY, read(0x80)], 1],
  ['that a compiler has made absolute', [[0x2438, 0x98, 0x42b8, 0x98]], 2], // move.l $98.w,d2; clr.l $98.w
])('fields of a null pointer %s are not taken for vectors', (_, code, count) => {
  expect(findingsOf(...code)).toEqual(
    Array(count).fill(expect.stringMatching(/^1: .*probably through a null pointer$/)),
  );
});

test('a null pointer keeps its own finding in a program that changes vectors', () => {
  expect(findingsOf(GET_VBR, HANDLER_IN_A1, write(0x80), DELAY, read(0x80))).toEqual([
    expect.stringContaining('exception vectors'),
    '1: Read of 4 bytes at $00000080, probably through a null pointer',
  ]);
});
