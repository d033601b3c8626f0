import { type MinList, MinNode } from '../../abi/exec/lists';
import type { Outcome, RegisterValue } from '../kernel/calls/continuation';
import type { Os } from '../kernel/os';

/** Something that the user can do to a running system, as with Scout's buttons. */
export interface ActionHandler {
  /** Why it cannot be done to this address now, or null. It must change nothing. */
  readonly obstacle?: (os: Os, address: number, value: number) => string | null;
  /** It may call 68k code or wait, so a task is started for it. Others happen at once. */
  readonly needsTask?: boolean;
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most have no result
  readonly run: (os: Os, address: number, value: number) => Outcome<RegisterValue | void>;
}

export function isListed(address: number, ...lists: readonly MinList[]): boolean {
  return lists.some((list) => list.find(MinNode, (node) => node.address === address));
}
