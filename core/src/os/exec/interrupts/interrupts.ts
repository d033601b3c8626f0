/** Routes hardware interrupts from the CPU's autovectors to each source's handler. */
import { INTERRUPT_HANDLER } from '../../../abi/callbacks';
import { CUSTOM_BASE, INTB, type Interrupt } from '../../../abi/exec/interrupts';
import { GuestError } from '../../../abi/guest-error';
import { callGuest, type Outcome, proceed } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { assemblyRoutine, hostRoutine } from '../../kernel/rom/routine';
import { chargeQuantum } from '../tasks/scheduler';
import { dataOf } from './interrupt-data';
import { callServers, createServerChains, serverChain } from './server-chains';
import { softInterruptHandler } from './soft-interrupts';

export function initInterrupts(os: Os): void {
  createServerChains(os);
  os.sysBase.IntVects.at(INTB.SOFTINT).iv_Code = os.rom.addressOf(softInterruptHandler);
  for (const source of [INTB.SOFTINT, INTB.VERTB]) os.machine.interrupts.setEnabled(true, source);
}

/** Installs a source's one handler, and returns the one before. The caller enables the source. */
export function SetIntVector(os: Os, source: number, handler: Interrupt | null): Interrupt | null {
  if (source > INTB.NMI) throw new GuestError(`There is no interrupt ${source}`);
  const vector = os.sysBase.IntVects.at(source);
  const old = vector.iv_Node;
  vector.iv_Node = handler;
  os.events.emit('systemChanged', { kind: 'installed', handle: handler?.address ?? 0 });
  vector.iv_Code = handler?.is_Code ?? 0;
  vector.iv_Data = handler ? dataOf(os, handler) : 0;
  return old;
}

function handle(os: Os, source: number): Outcome<undefined> {
  if (source === INTB.VERTB) chargeQuantum(os);
  const { iv_Code, iv_Data, iv_Node } = os.sysBase.IntVects.at(source);
  if (!iv_Code) return undefined;
  if (iv_Code === os.rom.addressOf(serverChain)) return callServers(os, iv_Data);
  const { intena, intreq } = os.machine.interrupts;
  const registers = {
    d1: (1 << source) | (intena & intreq),
    a0: CUSTOM_BASE,
    a1: iv_Data,
    a5: iv_Code,
    a6: os.sysBase,
  };
  return callGuest(iv_Code, registers, { callback: INTERRUPT_HANDLER, node: iv_Node?.address });
}

const serveInterrupt = hostRoutine('ServeInterrupt', (os) => {
  const source = os.machine.interrupts.acknowledge();
  proceed(os, source === null ? undefined : handle(os, source));
});

/** This RTE is a host call, so that the scheduler runs after it. */
export const exitInterrupt = hostRoutine('ExitIntr', ({ cpu }) => {
  cpu.pc = cpu.popExceptionFrame();
});

/** Every autovector points here. */
export const interruptEntry = assemblyRoutine(
  'Interrupt',
  ['movem.l d0-d1/a0-a1/a5-a6,-(sp)', 0x48e7, 0xc0c6],
  ['jsr ServeInterrupt', 0x4eb9, serveInterrupt],
  ['movem.l (sp)+,d0-d1/a0-a1/a5-a6', 0x4cdf, 0x6303],
  ['jmp ExitIntr', 0x4ef9, exitInterrupt],
);
