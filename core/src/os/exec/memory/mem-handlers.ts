/** Low-memory handlers, which get their chance before an allocation fails. */
import { ERROR } from '../../../abi/dos/errors';
import { Process } from '../../../abi/dos/process';
import { Interrupt } from '../../../abi/exec/interrupts';
import { NT, unlink } from '../../../abi/exec/lists';
import { MEM, MEMF, MemHandlerData, MEMHF_RECYCLE } from '../../../abi/exec/memory';
import { embedded, ref, struct } from '../../../abi/struct';
import { APTR, BOOL, ULONG } from '../../../abi/types';
import { ALLOCATORS } from '../../kernel/allocator-seam';
import {
  andThen,
  callGuest,
  continuation,
  later,
  type Outcome,
} from '../../kernel/calls/continuation';
import { dropLocal, reserveLocal } from '../../kernel/calls/stack-locals';
import type { Os } from '../../kernel/os';
import { allocate, type Request } from './heap';

/** A request that has failed, while it goes from one handler to the next. */
class Shortage extends struct('Shortage', {
  data: embedded(MemHandlerData),
  /** An index into ALLOCATORS. */
  allocator: ULONG,
  hasSizeLong: BOOL,
  pool: APTR,
}) {}

export function AddMemHandler(os: Os, handler: Interrupt): void {
  os.sysBase.ex_MemHandlers.enqueue(handler);
  os.events.emit('marked', { kind: 'installed', handle: handler.address });
}

/** A handler may remove itself. ex_MemHandler then moves back, so that the walk can go on. */
export function RemMemHandler(os: Os, handler: Interrupt): void {
  const { sysBase } = os;
  if (sysBase.ex_MemHandler === handler.address) sysBase.ex_MemHandler = handler.is_Node.ln_Pred;
  unlink(handler);
}

/** Allocates for a program. What a handler itself asks for does not start the handlers again. */
export function allocateOrReclaim(os: Os, request: Request): Outcome<number> {
  const address = allocate(os, request);
  const { size, requirements, allocator, hasSizeLong = false, pool = 0 } = request;
  if (address || size === 0) return address;
  const { sysBase } = os;
  if (requirements & MEMF.NO_EXPUNGE || sysBase.ex_MemHandler || sysBase.ex_MemHandlers.isEmpty)
    return outOfMemory(os);
  sysBase.TDNestCnt++;
  sysBase.ex_MemHandler = sysBase.ex_MemHandlers.address;
  return later(reclaim(size, requirements, ALLOCATORS.indexOf(allocator), hasSizeLong, pool));
}

const reclaim = continuation(
  'ReclaimMemory',
  [ULONG, ULONG, ULONG, BOOL, APTR],
  (os, size, requirements, allocator, hasSizeLong, pool) => {
    const shortage = Object.assign(reserveLocal(os, Shortage), { allocator, hasSizeLong, pool });
    shortage.data.memh_RequestSize = size;
    shortage.data.memh_RequestFlags = requirements;
    return callNextHandler(os, shortage);
  },
);

function callNextHandler(os: Os, shortage: Shortage): Outcome<number> {
  const last = new Interrupt(os.memory, os.sysBase.ex_MemHandler);
  const next = new Interrupt(os.memory, last.is_Node.ln_Succ);
  return next.is_Node.ln_Succ ? callHandler(os, shortage, next, 0) : finish(os, 0);
}

function callHandler(
  os: Os,
  shortage: Shortage,
  handler: Interrupt,
  flags: number,
): Outcome<number> {
  os.sysBase.ex_MemHandler = handler.address;
  shortage.data.memh_Flags = flags;
  const registers = { a0: shortage.data, a1: handler.is_Data, a6: os.sysBase };
  return andThen(os, callGuest(handler.is_Code, registers), handlerReturned(shortage, handler));
}

const handlerReturned = continuation(
  'MemHandlerReturned',
  [ref(() => Shortage), ref(() => Interrupt)],
  (os, shortage, handler, result): Outcome<number> => {
    const address = result === MEM.DID_NOTHING ? 0 : allocate(os, requestOf(shortage));
    if (address) return finish(os, address);
    const wantsMore = result === MEM.TRY_AGAIN && os.sysBase.ex_MemHandler === handler.address;
    return wantsMore
      ? callHandler(os, shortage, handler, MEMHF_RECYCLE)
      : callNextHandler(os, shortage);
  },
);

function requestOf({ data, allocator, hasSizeLong, pool }: Shortage): Request {
  return {
    size: data.memh_RequestSize,
    requirements: data.memh_RequestFlags,
    allocator: ALLOCATORS[allocator] ?? 'AllocMem',
    hasSizeLong,
    pool,
  };
}

function finish(os: Os, address: number): number {
  dropLocal(os, Shortage);
  os.sysBase.ex_MemHandler = 0;
  os.sysBase.TDNestCnt--;
  return address || outOfMemory(os);
}

/** A process finds the reason for the failure in IoErr. */
function outOfMemory({ thisTask }: Os): number {
  if (thisTask.tc_Node.ln_Type === NT.PROCESS)
    thisTask.as(Process).pr_Result2 = ERROR.NO_FREE_STORE;
  return 0;
}
