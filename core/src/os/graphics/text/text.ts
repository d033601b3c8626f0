/** Draws and measures text. */
import type { Rect } from '../../../abi/graphics/gfx';
import { COMPLEMENT, JAM2, type RastPort } from '../../../abi/graphics/rastport';
import {
  CharLoc,
  ColorTextFont,
  FPF,
  FSF,
  type TextExtent as Extent,
  type TextFont,
} from '../../../abi/graphics/text';
import { encodeLatin1 } from '../../../abi/memory';
import type { Os } from '../../kernel/os';
import { type BitSource, Stencil, ZEROS } from '../drawing/bits';
import { boundsOf } from '../drawing/clipping';
import { fillRect } from '../drawing/fills';
import { paintTemplate } from '../drawing/paint';
import { Plane } from '../drawing/planes';
import { heightOf, hullOf, intersection, moved, rect, widthOf } from '../drawing/rects';
import { paintColorText } from './color-text';
import { fontOf } from './fonts';
import { layOut, PLAIN, TextLine } from './layout';
import { renderLine, strikeAreaOf } from './render';

const NO_TEXT = new Uint8Array(0);

function charactersAt({ memory }: Os, string: number, count: number): Uint8Array {
  return count > 0 ? memory.readBytes(string, count) : NO_TEXT;
}

/** A table that is freed is reported once, and not again for each character. */
function hasTables({ memory }: Os, font: TextFont): boolean {
  const tables = [font.tf_CharLoc, ...[font.tf_CharSpace, font.tf_CharKern].filter(Boolean)];
  return tables.every((table) =>
    new Plane(memory, table, CharLoc.size).check(rect(0, 0, 0, 0), false),
  );
}

function usableFontOf(os: Os, rp: RastPort): TextFont | null {
  const font = fontOf(os, rp);
  return font && hasTables(os, font) ? font : null;
}

function lineOf(os: Os, rp: RastPort, characters: Uint8Array): TextLine | null {
  const font = usableFontOf(os, rp);
  return font && layOut(font, characters, rp);
}

function drawLine(os: Os, rp: RastPort, line: TextLine): void {
  const { font } = line;
  const { cp_x, cp_y } = rp;
  rp.cp_x = cp_x + line.width;
  const area = intersection(moved(line.extent, cp_x, cp_y), boundsOf(os, rp));
  if (!Stencil.canCover(area)) return;
  const render = (address: number): BitSource => {
    const [strike, needed] = [new Plane(os.memory, address, font.tf_Modulo), strikeAreaOf(line)];
    return strike.check(needed, false) === needed
      ? renderLine(line, strike.bits(), cp_x, cp_y, area)
      : ZEROS;
  };
  if (font.tf_Style & FSF.COLORFONT && !(rp.DrawMode & COMPLEMENT))
    paintColorText(os, rp, font.as(ColorTextFont), area, render);
  else paintTemplate(os, rp, area, render(font.tf_CharData));
}

/** Works like Text, for a string of the host's. */
export function drawText(os: Os, rp: RastPort, text: string): void {
  const line = lineOf(os, rp, encodeLatin1(text));
  if (line) drawLine(os, rp, line);
}

export function Text(os: Os, rp: RastPort, string: number, count: number): void {
  const line = count > 0 && lineOf(os, rp, charactersAt(os, string, count));
  if (line) drawLine(os, rp, line);
}

/** Works like TextLength, for a string of the host's and without a RastPort. */
export function textWidth(font: TextFont, text: string, style = PLAIN): number {
  return layOut(font, encodeLatin1(text), style).width;
}

export function TextLength(os: Os, rp: RastPort, string: number, count: number): number {
  return lineOf(os, rp, charactersAt(os, string, count))?.width ?? 0;
}

function setExtent(result: Extent, width: number, extent: Rect): void {
  result.te_Width = width;
  result.te_Height = heightOf(extent);
  result.te_Extent.set(extent);
}

export function TextExtent(
  os: Os,
  rp: RastPort,
  string: number,
  count: number,
  result: Extent,
): number {
  const line = lineOf(os, rp, charactersAt(os, string, count));
  if (line) setExtent(result, line.width, line.extent);
  return line?.width ?? 0;
}

function fitsIn({ width, extent }: TextLine, limit: Extent): boolean {
  const { MinX, MinY, MaxX, MaxY } = limit.te_Extent;
  return (
    Math.abs(width) <= limit.te_Width &&
    heightOf(extent) <= limit.te_Height &&
    extent.MinX >= MinX &&
    extent.MaxX <= MaxX &&
    extent.MinY >= MinY &&
    extent.MaxY <= MaxY
  );
}

export function TextFit(
  os: Os,
  rp: RastPort,
  string: number,
  count: number,
  result: Extent,
  limit: Extent | null,
  direction: number,
  maxWidth: number,
  maxHeight: number,
): number {
  result.te_Width = result.te_Height = 0;
  result.te_Extent.set(rect(0, 0, 0, 0));
  const font = usableFontOf(os, rp);
  if (!font || font.tf_YSize > maxHeight) return 0;
  const line = new TextLine(font, rp);
  for (let index = 0; index < count; index++) {
    const at = os.memory.raw.physical(string + index * direction);
    line.add(os.memory.read8(at));
    const { width, extent } = line;
    const isReadable = os.memory.raw.firstForbidden(at, 1, false) === null;
    if (!isReadable || widthOf(extent) > maxWidth || (limit && !fitsIn(line, limit))) return index;
    setExtent(result, width, extent);
  }
  return count;
}

export function FontExtent(os: Os, font: TextFont, result: Extent): void {
  if (!hasTables(os, font)) return;
  const { tf_LoChar, tf_HiChar } = font;
  const lines = Array.from({ length: tf_HiChar - tf_LoChar + 1 }, (_, index) =>
    layOut(font, [tf_LoChar + index], PLAIN),
  );
  const widest = font.tf_Flags & FPF.REVPATH ? Math.min : Math.max;
  setExtent(
    result,
    widest(0, ...lines.map(({ width }) => width)),
    hullOf(lines.map(({ extent }) => extent)),
  );
}

/** Clears to the right of the pen in its line, and with `isToBottom` all the lines below. */
function clearFromPen(os: Os, rp: RastPort, isToBottom: boolean): void {
  const pen = rp.DrawMode === JAM2 ? rp.BgPen : 0;
  const bounds = boundsOf(os, rp);
  const top = rp.cp_y - rp.TxBaseline;
  const next = top + rp.TxHeight;
  fillRect(os, rp, intersection(bounds, rect(rp.cp_x, top, bounds.MaxX, next - 1)), pen);
  if (isToBottom) fillRect(os, rp, intersection(bounds, { ...bounds, MinY: next }), pen);
}

export function ClearEOL(os: Os, rp: RastPort): void {
  clearFromPen(os, rp, false);
}

export function ClearScreen(os: Os, rp: RastPort): void {
  clearFromPen(os, rp, true);
}
