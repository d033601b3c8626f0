import { GfxBase } from '../../abi/graphics/gfxbase';
import type { ViewPort } from '../../abi/graphics/view';
import { unlessCorrupt } from '../../abi/guest-error';
import { gfxBaseAddress } from '../../os/graphics/base';
import { type Frame, frameOf } from '../../os/graphics/display/frame';
import { shownViewPorts } from '../../os/graphics/display/views';
import type { Os } from '../../os/kernel/os';
import { baseOf, openScreens } from './desktop';

/** A program may load a View of its own in place of Intuition's. */
function foreignViewPort(os: Os): ViewPort | undefined {
  const address = gfxBaseAddress(os).value;
  const view = address ? new GfxBase(os.memory.raw, address).ActiView : null;
  if (!view || view.is(baseOf(os)?.ViewLord ?? null)) return undefined;
  return unlessCorrupt(() => shownViewPorts(view))?.[0];
}

/** Returns the picture of the front screen, or null while nothing is shown. */
export function frontFrame(os: Os): Frame | null {
  const viewPort = foreignViewPort(os) ?? openScreens(os)[0]?.ViewPort;
  return viewPort ? frameOf(os.memory.raw, viewPort) : null;
}
