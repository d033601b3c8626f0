/** Gives the fonts that are in memory the form in which text is recognised. */
import { GfxBase } from '../../abi/graphics/gfxbase';
import { FS_NORMAL, FSF, TextFont } from '../../abi/graphics/text';
import { listMembers } from '../../abi/list-walks';
import { gfxBaseAddress } from '../../os/graphics/base';
import { layOut } from '../../os/graphics/text/layout';
import { textMask } from '../../os/graphics/text/render';
import type { Os } from '../../os/kernel/os';
import { type Glyph, MAX_HEIGHT, type Typeface } from './read-text';

const MAX_FONTS = 12;
const MAX_GLYPH_WIDTH = 64;
/** The vertical bars are left out, since the edge of a button looks just like one. */
const CHARACTERS = Array.from({ length: 0x100 }, (_, code) => String.fromCharCode(code)).filter(
  (char) => /[!-{}~¡-¥§-¬®-ÿ]/.test(char),
);

function glyphOf(os: Os, font: TextFont, char: string, style: number): Glyph[] {
  const { extent, width: advance } = layOut(font, [char.charCodeAt(0)], {
    AlgoStyle: style,
    TxSpacing: 0,
  });
  const isPlausible = advance > 0 && extent.MaxX - extent.MinX < MAX_GLYPH_WIDTH;
  const mask = isPlausible ? textMask(os.memory.raw, font, char, style) : null;
  if (!mask) return [];
  const columns = new Array<number>(mask.width).fill(0);
  mask.pixels.forEach((ink, at) => {
    const x = at % mask.width;
    columns[x] = (columns[x] ?? 0) | (ink << Math.floor(at / mask.width));
  });
  const [first, last] = [columns.findIndex(Boolean), columns.findLastIndex(Boolean)];
  return first < 0
    ? []
    : [{ char, columns: columns.slice(first, last + 1), left: extent.MinX + first, advance }];
}

export function typefaces(os: Os): Typeface[] {
  const address = gfxBaseAddress(os).value;
  const { rows } = listMembers(
    TextFont,
    address ? [new GfxBase(os.memory.raw, address).TextFonts] : [],
  );
  return rows
    .filter(({ tf_YSize, tf_Baseline }) => tf_YSize <= MAX_HEIGHT && tf_Baseline < tf_YSize)
    .slice(0, MAX_FONTS)
    .flatMap((font) =>
      [FS_NORMAL, FSF.BOLD].map((style) => ({
        height: font.tf_YSize,
        baseline: font.tf_Baseline,
        spaceWidth: layOut(font, [' '.charCodeAt(0)], { AlgoStyle: style, TxSpacing: 0 }).width,
        glyphs: CHARACTERS.flatMap((char) => glyphOf(os, font, char, style)),
      })),
    );
}
