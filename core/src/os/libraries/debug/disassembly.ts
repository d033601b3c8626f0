/** debug.library's functions that disassemble a range of code, one instruction at a time. */
import { DCIT } from '../../../abi/debug';
import { writeString } from '../../../abi/memory';
import { struct } from '../../../abi/struct';
import { APTR, array, LONG, UBYTE, UWORD } from '../../../abi/types';
import { decode } from '../../../cpu/decode/decode';
import { disassemble } from '../../../cpu/disassemble';
import type { Instruction } from '../../../cpu/instruction';
import { free } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { allocateForCaller } from '../caller-memory';
import { tagItems } from '../utility/tag-list';

/** The buffers have room for the longest instruction, which has eleven words. */
class DisassembleContext extends struct('DisassembleCtx', {
  dc_Next: APTR,
  dc_End: APTR,
  dc_PC: APTR,
  dc_Offset: LONG,
  dc_Hex: array(UBYTE, 48),
  dc_Asm: array(UBYTE, 128),
}) {}

/** The code ends before `end`. Offsets are counted from `pc`. */
export function InitDisassembleCtx(os: Os, start: number, end: number, pc: number): number {
  const handle = allocateForCaller(os, DisassembleContext.size);
  if (handle)
    Object.assign(new DisassembleContext(os.memory, handle), {
      dc_Next: start,
      dc_End: end,
      dc_PC: pc,
    });
  return handle;
}

export function FreeDisassembleCtx(os: Os, handle: number): void {
  free(os, handle, null, 'FreeDisassembleCtx');
}

/** An instruction that would reach past `end` is treated as a word of data. */
function instructionAt(os: Os, address: number, end: number): Instruction {
  const instruction = decode((at) => os.memory.raw.read16(at), address, os.cpu.model);
  if (instruction.next <= end) return instruction;
  return { ...instruction, mnemonic: 'invalid', next: address + UWORD.size };
}

/** Moves on to the next instruction and returns its size, or 0 at the end. */
export function DisassembleCtx(os: Os, handle: number): number {
  const context = new DisassembleContext(os.memory, handle);
  const { dc_Next: address, dc_End: end } = context;
  if (address + UWORD.size > end) return 0;
  const instruction = instructionAt(os, address, end);
  const bytes = os.memory.readBytes(address, instruction.next - address);
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'));
  writeString(os.memory, context.dc_Hex.address, digits.join(''));
  writeString(os.memory, context.dc_Asm.address, disassemble(instruction));
  context.dc_Offset = address - context.dc_PC;
  context.dc_Next = instruction.next;
  return bytes.length;
}

/** Stores each answer in its tag's ti_Data, and returns the number of answers. */
export function GetCtxInstructionA(os: Os, handle: number, tagList: number): number {
  const context = new DisassembleContext(os.memory, handle);
  const answers: Partial<Record<number, number>> = {
    [DCIT.Instruction_Offset]: context.dc_Offset,
    [DCIT.Instruction_HexStr]: context.dc_Hex.address,
    [DCIT.Instruction_Asm]: context.dc_Asm.address,
  };
  const known = [...tagItems(os, tagList)].filter(({ ti_Tag }) => ti_Tag in answers);
  for (const item of known) item.ti_Data = answers[item.ti_Tag] ?? 0;
  return known.length;
}
