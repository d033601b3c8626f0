/** Handles the interrupt sources that several servers share. */
import { INTERRUPT_SERVER } from '../../../abi/callbacks';
import { CUSTOM_BASE, INTB, Interrupt, SERVER_CHAINS } from '../../../abi/exec/interrupts';
import { List, NT, unlink } from '../../../abi/exec/lists';
import { GuestError } from '../../../abi/guest-error';
import { APTR } from '../../../abi/types';
import { REGISTER } from '../../../cpu/registers';
import {
  andThen,
  callGuest,
  continuation,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { newStruct } from '../memory/heap';
import { dataOf } from './interrupt-data';

function serversOf(os: Os, source: number): List {
  if (!SERVER_CHAINS.includes(source)) {
    throw new GuestError(`Interrupt ${source} has no server chain`);
  }
  return new List(os.memory, os.sysBase.IntVects.at(source).iv_Data);
}

export function AddIntServer(os: Os, source: number, server: Interrupt): void {
  serversOf(os, source).enqueue(server);
  os.events.emit('systemChanged', { kind: 'installed', handle: server.address });
  os.machine.interrupts.setEnabled(true, source);
}

/**
 * Removing the last server disables the source, except the vertical blank, which the scheduler
 * needs.
 */
export function RemIntServer(os: Os, source: number, server: Interrupt): void {
  unlink(server);
  if (serversOf(os, source).isEmpty && source !== INTB.VERTB) {
    os.machine.interrupts.setEnabled(false, source);
  }
}

/**
 * Tells whether a server, or a handler that has replaced the chain, would run at a vertical blank.
 */
export function isVerticalBlankServed(os: Os): boolean {
  const { iv_Code } = os.sysBase.IntVects.at(INTB.VERTB);
  if (iv_Code !== os.rom.addressOf(serverChain)) return iv_Code !== 0;
  return !serversOf(os, INTB.VERTB).isEmpty;
}

/** Calls each server in turn, until one returns with Z clear to say that the interrupt was its. */
function callServer(os: Os, address: number, claimed: number): Outcome<undefined> {
  const server = new Interrupt(os.memory, address);
  const next = server.is_Node.ln_Succ;
  if (claimed || !next) return undefined;
  // A5 and A6 are scratch here, so they are not pushed. The interrupted PC then lies 46 bytes above
  // the server's return address, which is where ixemul.library's timer looks for it.
  os.cpu.registers.set(REGISTER.a5, server.is_Code);
  os.cpu.registers.set(REGISTER.a6, os.sysBase.address);
  const call = callGuest(
    server.is_Code,
    { a0: CUSTOM_BASE, a1: dataOf(os, server) },
    { result: 'notZero', callback: INTERRUPT_SERVER, node: address },
  );
  return andThen(os, call, nextServer(next));
}

const nextServer = continuation('NextServer', [APTR], callServer);

export function callServers(os: Os, list: number): Outcome<undefined> {
  return callServer(os, new List(os.memory, list).mlh_Head, 0);
}

/** This is the handler of every source that has servers. Its iv_Data is their list. */
export const serverChain = hostRoutine('ServerChain', (os) =>
  proceed(os, callServers(os, os.cpu.registers.get(REGISTER.a1) >>> 0)),
);

export function createServerChains(os: Os): void {
  for (const source of SERVER_CHAINS) {
    const servers = newStruct(os, List);
    servers?.initialise(NT.INTERRUPT);
    const vector = os.sysBase.IntVects.at(source);
    vector.iv_Data = servers?.address ?? 0;
    vector.iv_Code = os.rom.addressOf(serverChain);
  }
}
