/** Draws what all plain gadgets have: a border or an image, a label, a highlight and ghosting. */
import { BitMap, MAX_DEPTH, MINTERM, rowBytes } from '../../../abi/graphics/gfx';
import type { RastPort } from '../../../abi/graphics/rastport';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { BoolInfo, BOOLMASK, GACT, type Gadget, GFLG, GTYP } from '../../../abi/intuition/gadgets';
import { IDS } from '../../../abi/intuition/imageclass';
import { Border, Image } from '../../../abi/intuition/imagery';
import { WFLG } from '../../../abi/intuition/windows';
import { BltBitMapRastPort } from '../../graphics/drawing/blits';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { DrawBorder } from '../render/borders';
import { around, type Box, inset } from '../render/box';
import { paint } from '../render/canvas';
import { DrawImageState } from '../render/images';
import { pensOf } from '../render/pens';
import { borrowStruct, giveBack } from '../render/scratch';
import { PrintIText } from '../render/texts';
import { isInBorder } from './domain';
import { boxIn } from './gadget-info';
import { isSelected } from './kind';

/** This is how far the frame of GFLG_GADGHBOX reaches beyond the select box. */
const HIGHLIGHT_BOX = { x: 4, y: 2 };

export function highlightOf(gadget: Gadget): number {
  return gadget.Flags & GFLG.GADGHIGHBITS;
}

export function isInInactiveBorder(gadget: Gadget, info: GadgetInfo): boolean {
  return isInBorder(gadget) && !((info.gi_Window?.Flags ?? 0) & WFLG.WINDOWACTIVE);
}

/** Returns the IDS_ state in which a gadget's image is drawn. */
export function imageState(gadget: Gadget, info: GadgetInfo, showsSelected: boolean): number {
  const isDisabled = gadget.Flags & GFLG.DISABLED && gadget.Flags & GFLG.IMAGEDISABLE;
  if (isInInactiveBorder(gadget, info)) {
    if (isDisabled) return IDS.INACTIVEDISABLED;
    return showsSelected ? IDS.INACTIVESELECTED : IDS.INACTIVENORMAL;
  }
  if (isDisabled) return showsSelected ? IDS.SELECTEDDISABLED : IDS.DISABLED;
  return showsSelected ? IDS.SELECTED : IDS.NORMAL;
}

/** Draws GadgetRender, or SelectRender in its place, with its origin at the corner of `area`. */
export function drawRender(
  os: Os,
  gadget: Gadget,
  info: GadgetInfo,
  rp: RastPort,
  { Left, Top }: Box = boxIn(gadget, info),
): Outcome<undefined> {
  const showsSelected = isSelected(gadget) && highlightOf(gadget) === GFLG.GADGHIMAGE;
  const render = (showsSelected && gadget.SelectRender) || gadget.GadgetRender;
  if (!render) return undefined;
  if (gadget.Flags & GFLG.GADGIMAGE) {
    const state = imageState(gadget, info, showsSelected);
    return DrawImageState(os, rp, new Image(os.memory, render), Left, Top, state, info.gi_DrInfo);
  }
  DrawBorder(os, rp, new Border(os.memory, render), Left, Top);
  return undefined;
}

/** Only the classes that know them draw the other kinds of label. */
export function drawTexts(os: Os, gadget: Gadget, info: GadgetInfo, rp: RastPort): void {
  if ((gadget.Flags & GFLG.LABELMASK) !== GFLG.LABELITEXT) return;
  const { Left, Top } = boxIn(gadget, info);
  PrintIText(os, rp, gadget.GadgetText, Left, Top);
}

/** Returns the address of the plane that gives a boolean gadget its shape, or zero. */
export function maskOf(gadget: Gadget): number {
  const isBoolean = (gadget.GadgetType & GTYP.GTYPEMASK) === GTYP.BOOLGADGET;
  if (!isBoolean || !(gadget.Activation & GACT.BOOLEXTEND) || !gadget.SpecialInfo) return 0;
  const extension = new BoolInfo(gadget.memory, gadget.SpecialInfo);
  return extension.Flags & BOOLMASK ? extension.Mask : 0;
}

function complementThrough(os: Os, rp: RastPort, mask: number, area: Box): void {
  const { Left, Top, Width, Height } = area;
  const shape = borrowStruct(os, BitMap);
  Object.assign(shape, { BytesPerRow: rowBytes(Width), Rows: Height, Depth: MAX_DEPTH });
  for (let plane = 0; plane < MAX_DEPTH; plane++) shape.setPlane(plane, mask);
  BltBitMapRastPort(os, shape, 0, 0, rp, Left, Top, Width, Height, MINTERM.XOR);
  giveBack(os, shape);
}

/** Shows or hides a highlight that is made by complementing. */
export function toggleHighlight(os: Os, gadget: Gadget, rp: RastPort, area: Box): void {
  const highlight = highlightOf(gadget);
  const mask = highlight === GFLG.GADGHCOMP ? maskOf(gadget) : 0;
  paint(os, rp, (canvas) => {
    if (mask) complementThrough(os, rp, mask, area);
    else if (highlight === GFLG.GADGHCOMP) canvas.complement(area);
    else if (highlight === GFLG.GADGHBOX) {
      const outer = inset(area, -HIGHLIGHT_BOX.x, -HIGHLIGHT_BOX.y);
      for (const side of around(outer, area)) canvas.complement(side);
    }
  });
}

/** Ghosts a disabled gadget, unless its image shows that state by itself. */
export function ghostIfDisabled(os: Os, gadget: Gadget, info: GadgetInfo, rp: RastPort): void {
  if ((gadget.Flags & (GFLG.DISABLED | GFLG.IMAGEDISABLE)) !== GFLG.DISABLED) return;
  paint(os, rp, (canvas) => canvas.ghost(pensOf(info.gi_DrInfo).BLOCKPEN, boxIn(gadget, info)));
}
