/** The label of a button is an IntuiText, a string or an image. */
import { JAM1, type RastPort } from '../../../abi/graphics/rastport';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { type Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { Image } from '../../../abi/intuition/imagery';
import type { DrawInfo } from '../../../abi/intuition/screens';
import { SetFont } from '../../graphics/text/fonts';
import { TextLength } from '../../graphics/text/text';
import type { Outcome } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { boxIn } from '../gadgets/gadget-info';
import { imageState } from '../gadgets/imagery';
import { isSelected } from '../gadgets/kind';
import { type Box, box, boxOf } from '../render/box';
import { paint } from '../render/canvas';
import { DrawImageState } from '../render/images';
import { pensOf } from '../render/pens';
import { lengthOf, measuring, PrintIText, textSize } from '../render/texts';

export function labelSize(os: Os, gadget: Gadget, drawInfo: DrawInfo | null): Box {
  const label = gadget.GadgetText;
  if (!label) return box(0, 0, 0, 0);
  if (gadget.Flags & GFLG.LABELIMAGE) return { ...boxOf(label.as(Image)), Left: 0, Top: 0 };
  return measuring(os, (rp) => {
    if (drawInfo) SetFont(os, rp, drawInfo.dri_Font);
    if (!(gadget.Flags & GFLG.LABELSTRING)) return textSize(os, rp, label);
    return box(0, 0, TextLength(os, rp, label.address, lengthOf(os, label.address)), rp.TxHeight);
  });
}

/** An IntuiText has a position of its own, which counts from the corner unless `isCentred` is set. */
export function drawLabel(
  os: Os,
  gadget: Gadget,
  info: GadgetInfo,
  rp: RastPort,
  isCentred: boolean,
): Outcome<undefined> {
  const { GadgetText: label, Flags } = gadget;
  if (!label) return undefined;
  const area = boxIn(gadget, info);
  const { Width, Height } = labelSize(os, gadget, info.gi_DrInfo);
  const left = area.Left + ((area.Width - Width) >> 1);
  const top = area.Top + ((area.Height - Height + 1) >> 1);
  if (Flags & GFLG.LABELIMAGE) {
    const state = imageState(gadget, info, isSelected(gadget));
    return DrawImageState(os, rp, label.as(Image), left, top, state, info.gi_DrInfo);
  }
  if (Flags & GFLG.LABELSTRING) {
    const { FILLTEXTPEN, TEXTPEN } = pensOf(info.gi_DrInfo);
    paint(os, rp, (canvas) => {
      canvas.use(JAM1, isSelected(gadget) ? FILLTEXTPEN : TEXTPEN);
      canvas.text(left, top, label.address, lengthOf(os, label.address));
    });
  } else if (isCentred) PrintIText(os, rp, label, left, top);
  else PrintIText(os, rp, label, area.Left, area.Top);
  return undefined;
}
