/** The plain kinds of gadget answer the same messages as a custom gadget does. */
import { IECLASS, IECODE, type InputEvent } from '../../../abi/input';
import type { Msg } from '../../../abi/intuition/classusr';
import type { GpInput } from '../../../abi/intuition/gadgetclass';
import { GACT, type Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { followUp } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { withBits } from '../numbers';
import type { Position } from '../render/box';

export type GadgetMethod = (os: Os, gadget: Gadget, message: Msg) => Outcome<number>;

export const SELECT_UP = IECODE.LBUTTON | IECODE.UP_PREFIX;

export function isButton(event: InputEvent | null, code: number): boolean {
  return event?.ie_Class === IECLASS.RAWMOUSE && event.ie_Code === code;
}

export function mouseOf(input: GpInput): Position {
  return { x: input.gpi_MouseX, y: input.gpi_MouseY };
}

export function toggles(gadget: Gadget): boolean {
  return (gadget.Activation & GACT.TOGGLESELECT) !== 0;
}

export function isSelected(gadget: Gadget): boolean {
  return (gadget.Flags & GFLG.SELECTED) !== 0;
}

/** Says whether that changed anything. */
export function select(gadget: Gadget, isOn: boolean): boolean {
  const isChanged = isSelected(gadget) !== isOn;
  gadget.Flags = withBits(gadget.Flags, GFLG.SELECTED, isOn);
  return isChanged;
}

/** Gives a result that is known already, once a call is complete. */
export const thenGive = followUp('GadgetResult', (_os, _: unknown, result: number) => result);
