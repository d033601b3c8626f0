/** Records who opened a screen or a window, so that it can be made safe when its program has gone. */
import { PrivateScreen, PrivateWindow } from '../../abi/intuition/private';
import { newString } from '../exec/memory/heap';
import type { Allocator } from '../kernel/allocator-seam';
import { Os } from '../kernel/os';
import { intuitionBase } from './state';

export type Owned = PrivateScreen | PrivateWindow;

export interface Origin {
  /** This is the function that the program called, or `system` for what is the system's own. */
  readonly allocator: Allocator;
  /** Intuition keeps a copy of this, in place of a title in guest memory. */
  readonly title?: string;
}

export function takeOwnership(os: Os, owned: Owned, { allocator, title }: Origin): void {
  owned.Opener = allocator === 'system' ? null : os.thisTask;
  owned.Serial = ++intuitionBase(os).LastSerial;
  if (title !== undefined) owned.OwnTitle = newString(os, title);
}
