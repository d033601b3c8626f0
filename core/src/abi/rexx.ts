/** rexx/storage.h and rexx/rxslib.h. */
import { LIBRARY_HEADER } from './exec/libraries';
import { LIST } from './exec/lists';
import { SignalSemaphore } from './exec/semaphores';
import { MESSAGE, MsgPort } from './exec/tasks';
import { embedded, struct } from './struct';
import { APTR, array, BPTR, LONG, MASK, STRPTR, UBYTE, UWORD, WORD } from './types';

export const REXX_ARGUMENTS = 16;
export const NSF = { STRING: 1 << 1, NOTNUM: 1 << 2, EXT: 1 << 6 } as const;

/** The text follows. An argstring is the address of that text. */
export class RexxArg extends struct('RexxArg', {
  ra_Size: LONG,
  ra_Length: UWORD,
  ra_Flags: UBYTE,
  ra_Hash: UBYTE,
}) {}

export class RexxMsg extends struct('RexxMsg', {
  rm_Node: MESSAGE,
  rm_TaskBlock: APTR,
  rm_LibBase: APTR,
  rm_Action: MASK,
  rm_Result1: LONG,
  rm_Result2: LONG,
  rm_Args: array(STRPTR, REXX_ARGUMENTS),
  rm_PassPort: APTR,
  rm_CommAddr: STRPTR,
  rm_FileExt: STRPTR,
  rm_Stdin: BPTR,
  rm_Stdout: BPTR,
  rm_avail: LONG,
}) {}

export class RxsLib extends struct('RxsLib', {
  rl_Node: LIBRARY_HEADER,
  rl_Flags: UBYTE,
  rl_Shadow: UBYTE,
  rl_SysBase: APTR,
  rl_DOSBase: APTR,
  rl_IeeeDPBase: APTR,
  rl_SegList: BPTR,
  rl_NIL: BPTR,
  rl_Chunk: LONG,
  rl_MaxNest: LONG,
  rl_NULL: APTR,
  rl_FALSE: APTR,
  rl_TRUE: APTR,
  rl_REXX: APTR,
  rl_COMMAND: APTR,
  rl_STDIN: APTR,
  rl_STDOUT: APTR,
  rl_STDERR: APTR,
  rl_Version: STRPTR,
  rl_TaskName: STRPTR,
  rl_TaskPri: LONG,
  rl_TaskSeg: BPTR,
  rl_StackSize: LONG,
  rl_RexxDir: STRPTR,
  rl_CTABLE: STRPTR,
  rl_Notice: STRPTR,
  rl_RexxPort: embedded(MsgPort),
  rl_ReadLock: UWORD,
  rl_TraceFH: BPTR,
  rl_TaskList: LIST,
  rl_NumTask: WORD,
  rl_LibList: LIST,
  rl_NumLib: WORD,
  rl_ClipList: LIST,
  rl_NumClip: WORD,
  rl_MsgList: LIST,
  rl_NumMsg: WORD,
  rl_PgmList: LIST,
  rl_NumPgm: WORD,
  rl_TraceCnt: UWORD,
  rl_avail: WORD,
}) {}

export const REXX_NAME = 'REXX';

/** The ln_Name of each message points to `name`. */
export class PrivateRxsLib extends struct('RxsLib', {
  public: embedded(RxsLib),
  lock: embedded(SignalSemaphore),
  name: array(UBYTE, REXX_NAME.length + 1),
}) {}
