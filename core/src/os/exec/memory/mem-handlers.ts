/** Calls the low-memory handlers, which get their chance before an allocation fails. */
import { MEMORY_HANDLER } from '../../../abi/callbacks';
import { ERROR } from '../../../abi/dos/errors';
import { Process } from '../../../abi/dos/process';
import { Interrupt } from '../../../abi/exec/interrupts';
import { NT, unlink } from '../../../abi/exec/lists';
import { MEM, MEMF, MemHandlerData, MEMHF_RECYCLE } from '../../../abi/exec/memory';
import { ref } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { Cell } from '../../../machine/checkpoint';
import {
  andThen,
  callGuest,
  continuation,
  later,
  type Outcome,
} from '../../kernel/calls/continuation';
import { dropLocal, reserveLocal } from '../../kernel/calls/stack-locals';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { dataOf } from '../interrupts/interrupt-data';
import { allocate, type Request } from './heap';

/** This is the request that goes from one handler to the next. There is only one at a time. */
const unmetRequest = moduleState(() => new Cell<Request | null>(null));
const HANDLER_DATA = ref(() => MemHandlerData);

export function AddMemHandler(os: Os, handler: Interrupt): void {
  os.sysBase.ex_MemHandlers.enqueue(handler);
  os.events.emit('systemChanged', { kind: 'installed', handle: handler.address });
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
  const { size, requirements } = request;
  if (address || size === 0) return address;
  const { sysBase } = os;
  if (requirements & MEMF.NO_EXPUNGE || sysBase.ex_MemHandler || sysBase.ex_MemHandlers.isEmpty)
    return outOfMemory(os);
  sysBase.TDNestCnt++;
  sysBase.ex_MemHandler = sysBase.ex_MemHandlers.address;
  unmetRequest(os).value = request;
  return later(reclaim(size, requirements));
}

const reclaim = continuation('ReclaimMemory', [ULONG, ULONG], (os, size, requirements) => {
  const data = reserveLocal(os, MemHandlerData);
  data.memh_RequestSize = size;
  data.memh_RequestFlags = requirements;
  return callNextHandler(os, data);
});

function callNextHandler(os: Os, data: MemHandlerData): Outcome<number> {
  const last = new Interrupt(os.memory, os.sysBase.ex_MemHandler);
  const next = new Interrupt(os.memory, last.is_Node.ln_Succ);
  return next.is_Node.ln_Succ ? callHandler(os, data, next, 0) : finish(os, 0);
}

function callHandler(
  os: Os,
  data: MemHandlerData,
  handler: Interrupt,
  flags: number,
): Outcome<number> {
  os.sysBase.ex_MemHandler = handler.address;
  data.memh_Flags = flags;
  const registers = { a0: data, a1: dataOf(os, handler), a6: os.sysBase };
  const call = callGuest(handler.is_Code, registers, {
    callback: MEMORY_HANDLER,
    node: handler.address,
  });
  return andThen(os, call, handlerReturned(data, handler));
}

const handlerReturned = continuation(
  'MemHandlerReturned',
  [HANDLER_DATA, ref(() => Interrupt)],
  (os, data, handler, result): Outcome<number> => {
    const address = result === MEM.DID_NOTHING ? 0 : retry(os, data);
    if (address) return finish(os, address);
    const wantsMore = result === MEM.TRY_AGAIN && os.sysBase.ex_MemHandler === handler.address;
    return wantsMore ? callHandler(os, data, handler, MEMHF_RECYCLE) : callNextHandler(os, data);
  },
);

function retry(os: Os, data: MemHandlerData): number {
  const request = unmetRequest(os).value;
  const { memh_RequestSize: size, memh_RequestFlags: requirements } = data;
  return request ? allocate(os, { ...request, size, requirements }) : 0;
}

function finish(os: Os, address: number): number {
  dropLocal(os, MemHandlerData);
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
