/** What the kinds of gadget draw with. */
import { GTJ } from '../../../abi/gadtools';
import type { GadToolsGadget } from '../../../abi/gadtools-private';
import type { RastPort } from '../../../abi/graphics/rastport';
import { FRAME } from '../../../abi/intuition/imageclass';
import { type Memory, readString } from '../../../abi/memory';
import { Move } from '../../graphics/drawing/rastport';
import { SetFont, SetSoftStyle } from '../../graphics/text/fonts';
import { drawText, textWidth } from '../../graphics/text/text';
import { type Box, box } from '../../intuition/render/box';
import { type Canvas, paint } from '../../intuition/render/canvas';
import { drawFrame, type FrameStyle } from '../../intuition/render/frames';
import { pensOf } from '../../intuition/render/pens';
import { type Look, PICTURES } from '../../intuition/render/system-art';
import { countThatFits, MAX_TEXT_LENGTH } from '../../intuition/render/texts';
import type { Os } from '../../kernel/os';

export interface DrawOrder {
  readonly rp: RastPort;
  readonly gadget: GadToolsGadget;
  /** This is where the gadget's image goes in the RastPort. */
  readonly area: Box;
  readonly isSelected: boolean;
}

const ALL_STYLES = 0xff;

export function useFontOf(os: Os, rp: RastPort, { main }: GadToolsGadget): void {
  SetFont(os, rp, main.Font);
  SetSoftStyle(os, rp, main.FontStyle, ALL_STYLES);
}

/** Lends a canvas that has the gadget's font. `work` must not suspend. */
export function painting(
  work: (look: Look, gadget: GadToolsGadget) => void,
): (os: Os, order: DrawOrder) => void {
  return (os, { rp, gadget, area, isSelected }) =>
    paint(os, rp, (canvas) => {
      useFontOf(os, canvas.rp, gadget);
      const pens = pensOf(gadget.VisualInfo.DrawInfo);
      work({ canvas, area, pens, isSelected, isInactive: true }, gadget);
    });
}

export function drawBevel({ canvas, area, pens }: Look, style: FrameStyle = {}): void {
  drawFrame(canvas, area, pens, { type: FRAME.BUTTON, ...style });
}

/** Draws the face of a button, which goes down and changes its colour while it is pressed. */
export function drawButton(look: Look): void {
  const { isSelected, pens } = look;
  drawBevel(look, { isRecessed: isSelected, fill: isSelected ? pens.FILLPEN : pens.BACKGROUNDPEN });
}

export function drawSystemImage(which: number, look: Look): void {
  PICTURES[which]?.draw(look);
}

export function textAt({ memory }: { readonly memory: Memory }, address: number): string {
  return address ? readString(memory, address, MAX_TEXT_LENGTH) : '';
}

export interface Alignment {
  /** This is one of `GTJ`. */
  readonly justification?: number;
  readonly mayOverflow?: boolean;
}

/** Writes a line in the middle of a box's height, in the pens that are set. Returns where it went. */
export function writeLine(
  canvas: Canvas,
  text: string,
  area: Box,
  { justification, mayOverflow }: Alignment = {},
): Box {
  const { os, rp } = canvas;
  const widthOf = (some: string): number => (rp.Font ? textWidth(rp.Font, some, rp) : 0);
  const widthOfFirst = (count: number): number => widthOf(text.slice(0, count));
  const shown = mayOverflow
    ? text
    : text.slice(0, countThatFits(text.length, widthOfFirst, area.Width));
  const spare = area.Width - widthOf(shown);
  const indent =
    justification === GTJ.RIGHT ? spare : justification === GTJ.CENTER ? spare >> 1 : 0;
  const place = box(
    area.Left + indent,
    area.Top + ((area.Height - rp.TxHeight + 1) >> 1),
    area.Width - spare,
    rp.TxHeight,
  );
  Move(os, rp, place.Left, place.Top + rp.TxBaseline);
  drawText(os, rp, shown);
  return place;
}
