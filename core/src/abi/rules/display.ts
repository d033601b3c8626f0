/** These rules are about colour maps, pens, monitors and views. */
import { NT } from '../exec/lists';
import type { Message } from '../exec/tasks';
import type { MonitorSpec } from '../graphics/displayinfo';
import type { BitMap } from '../graphics/gfx';
import { GfxBase } from '../graphics/gfxbase';
import { MAX_PENS, penEntry } from '../graphics/pens';
import {
  type ColorMap,
  COLORMAP_TYPE,
  type DBufInfo,
  type ExtendedNode,
  SS_GRAPHICS,
  type View,
  type ViewPort,
} from '../graphics/view';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  freedInUse,
  harmfulArgument,
  unbalanced,
} from './rule';

export function colorInMap(_: CallSite, map: ColorMap, n: number): Breach | null {
  return n < map.Count ? null : badArgument(`was given colour ${n} of a map of ${map.Count}`);
}

/** Programs ask for all 256 colours of a smaller map, which does no harm. */
export function colorCountFits(_: CallSite, map: ColorMap, __: number, n: number): Breach | null {
  return n <= Math.max(map.Count, MAX_PENS)
    ? null
    : harmfulArgument(`was asked for ${n} colours of a map of ${map.Count}`);
}

export function penIsObtained(_: CallSite, map: ColorMap, pen: number): Breach | null {
  if (pen === -1) return null;
  const extra = map.Type >= COLORMAP_TYPE.V39 ? map.PalExtra : null;
  const isObtained =
    extra &&
    pen >= 0 &&
    pen < MAX_PENS &&
    map.memory.read16(penEntry(extra, 'obtainedByPrograms', pen)) > 0;
  return isObtained ? null : unbalanced(`was given pen ${pen}, which no program has obtained`);
}

export function monitorIsOpen(_: CallSite, monitor: MonitorSpec | null): Breach | null {
  return monitor?.ms_OpenCount === 0 ? unbalanced('was given a monitor that is not open') : null;
}

export function isGraphicsNode(_: CallSite, node: ExtendedNode | null): Breach | null {
  return !node || node.xln_Subsystem === SS_GRAPHICS
    ? null
    : harmfulArgument('was given a node that did not come from GfxNew', node.address);
}

export function hasBitMap(_: CallSite, __: View, viewPort: ViewPort): Breach | null {
  return viewPort.RasInfo?.BitMap
    ? null
    : badArgument('was given a ViewPort without a RasInfo or a BitMap');
}

export function sameLayout(_: CallSite, viewPort: ViewPort, bitMap: BitMap): Breach | null {
  const shown = viewPort.RasInfo?.BitMap;
  return !shown || (shown.Depth === bitMap.Depth && shown.BytesPerRow === bitMap.BytesPerRow)
    ? null
    : badArgument("was given a BitMap whose layout differs from the ViewPort's");
}

function isUnanswered({ mn_Node, mn_ReplyPort }: Message): boolean {
  return mn_ReplyPort !== null && mn_Node.ln_Type === NT.MESSAGE;
}

function awaitsReply({ dbi_SafeMessage, dbi_DispMessage }: DBufInfo): boolean {
  return isUnanswered(dbi_SafeMessage) || isUnanswered(dbi_DispMessage);
}

export function messagesWereReplied(_: CallSite, info: DBufInfo | null): Breach | null {
  return info && awaitsReply(info)
    ? freedInUse('freed a DBufInfo whose messages have not been replied yet', info.address)
    : null;
}

export const LOADED_VIEW = declareUse({
  what: 'the View that is on display',
  label: 'loaded',
  lasts: ({ LibList }, address) =>
    LibList.findName(GfxBase, 'graphics.library')?.ActiView?.address === address,
});
