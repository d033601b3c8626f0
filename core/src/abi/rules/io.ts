/** These rules are about opening and closing libraries and devices, and about I/O requests. */
import { IOF_QUICK, type IORequest } from '../exec/io';
import { JumpVector, LIB_VECTSIZE, type Library } from '../exec/libraries';
import { NT } from '../exec/lists';
import { Message, type MsgPort } from '../exec/tasks';
import { portHolding } from './messages';
import {
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  ignored,
  illegalContext,
  type Keep,
  type Rule,
  unbalanced,
  usedAfterClose,
} from './rule';

export function libraryIsOpen(call: CallSite, library: Library | null): Breach | null {
  if (!library) return null;
  const { state, name } = call.opensOf(library);
  if (state === 'open') return null;
  const why = state === 'closed' ? 'has been closed as often as it was opened' : 'was never opened';
  return unbalanced(`was given ${name}, which ${why}`, library.address);
}

export function vectorExists(_: CallSite, library: Library, offset: number): Breach | null {
  const exists = offset < 0 && offset % LIB_VECTSIZE === 0 && -offset <= library.lib_NegSize;
  return exists
    ? null
    : harmfulArgument(`was given offset ${offset}, where the library has no vector`);
}

const PATCH = declareUse({
  what: 'the code of a patch that is still installed',
  label: 'installed',
  lasts: ({ memory }, code, vector) => new JumpVector(memory, vector).target === code,
});

export function keepPatch(keep: Keep, library: Library, offset: number, code: number): void {
  keep(PATCH, code, library.address + offset);
}

/** It is safe to close a request that is cleared or that failed to open. */
export function closable(call: CallSite, request: IORequest): Breach | null {
  const state = request.io_Device.address ? call.stateOf(request, 'close') : 'open';
  if (state === 'open') return null;
  const why = state === 'closed' ? 'has been closed already' : 'was never opened';
  return unbalanced(`was given a request that ${why}`, request.address);
}

export function requestIsOpen(call: CallSite, request: IORequest): Breach | null {
  const state = call.stateOf(request, 'use');
  if (state === 'open') return null;
  return state === 'closed'
    ? ignored(usedAfterClose('was given a request whose device has been closed', request.address))
    : harmfulArgument('was given a request that has no open device', request.address);
}

function collected({ io_Message, address }: IORequest): Breach | null {
  return portHolding(io_Message)?.is(io_Message.mn_ReplyPort)
    ? harmfulArgument(
        'was given a request that is still queued at its reply port; WaitIO or GetMsg must take it first',
        address,
      )
    : null;
}

export function sendable(call: CallSite, request: IORequest): Breach | null {
  const breach = requestIsOpen(call, request) ?? collected(request);
  return breach && { ...breach, then: 'request fails' };
}

/** Applies a rule to a device's own vector. Exec has applied it already if the call came that way. */
export function ifCalledDirectly(rule: Rule<[IORequest]>): Rule<[Library, IORequest]> {
  return (call, _, request) => (call.isFromRom ? null : rule(call, request));
}

/** WaitIO removes a finished request from its port, and one that was never sent has null links. */
export function waitable({ isInterrupt }: CallSite, request: IORequest): Breach | null {
  if (request.io_Flags & IOF_QUICK) return null;
  const { ln_Type, ln_Succ } = request.io_Message.mn_Node;
  if (ln_Type !== NT.MESSAGE)
    return ln_Succ
      ? null
      : harmfulArgument('was given a request that was never sent', request.address);
  return isInterrupt
    ? ignored(illegalContext('was called from an interrupt, which cannot wait', request.address))
    : null;
}

export function holdsAMessage(_: CallSite, port: MsgPort | null, size: number): Breach | null {
  return port && size < Message.size
    ? harmfulArgument(`was given a size of ${size}, which is less than a Message`)
    : null;
}
