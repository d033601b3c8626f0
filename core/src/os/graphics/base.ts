/** Finds graphics.library's base. */
import type { List } from '../../abi/exec/lists';
import { GfxBase } from '../../abi/graphics/gfxbase';
import { Cell } from '../../machine/checkpoint';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';

/** The library's init sets this. */
export const gfxBaseAddress = moduleState(() => new Cell(0));

export function gfxBase(os: Os): GfxBase {
  return new GfxBase(os.memory, gfxBaseAddress(os).value);
}

/** Returns the list of fonts for an observer, or null before the library has started. */
export function observedFonts(os: Os): List | null {
  const address = gfxBaseAddress(os).value;
  return address ? new GfxBase(os.memory.raw, address).TextFonts : null;
}
