/** Tracks the I/O requests that a device has been given and has not yet finished. */
import { TD } from '../../../abi/disk/trackdisk';
import { IOF_QUICK, IORequest } from '../../../abi/exec/io';
import { MinNode, NT } from '../../../abi/exec/lists';
import { AddressTable } from '../../../machine/address-table';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';

/** This has the command of each request, by its address, until that is known to be done. */
export const sentRequests = moduleState(() => new AddressTable<number>());

/** The node type alone is no proof: programs set it themselves, and copy requests that are busy. */
export function isBusy(os: Os, address: number): boolean {
  if (!sentRequests(os).has(address)) return false;
  const { io_Flags, io_Message } = new IORequest(os.memory.raw, address);
  const { ln_Type, ln_Pred } = io_Message.mn_Node;
  // Programs for AmigaOS 1.3 have to take such a request back with Remove.
  const wasRemoved =
    awaitsDiskChanges(os, address) && new MinNode(os.memory.raw, ln_Pred).mln_Succ !== address;
  return !(io_Flags & IOF_QUICK) && ln_Type === NT.MESSAGE && !wasRemoved;
}

function awaitsDiskChanges(os: Os, address: number): boolean {
  return sentRequests(os).get(address) === TD.ADDCHANGEINT;
}

/** TD_REMCHANGEINT is sent with the very request that the device holds. */
export function refuseToSend(os: Os, request: IORequest, caller: string): boolean {
  const takesBack =
    awaitsDiskChanges(os, request.address) && request.io_Command === TD.REMCHANGEINT;
  return !takesBack && refuseIfBusy(os, request, caller);
}

export function busyRequests(os: Os): IORequest[] {
  const addresses = [...sentRequests(os).keys()].filter((address) => isBusy(os, address));
  return addresses.map((address) => new IORequest(os.memory.raw, address));
}

/** Returns the address of a busy request that starts within a range. */
export function busyRequestIn(os: Os, start: number, length: number): number | undefined {
  const sent = sentRequests(os);
  if (sent.size === 0) return undefined;
  return sent.keysWithin(start, length).find((address) => isBusy(os, address));
}

export function noteSent(os: Os, { address, io_Command }: IORequest): void {
  sentRequests(os).set(address, io_Command);
  os.events.emit('systemChanged', { kind: 'installed', handle: address });
}

/** Using a busy request would wreck the device's queue, so the call is reported and left out. */
export function refuseIfBusy(os: Os, { address }: IORequest, caller: string): boolean {
  const isRefused = isBusy(os, address);
  if (isRefused) os.events.emit('busyRequestUsed', { request: address, caller });
  return isRefused;
}
