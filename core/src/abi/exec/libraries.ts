/** exec/libraries.h and exec/resident.h. */
import { readString } from '../memory';
import { embedded, ref, struct } from '../struct';
import { APTR, BYTE, flagsOf, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD_MASK } from '../types';
import { NODE, NodeType } from './lists';

export const LIBF = { SUMMING: 1 << 0, CHANGED: 1 << 1, SUMUSED: 1 << 2, DELEXP: 1 << 3 } as const;

export const LIB_OPEN = -6;
export const LIB_CLOSE = -12;
export const LIB_EXPUNGE = -18;
export const LIB_EXTFUNC = -24;

/** JMP to an absolute long address. */
export const JMP_OPCODE = 0x4ef9;

/** One entry of the jump table below a library's base. */
export class JumpVector extends struct('JumpVector', { opcode: UWORD, target: APTR }) {}
export const LIB_VECTSIZE = JumpVector.size;

export class Library extends struct('Library', {
  lib_Node: NODE,
  lib_Flags: flagsOf(UBYTE, LIBF),
  lib_pad: UBYTE,
  lib_NegSize: UWORD,
  lib_PosSize: UWORD,
  lib_Version: UWORD,
  lib_Revision: UWORD,
  lib_IdString: STRPTR,
  lib_Sum: MASK,
  lib_OpenCnt: UWORD,
}) {}

export const LIBRARY = ref(() => Library);
export const LIBRARY_HEADER = embedded(Library);

export const RTC_MATCHWORD = 0x4afc;
export const RTF = {
  COLDSTART: 1 << 0,
  SINGLETASK: 1 << 1,
  AFTERDOS: 1 << 2,
  AUTOINIT: 1 << 7,
} as const;

export class Resident extends struct('Resident', {
  rt_MatchWord: WORD_MASK,
  rt_MatchTag: APTR,
  rt_EndSkip: APTR,
  rt_Flags: flagsOf(UBYTE, RTF),
  rt_Version: UBYTE,
  rt_Type: NodeType,
  rt_Pri: BYTE,
  rt_Name: STRPTR,
  rt_IdString: STRPTR,
  rt_Init: APTR,
}) {
  get name(): string {
    return readString(this.memory, this.rt_Name, 255);
  }
}

/** With RTF_AUTOINIT, `rt_Init` points to these arguments for MakeLibrary. */
export class AutoInit extends struct('AutoInit', {
  dataSize: ULONG,
  vectors: APTR,
  structure: APTR,
  initFunction: APTR,
}) {}
