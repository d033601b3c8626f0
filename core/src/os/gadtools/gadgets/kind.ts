/** What each kind of gadget has to provide. */
import type { GadToolsGadget } from '../../../abi/gadtools-private';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import type { Attributes } from '../attributes';
import type { Builder } from './builder';
import type { DrawOrder } from './painting';

/** This is what the user does to one gadget. With `cancel` they have let go outside it. */
export interface Action {
  readonly phase: 'down' | 'move' | 'tick' | 'up' | 'cancel';
  /** The pointer's position counts from the gadget's corner. */
  readonly x: number;
  readonly y: number;
  readonly isShifted: boolean;
}

export interface Reaction {
  readonly hasChanged?: boolean;
  /** The program gets a message of this class about the main gadget. Otherwise it gets none. */
  readonly report?: { readonly class: number; readonly code: number };
}

export type Values = readonly (readonly [tag: number, value: number])[];

export interface Kind {
  /** Returns the main gadget, or null if the tags do not allow one. `set` is called next. */
  create(builder: Builder): GadToolsGadget | null;
  set?(main: GadToolsGadget, tags: Attributes): void;
  get?(main: GadToolsGadget): Values;
  /** Runs the program's code on which the look depends. That must happen in the program's task. */
  prepare?(os: Os, main: GadToolsGadget): Outcome<unknown>;
  /** Returns another gadget that changes with this one. */
  companionOf?(main: GadToolsGadget): GadToolsGadget | null;
  /** Draws the main gadget or one of its parts. */
  draw?(os: Os, order: DrawOrder): Outcome<unknown>;
  /** Without this, the program gets Intuition's messages as they are. */
  react?(gadget: GadToolsGadget, action: Action): Reaction;
  /** GA_Disabled means nothing to it. */
  readonly isReadOnly?: boolean;
}
