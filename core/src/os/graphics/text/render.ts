/** Draws a line of text into a one-bit image, with its soft styles. */
import type { Rect } from '../../../abi/graphics/gfx';
import { FSF, TextFont } from '../../../abi/graphics/text';
import { encodeLatin1 } from '../../../abi/memory';
import type { PagedMemory } from '../../../machine/paged-memory';
import { Bits, type BitSource, firstBits, LONG_BITS, MAX_PIXELS, Stencil } from '../drawing/bits';
import { heightOf, widthOf } from '../drawing/rects';
import { layOut, slantOf, type TextLine } from './layout';

/** Returns the part of a font's strike that a line's glyphs lie in. */
export function strikeAreaOf({ glyphs, top, bottom }: TextLine): Rect {
  const MaxX = glyphs.reduce((end, { offset, width }) => Math.max(end, offset + width - 1), 0);
  return { MinX: 0, MinY: 0, MaxX, MaxY: bottom - top };
}

/** The line leaves a gap of one pixel on each side of a descender. */
function underline(stencil: Stencil, y: number): void {
  const { MinX, MinY, MaxX, MaxY } = stencil.area;
  if (y < MinY || y > MaxY) return;
  const ink = Stencil.copyOf(stencil, { MinX, MinY: y, MaxX, MaxY: y });
  for (let x = MinX; x <= MaxX; x += LONG_BITS)
    stencil.add(x, y, ~(ink.longAt(x - 1, y) | ink.longAt(x, y) | ink.longAt(x + 1, y)));
}

/** Renders the part of a line that lies in `area`, when its pen starts at (`penX`, `penY`). */
export function renderLine(
  line: TextLine,
  strike: BitSource,
  penX: number,
  penY: number,
  area: Rect,
): Stencil {
  const stencil = new Stencil(area);
  const { top, bottom, style, smear } = line;
  // Only the glyphs of a corrupt font overlap so much that they use this up.
  let budget = MAX_PIXELS;
  for (let y = area.MinY; y <= area.MaxY; y++) {
    const origin = penX + (style & FSF.ITALIC ? slantOf(y - penY) : 0);
    for (const { x, offset, width } of line.glyphs) {
      if ((budget -= 1 + (width >> 5)) < 0) return stencil;
      for (let column = 0; column < width; column += LONG_BITS) {
        const bits = strike.longAt(offset + column, y - penY - top) & firstBits(width - column);
        stencil.add(origin + x + column, y, bits);
        if (smear) stencil.add(origin + x + column + smear, y, bits);
      }
    }
  }
  if (style & FSF.UNDERLINED) underline(stencil, penY + Math.min(1, bottom));
  return stencil;
}

export interface TextMask {
  readonly width: number;
  readonly height: number;
  /** Each pixel has a byte, which is 1 where the text has ink. */
  readonly pixels: Uint8Array;
}

/**
 * Returns the pixels of a string, over the whole of its TextExtent. It reads without the checks,
 * and returns null if the string is empty or the font is corrupt.
 */
export function textMask(
  memory: PagedMemory,
  { address }: Pick<TextFont, 'address'>,
  text: string,
  style = 0,
): TextMask | null {
  const font = new TextFont(memory, address);
  const line = layOut(font, encodeLatin1(text), { AlgoStyle: style, TxSpacing: 0 });
  const area = line.extent;
  const [data, { MaxX, MaxY }] = [memory.physical(font.tf_CharData), strikeAreaOf(line)];
  const strikeSize = MaxY * font.tf_Modulo + (MaxX >> 3) + 1;
  if (!Stencil.canCover(area) || memory.firstForbidden(data, strikeSize, false) !== null)
    return null;
  const stencil = renderLine(line, new Bits(memory.data, data, font.tf_Modulo), 0, 0, area);
  const [width, height] = [widthOf(area), heightOf(area)];
  const pixels = new Uint8Array(width * height).map((_, at) =>
    Number(stencil.isSet(area.MinX + (at % width), area.MinY + Math.floor(at / width))),
  );
  return { width, height, pixels };
}
