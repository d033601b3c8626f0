/** exec/tasks.h and exec/ports.h. */
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, BYTE, enumOf, flagsOf, MASK, UBYTE, UWORD, WORD_MASK } from '../types';
import { LIST, NODE } from './lists';

export const TS = {
  INVALID: 0,
  ADDED: 1,
  RUN: 2,
  READY: 3,
  WAIT: 4,
  EXCEPT: 5,
  REMOVED: 6,
  /** Exec itself has no such state. It marks a task that the user has taken off Exec's lists. */
  FROZEN: 0xff,
} as const;

export const TF = {
  PROCTIME: 1 << 0,
  ETASK: 1 << 3,
  STACKCHK: 1 << 4,
  EXCEPT: 1 << 5,
  SWITCH: 1 << 6,
  LAUNCH: 1 << 7,
} as const;

export const SIGB_DOS = 8;
export const SIGF_SINGLE = 1 << 4;
export const SIGF_DOS = 1 << SIGB_DOS;
/** The low sixteen signals belong to the system. */
export const SYS_SIGALLOC = 0xffff;
export const SYS_TRAPALLOC = 0x8000;

export class Task extends struct('Task', {
  tc_Node: NODE,
  tc_Flags: flagsOf(UBYTE, TF),
  tc_State: enumOf(UBYTE, TS),
  tc_IDNestCnt: BYTE,
  tc_TDNestCnt: BYTE,
  tc_SigAlloc: MASK,
  tc_SigWait: MASK,
  tc_SigRecvd: MASK,
  tc_SigExcept: MASK,
  tc_TrapAlloc: WORD_MASK,
  tc_TrapAble: WORD_MASK,
  tc_ExceptData: APTR,
  tc_ExceptCode: APTR,
  tc_TrapData: APTR,
  tc_TrapCode: APTR,
  tc_SPReg: APTR,
  tc_SPLower: APTR,
  tc_SPUpper: APTR,
  tc_Switch: APTR,
  tc_Launch: APTR,
  tc_MemEntry: LIST,
  tc_UserData: APTR,
}) {}

export class StackSwapStruct extends struct('StackSwapStruct', {
  stk_Lower: APTR,
  stk_Upper: APTR,
  stk_Pointer: APTR,
}) {}

/** A Child function returns this if its caller has no ETask. */
export const CHILD_NOTNEW = 1;

/** With the undocumented fourth action, mp_SigTask points to code that is called at once. */
export const PA = { SIGNAL: 0, SOFTINT: 1, IGNORE: 2, CALL: 3 } as const;
export const PF_ACTION = 3;

export class MsgPort extends struct('MsgPort', {
  mp_Node: NODE,
  mp_Flags: enumOf(UBYTE, PA),
  mp_SigBit: UBYTE,
  mp_SigTask: pointer(() => Task),
  mp_MsgList: LIST,
}) {}

export class Message extends struct('Message', {
  mn_Node: NODE,
  mn_ReplyPort: pointer(() => MsgPort),
  mn_Length: UWORD,
}) {}

export const TASK = ref(() => Task);
export const PORT = ref(() => MsgPort);
export const MESSAGE = embedded(Message);
