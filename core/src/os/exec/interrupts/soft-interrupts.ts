/** Software interrupts run one at a time, ahead of every task and behind hardware interrupts. */
import { SOFTWARE_INTERRUPT } from '../../../abi/callbacks';
import { INTB, Interrupt } from '../../../abi/exec/interrupts';
import { NT } from '../../../abi/exec/lists';
import {
  andThen,
  callGuest,
  continuation,
  type Outcome,
  proceed,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { hostRoutine } from '../../kernel/rom/routine';
import { dataOf } from './interrupt-data';

/** The five queues are for the priorities -32, -16, 0, 16 and 32. */
const LOWEST_PRIORITY = -32;
const PRIORITY_STEP = 16;

/** Queues an interrupt, unless it is queued already. */
export function Cause(os: Os, interrupt: Interrupt): void {
  const node = interrupt.is_Node;
  if (node.ln_Type === NT.SOFTINT) return;
  node.ln_Type = NT.SOFTINT;
  const queues = os.sysBase.SoftInts;
  const level = Math.floor((node.ln_Pri - LOWEST_PRIORITY) / PRIORITY_STEP);
  queues.at(Math.max(0, Math.min(level, queues.length - 1))).sh_List.addTail(interrupt);
  os.machine.interrupts.raise(INTB.SOFTINT);
}

function runNext(os: Os): Outcome<undefined> {
  const queues = os.sysBase.SoftInts;
  for (let level = queues.length - 1; level >= 0; level--) {
    const interrupt = queues.at(level).sh_List.removeHead(Interrupt);
    if (!interrupt) continue;
    // From here on it can be caused again, even by its own code.
    interrupt.is_Node.ln_Type = NT.INTERRUPT;
    const { is_Code } = interrupt;
    const call = callGuest(
      is_Code,
      { a1: dataOf(os, interrupt), a5: is_Code, a6: os.sysBase },
      { callback: SOFTWARE_INTERRUPT, node: interrupt.address },
    );
    return andThen(os, call, runAnother());
  }
  return undefined;
}

const runAnother = continuation('NextSoftInt', [], runNext);

export const softInterruptHandler = hostRoutine('SoftInts', (os) => proceed(os, runNext(os)));
