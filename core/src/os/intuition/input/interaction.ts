/** What the user is in the middle of. It is plain data, so it names windows and gadgets by address. */
import { Gadget } from '../../../abi/intuition/gadgets';
import { Window } from '../../../abi/intuition/windows';
import { Cell } from '../../../machine/checkpoint';
import type { Outcome } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import { Os } from '../../kernel/os';
import { activeGadget, goInactive } from '../gadgets/activation';
import type { Box, Position } from '../render/box';

export interface InGadget {
  readonly kind: 'gadget';
  readonly window: number;
  readonly gadget: number;
}

/** The user drags an outline. `grab` is where on the screen the pointer took hold. */
export interface InOutline {
  readonly kind: 'move' | 'size';
  readonly window: number;
  readonly grab: Position;
  readonly outline: Box;
}

export interface InMenus {
  readonly kind: 'menus';
  readonly window: number;
}

/** Intuition has asked programs for leave to do something, and holds the user's input meanwhile. */
export interface InVerify {
  readonly kind: 'verify';
  readonly window: number;
  readonly purpose: 'menus' | 'shortcut' | 'size' | 'request';
  /** This is the menu number of a shortcut. */
  readonly code: number;
  /** These messages have yet to be replied. */
  readonly awaited: readonly number[];
  readonly isCancelled: boolean;
  readonly ticksLeft: number;
}

export type Interaction = InGadget | InOutline | InMenus | InVerify;

export const interaction = moduleState(() => new Cell<Interaction | null>(null));

/** A program ends the use of a gadget by removing it, which only the gadget's own state shows. */
export function currentInteraction(os: Os): Interaction | null {
  const current = interaction(os);
  if (current.value?.kind === 'gadget' && current.value.gadget !== activeGadget(os)?.address)
    current.value = null;
  return current.value;
}

/** Takes the active gadget away from the user. With a window, that is only done if it is in that. */
export function abortGadget(os: Os, only?: Window): Outcome<unknown> {
  const current = currentInteraction(os);
  if (current?.kind !== 'gadget' || (only && only.address !== current.window)) return undefined;
  interaction(os).value = null;
  const window = new Window(os.memory, current.window);
  return goInactive(os, new Gadget(os.memory, current.gadget), window, window.FirstRequest, true);
}
