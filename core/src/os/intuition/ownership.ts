/** Records who opened a screen or a window, so that it can be made safe when its program has gone. */
import { PrivateScreen, PrivateWindow } from '../../abi/intuition/private';
import { type StructType } from '../../abi/struct';
import { newLent, newString } from '../exec/memory/heap';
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

/** Allocates a screen or a window. */
export function newOwned<T extends Owned>(
  os: Os,
  type: StructType<T>,
  { allocator, title }: Origin,
): T | null {
  const owned = newLent(os, type, `a ${type.structName.toLowerCase()}`, allocator);
  if (!owned) return null;
  owned.Opener = allocator === 'system' ? null : os.thisTask;
  owned.Serial = ++intuitionBase(os).LastSerial;
  if (title !== undefined) owned.OwnTitle = newString(os, title);
  return owned;
}
