/** input.device's base, and what it keeps outside guest memory. */
import { LIBRARY_HEADER } from '../../../abi/exec/libraries';
import { LIST } from '../../../abi/exec/lists';
import { MsgPort, Task } from '../../../abi/exec/tasks';
import { IEPointerPixel, InputEvent } from '../../../abi/input';
import { embedded, pointer, struct } from '../../../abi/struct';
import { TimeRequest } from '../../../abi/timer';
import { UWORD } from '../../../abi/types';
import { Cell } from '../../../machine/checkpoint';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';

export const INPUT_NAME = 'input.device';

export class InputBase extends struct('InputBase', {
  id_Device: LIBRARY_HEADER,
  id_Handlers: LIST,
  /** This is null until something needs the task. */
  id_Task: pointer(() => Task),
  /** Requests wait here for the task. */
  id_Port: embedded(MsgPort),
  id_Timer: embedded(TimeRequest),
  id_TimerPort: embedded(MsgPort),
  /** The device's own events go down the chain one at a time, from here. */
  id_Event: embedded(InputEvent),
  id_Pixel: embedded(IEPointerPixel),
  /** This is non-zero while an event is on its way through the handlers. */
  id_IsInChain: UWORD,
  /** This is non-zero if an IECLASS_NULL event has been asked for. */
  id_IsWoken: UWORD,
}) {}

export const inputBaseAddress = moduleState(() => new Cell(0));

/** Returns null if the device is not in the boot. */
export function inputBase(os: Os): InputBase | null {
  const address = inputBaseAddress(os).value;
  return address ? new InputBase(os.memory, address) : null;
}

export function isInputTask(os: Os): boolean {
  return os.thisTask.is(inputBase(os)?.id_Task ?? null);
}
