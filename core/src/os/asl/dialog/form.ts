/** A requester describes what it shows as plain data, and gets back what the user has done. */
import type { KindName } from '../../../abi/gadtools';
import type { FontTraits } from '../../graphics/text/fonts';

/** A line of a list, or a choice of a cycle gadget. */
export interface Item {
  readonly name: string;
  /** A list shows this at its right edge. */
  readonly detail?: string;
  readonly isHighlighted?: boolean;
  readonly isMarked?: boolean;
}

export interface Control {
  /** This is its GadgetID. */
  readonly id: number;
  readonly kind: KindName;
  readonly label?: string;
  /** This is its text, its number, or the index of its selected item. */
  readonly value?: string | number;
  readonly items?: readonly Item[];
  /** The gadget is created with these further tags of GadTools. */
  readonly tags?: Readonly<Record<number, number>>;
  /** Its share of its row's width is in proportion to this, which by default is one. */
  readonly weight?: number;
  /** It shows a sample of this font, and is taller than other controls. */
  readonly sample?: Sample;
}

export interface Sample extends FontTraits {
  readonly name: string;
  readonly frontPen: number;
  readonly backPen: number;
  readonly drawMode: number;
}

/** Only the values, the items and the sample may change while a requester is open. */
export interface Form {
  /** These stand side by side, and take the height that is left. */
  readonly lists: readonly Control[];
  readonly rows: readonly (readonly Control[])[];
  /** These go between the positive and the negative button. */
  readonly buttons: readonly Control[];
  /** These menu items go with the two that every requester has. */
  readonly commands: readonly Command[];
  /** This string gadget is made active, so that the user can type at once. */
  readonly focus: number | null;
}

export interface Command {
  readonly id: number;
  readonly label: string;
  readonly key: string;
}

/** Every requester has these gadgets and commands. A kind numbers its own from FIRST_OWN. */
export const COMMON = { CANCEL: 0, OK: 1, PREVIOUS: 2, NEXT: 3, FIRST_OWN: 4 } as const;

/** The user has worked the gadget, or picked the command, with this ID. */
export interface Action {
  readonly id: number;
  /** This is the index of an item, a pen, or whether a box is checked. */
  readonly code: number;
  readonly isShifted?: boolean;
  /** It came within the double-click time of the action before it. */
  readonly isQuick?: boolean;
}

/** These are the texts that the string and integer gadgets now hold, by their IDs. */
export type Fields = Readonly<Record<number, string | undefined>>;

/** Returns the index of the item that the commands PREVIOUS and NEXT go to, or -1 if there is none. */
export function neighbour({ id }: Action, current: number, count: number): number {
  return Math.min(Math.max(0, current + (id === COMMON.NEXT ? 1 : -1)), count - 1);
}

export function controlsIn({ lists, rows, buttons }: Form): Control[] {
  return [...lists, ...rows.flat(), ...buttons];
}
