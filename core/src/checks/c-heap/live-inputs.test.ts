import { expect, test } from 'vitest';
import type { Memory } from '../../abi/memory';
import { REGISTER } from '../../cpu/registers';
import { liveInputsOf, SCRATCH_REGISTERS } from './live-inputs';

const RTS = 0x4e75;
const { d0, d1, a0 } = REGISTER;

test.each([
  ['move.l 4(sp),d0', [0x202f, 4], true, []],
  ['movem.l d2-d3,-(sp); move.l 12(sp),d2', [0x48e7, 0x3000, 0x242f, 12], true, []],
  ['movem.l d0-d1,-(sp); move.l 4(sp),d2', [0x48e7, 0xc000, 0x242f, 4], false, []],
  ['link a5,#-8; move.l 8(a5),d0', [0x4e55, -8, 0x202d, 8], true, []],
  ['link a5,#-8; move.l d0,-4(a5)', [0x4e55, -8, 0x2b40, -4], false, [d0]],
  ['subq.l #8,sp; move.l a0,4(sp)', [0x518f, 0x2f48, 4], false, [a0]],
  ['lea -20(sp),sp; move.l 24(sp),d0', [0x4fef, -20, 0x202f, 24], true, []],
  ['moveq #0,d0; add.l d1,d0', [0x7000, 0xd081], false, [d1]],
  ['sub.l a0,a0; move.l (a0),d2', [0x91c8, 0x2410], false, []],
  ['beq over an rts; tst.l d0', [0x6702, RTS, 0x4a80], false, [d0]],
  ['bsr to tst.l d0', [0x6102, RTS, 0x4a80], false, [d0]],
  ['bsr to an rts; tst.l d0', [0x6102, 0x4a80], false, []],
  ['bra to itself', [0x60fe], false, []],
])('%s', (_, code, usesStack, registers) => {
  const memory = { read16: (at: number) => (code[at / 2] ?? RTS) & 0xffff } as Memory;
  const inputs = liveInputsOf(memory, 0);
  const read = SCRATCH_REGISTERS.filter((each) => inputs.registers.has(each));
  expect([inputs.usesStack, read]).toEqual([usesStack, registers]);
});
