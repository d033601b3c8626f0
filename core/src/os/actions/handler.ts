import { type MinList, MinNode } from '../../abi/exec/lists';
import type { Outcome, RegisterValue } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';

/** Implements one thing that the user can do to a running system, like one of Scout's buttons. */
export interface ActionHandler {
  /** Returns why the action is impossible at this address now, or null. It must change nothing. */
  readonly whyImpossible?: (os: Os, address: number, value: number) => string | null;
  /** The action may call 68k code or wait, so it runs in a task of its own. Others run at once. */
  readonly needsTask?: boolean;
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most have no result
  readonly run: (os: Os, address: number, value: number) => Outcome<RegisterValue | void>;
}

export function isListed(address: number, ...lists: readonly MinList[]): boolean {
  return lists.some((list) => list.find(MinNode, (node) => node.address === address));
}
