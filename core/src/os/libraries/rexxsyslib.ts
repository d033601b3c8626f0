/** Makes the messages and argstrings that programs with an ARexx port use. There is no interpreter. */
import type { Library } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import type { MsgPort } from '../../abi/exec/tasks';
import { encodeLatin1, equalsString, readString, writeString } from '../../abi/memory';
import { NSF, PrivateRxsLib, REXX_NAME, RexxArg, RexxMsg } from '../../abi/rexx';
import { STRPTR } from '../../abi/types';
import { REXX_VECTORS } from '../../abi/vectors/rexx';
import { REGISTER } from '../../cpu/registers';
import { free, newStruct } from '../exec/memory/heap';
import { InitSemaphore, ObtainSemaphore, ReleaseSemaphore } from '../exec/tasks/semaphores';
import { implement } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import { onDemandLibrary } from './on-demand';

const MAX_LENGTH = 0xffff;

/** Returns an argstring whose text is still to be written. */
function newArgstring(os: Os, length: number): number {
  const header = newStruct(os, RexxArg, length + 1, 'CreateArgstring');
  if (!header) return 0;
  header.ra_Size = RexxArg.size + length + 1;
  header.ra_Length = length;
  header.ra_Flags = NSF.STRING | NSF.NOTNUM | NSF.EXT;
  return header.address + RexxArg.size;
}

function headerOf(os: Os, argstring: number): RexxArg {
  return new RexxArg(os.memory, argstring - RexxArg.size);
}

/** The hash is the sum of the characters. To compute it is no use of bytes that were never set. */
function setHash(os: Os, argstring: number, length: number): void {
  const bytes = os.memory.raw.readBytes(argstring, length);
  headerOf(os, argstring).ra_Hash = bytes.reduce((sum, byte) => sum + byte, 0);
}

/** The result is in A0 as well, which assembly programs count on. */
function CreateArgstring(os: Os, string: number, wanted: number): number {
  const length = wanted & MAX_LENGTH;
  const argstring = newArgstring(os, length);
  if (argstring && length) {
    os.memory.copy(string, argstring, length);
    setHash(os, argstring, length);
  }
  os.cpu.registers.set(REGISTER.a0, argstring);
  return argstring;
}

function DeleteArgstring(os: Os, argstring: number): void {
  if (argstring) free(os, argstring - RexxArg.size, null, 'DeleteArgstring');
}

function LengthArgstring(os: Os, argstring: number): number {
  return headerOf(os, argstring).ra_Length;
}

function CreateRexxMsg(
  os: Os,
  port: MsgPort | null,
  extension: number,
  host: number,
  base: PrivateRxsLib,
): number {
  const message = newStruct(os, RexxMsg, 0, 'CreateRexxMsg');
  os.cpu.registers.set(REGISTER.a0, message?.address ?? 0);
  if (!message) return 0;
  Object.assign(message.rm_Node.mn_Node, { ln_Type: NT.MESSAGE, ln_Name: base.name.address });
  Object.assign(message.rm_Node, { mn_ReplyPort: port, mn_Length: RexxMsg.size });
  Object.assign(message, { rm_LibBase: base.address, rm_FileExt: extension, rm_CommAddr: host });
  return message.address;
}

function DeleteRexxMsg(os: Os, message: RexxMsg): void {
  free(os, message.address, null, 'DeleteRexxMsg');
}

function setArgument(os: Os, { rm_Args }: RexxMsg, index: number, argstring: number): void {
  STRPTR.write(os.memory, rm_Args.address + index * STRPTR.size, argstring);
}

function ClearRexxMsg(os: Os, message: RexxMsg, count: number): void {
  for (let index = 0; index < Math.min(count, message.rm_Args.length); index++) {
    DeleteArgstring(os, message.rm_Args.at(index));
    setArgument(os, message, index, 0);
  }
}

/** A set bit of the mask says that the slot holds an integer. An empty string slot stays empty. */
function FillRexxMsg(os: Os, message: RexxMsg, count: number, mask: number): boolean {
  for (let index = 0; index < Math.min(count, message.rm_Args.length); index++) {
    const value = message.rm_Args.at(index);
    const isInteger = (mask & (1 << index)) !== 0;
    if (!isInteger && !value) continue;
    const text = isInteger ? String(value | 0) : readString(os.memory, value, MAX_LENGTH);
    const argstring = os.shouldFail('FillRexxMsg') ? 0 : newArgstring(os, text.length);
    if (!argstring) {
      ClearRexxMsg(os, message, index);
      // What is left is no argstring, and a later ClearRexxMsg must not take it for one.
      for (let rest = index; rest < count; rest++) setArgument(os, message, rest, 0);
      return false;
    }
    os.memory.writeBytes(argstring, encodeLatin1(text));
    setHash(os, argstring, text.length);
    setArgument(os, message, index, argstring);
  }
  return true;
}

/** Any message may be asked about, however short it is and whatever its sender has left unset. */
function IsRexxMsg(os: Os, { address }: RexxMsg, base: PrivateRxsLib): boolean {
  const { raw } = os.memory;
  const { rm_LibBase, rm_Node } = new RexxMsg(raw, address);
  return rm_LibBase === base.address && equalsString(raw, rm_Node.mn_Node.ln_Name, REXX_NAME);
}

function init(os: Os, library: Library): Library {
  const { public: base, lock, name } = library.as(PrivateRxsLib);
  const { rl_RexxPort, rl_TaskList, rl_LibList, rl_ClipList, rl_MsgList, rl_PgmList } = base;
  const lists = [rl_TaskList, rl_LibList, rl_ClipList, rl_MsgList, rl_PgmList];
  for (const list of [...lists, rl_RexxPort.mp_MsgList]) list.initialise();
  base.rl_SysBase = os.sysBase.address;
  InitSemaphore(os, lock);
  writeString(os.memory, name.address, REXX_NAME);
  return library;
}

export const rexxsyslibLibrary = onDemandLibrary({
  name: 'rexxsyslib.library',
  purpose: 'The messages and argstrings of ARexx. There is no interpreter to send them to.',
  version: 36,
  baseSize: PrivateRxsLib.size,
  init,
  functions: implement(REXX_VECTORS, {
    ...{ CreateArgstring, DeleteArgstring, LengthArgstring },
    ...{ CreateRexxMsg, DeleteRexxMsg, ClearRexxMsg, FillRexxMsg, IsRexxMsg },
    LockRexxBase: (os, { lock }) => ObtainSemaphore(os, lock),
    UnlockRexxBase: (os, { lock }) => ReleaseSemaphore(os, lock),
  }),
});
