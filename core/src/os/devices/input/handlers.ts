/** The chain of input handlers. */
import { INPUT_HANDLER } from '../../../abi/callbacks';
import { Interrupt } from '../../../abi/exec/interrupts';
import type { Library } from '../../../abi/exec/libraries';
import { NT, unlink } from '../../../abi/exec/lists';
import type { InputEvent } from '../../../abi/input';
import type { TimeVal } from '../../../abi/timer';
import { Table } from '../../../machine/checkpoint';
import { callGuest } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import type { Routine } from '../../kernel/rom/routine';
import { setMicros, systemTime, TimerBase } from '../timer/time';
import { inputBase, type InputBase } from './base';

const systemHandlers = moduleState(() => new Table<number, true>());

/** Fills in the handler of a ROM module, which takes that module's name. */
export function describeHandler(
  os: Os,
  handler: Interrupt,
  owner: Library,
  priority: number,
  code: Routine,
): void {
  handler.is_Node.ln_Type = NT.INTERRUPT;
  handler.is_Node.ln_Name = owner.lib_Node.ln_Name;
  handler.is_Node.ln_Pri = priority;
  handler.is_Data = owner.address;
  handler.is_Code = os.rom.addressOf(code);
}

export function removeHandler(os: Os, handler: Interrupt): void {
  if (inputBase(os)?.id_Handlers.includes(handler)) unlink(handler);
  systemHandlers(os).delete(handler.address);
}

export function addHandler(os: Os, handler: Interrupt): void {
  removeHandler(os, handler);
  inputBase(os)?.id_Handlers.enqueue(handler);
}

/** Adds a handler that needs no timer events unless a screen is open. It does not start the task. */
export function addSystemHandler(os: Os, handler: Interrupt): void {
  addHandler(os, handler);
  systemHandlers(os).set(handler.address, true);
}

export function hasForeignHandler(os: Os, base: InputBase): boolean {
  return base.id_Handlers.search((handler) => !systemHandlers(os).has(handler)) !== null;
}

export function stampTime(os: Os, time: TimeVal): void {
  const timer = inputBase(os)?.id_Timer.tr_node.io_Device;
  setMicros(time, timer?.address ? systemTime(os, timer.as(TimerBase)) : 0);
}

/** Each handler returns the events that the next is to see. */
export const sendDownChain = procedure('InputChain', (base: InputBase, event: InputEvent) => ({
  base,
  event,
  events: event.address,
}))
  .do((os, { base, event }) => {
    event.ie_NextEvent = 0;
    stampTime(os, event.ie_TimeStamp);
    base.id_IsInChain = 1;
  })
  .each(
    'handler',
    (_, { base }) => [...base.id_Handlers.members(Interrupt)],
    (loop) =>
      loop.set('events', (_, { base, handler, events }) =>
        events && base.id_Handlers.includes(handler)
          ? callGuest(
              handler.is_Code,
              { a0: events, a1: handler.is_Data },
              { callback: INPUT_HANDLER, node: handler.address },
            )
          : events,
      ),
  )
  .returns((_, { base }) => (base.id_IsInChain = 0));
