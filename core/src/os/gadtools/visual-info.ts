/** What GadTools needs to know of a screen, and the boxes that it draws with that. */
import { BBFT, GT, GTBB } from '../../abi/gadtools';
import { VisualInfo } from '../../abi/gadtools-private';
import type { RastPort } from '../../abi/graphics/rastport';
import type { Screen } from '../../abi/intuition/screens';
import type { Allocator } from '../kernel/allocator-seam';
import { free, newStruct } from '../exec/memory/heap';
import { isAllocated } from '../intuition/classes/methods';
import { box } from '../intuition/render/box';
import { paint } from '../intuition/render/canvas';
import { drawFrame } from '../intuition/render/frames';
import { pensOf } from '../intuition/render/pens';
import { drawInfoOf } from '../intuition/state';
import type { Os } from '../kernel/os';
import { attributesAt } from './attributes';

/** The system owns it, unless `allocator` names the function that a program called. */
export function newVisualInfo(os: Os, screen: Screen, allocator?: Allocator): VisualInfo | null {
  const visualInfo = newStruct(os, VisualInfo, 0, allocator);
  return visualInfo && Object.assign(visualInfo, { Screen: screen, DrawInfo: drawInfoOf(screen) });
}

export function GetVisualInfoA(os: Os, screen: Screen | null): VisualInfo | null {
  return screen && newVisualInfo(os, screen, 'GetVisualInfoA');
}

export function FreeVisualInfo(os: Os, visualInfo: VisualInfo | null): void {
  free(os, visualInfo?.address ?? 0, null, 'FreeVisualInfo');
}

export function DrawBevelBoxA(
  os: Os,
  rp: RastPort,
  left: number,
  top: number,
  width: number,
  height: number,
  tagList: number,
): void {
  const tags = attributesAt(os, tagList);
  const visualInfo = new VisualInfo(os.memory, tags.get(GT.VisualInfo) ?? 0);
  if (!visualInfo.address) return;
  const { DrawInfo } = visualInfo;
  const pens = pensOf(isAllocated(os, visualInfo) ? DrawInfo : null);
  // The box is recessed if the tag is there at all, and the BBFT_ values are those of FRAME_.
  const style = {
    isRecessed: tags.has(GTBB.Recessed),
    type: tags.get(GTBB.FrameType) ?? BBFT.BUTTON,
  };
  paint(os, rp, (canvas) => drawFrame(canvas, box(left, top, width, height), pens, style));
}
