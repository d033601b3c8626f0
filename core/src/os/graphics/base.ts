/** Finds graphics.library's base. */
import { GfxBase } from '../../abi/graphics/gfxbase';
import { Cell } from '../../machine/checkpoint';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';

/** The library's init sets this. */
export const gfxBaseAddress = moduleState(() => new Cell(0));

export function gfxBase(os: Os): GfxBase {
  return new GfxBase(os.memory, gfxBaseAddress(os).value);
}
