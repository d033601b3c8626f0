/**
 * Views and ViewPorts. A frame is drawn straight from a ViewPort's bitmap and colour map, so the copper
 * lists hold no instructions. They exist because programs test for them, and must free them.
 */
import { STANDARD } from '../../../abi/graphics/displayinfo';
import {
  COLORMAP_FLAGS,
  COLORMAP_TYPE,
  CopList,
  CprList,
  MCOP,
  MVP,
  View,
  VIEW_MODE,
  ViewPort,
} from '../../../abi/graphics/view';
import { chain } from '../../../abi/guest-error';
import { free, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { gfxBase } from '../base';
import { VideoControl } from './video-control';

/** Both playfields lie behind all the sprites. */
const SPRITES_IN_FRONT = 0x24;

export function InitView(os: Os, view: View): void {
  os.memory.writeBytes(view.address, new Uint8Array(View.size));
  view.DxOffset = STANDARD.VIEW_X;
  view.DyOffset = STANDARD.VIEW_Y;
}

export function InitVPort(os: Os, viewPort: ViewPort): void {
  os.memory.writeBytes(viewPort.address, new Uint8Array(ViewPort.size));
  viewPort.SpritePriorities = SPRITES_IN_FRONT;
}

export function MakeVPort(os: Os, _: View, viewPort: ViewPort): number {
  if (!viewPort.RasInfo?.BitMap) return MVP.NO_DISPLAY;
  const map = viewPort.ColorMap;
  if (map && map.Type !== COLORMAP_TYPE.V1_2 && map.Flags & COLORMAP_FLAGS.VIDEOCONTROL_BATCH)
    VideoControl(os, map, map.cm_batch_items);
  if (viewPort.DspIns) return MVP.OK;
  const list = newStruct(os, CopList);
  if (!list) return MVP.NO_DSPINS;
  list._ViewPort = viewPort.address;
  viewPort.DspIns = list.address;
  return MVP.OK;
}

/** Returns the ViewPorts of a View that are not hidden. */
export function shownViewPorts({ memory, ViewPort: first }: View): ViewPort[] {
  const next = (address: number): number => new ViewPort(memory, address).Next;
  return [...chain("A View's list of ViewPorts", first?.address ?? 0, next)]
    .map((address) => new ViewPort(memory, address))
    .filter(({ Modes }) => !(Modes & VIEW_MODE.VP_HIDE));
}

export function MrgCop(os: Os, view: View): number {
  if (shownViewPorts(view).length === 0) return MCOP.NOP;
  view.LOFCprList ??= newStruct(os, CprList);
  if (!view.LOFCprList) return MCOP.NO_MEM;
  if (!(view.Modes & VIEW_MODE.LACE)) return MCOP.OK;
  view.SHFCprList ??= newStruct(os, CprList);
  return view.SHFCprList ? MCOP.OK : MCOP.NO_MEM;
}

export function LoadView(os: Os, view: View | null): void {
  gfxBase(os).ActiView = view;
}

export function ScrollVPort(): void {
  // Each frame is drawn with the RasInfo's offsets as they are then, so nothing is left to update.
}

export function FreeCopList(os: Os, list: number): void {
  free(os, list, null, 'FreeCopList');
}

export function FreeCprList(os: Os, list: number): void {
  free(os, list, null, 'FreeCprList');
}

export function FreeVPortCopLists(os: Os, viewPort: ViewPort): void {
  free(os, viewPort.DspIns, null, 'FreeVPortCopLists');
  viewPort.DspIns = 0;
}
