/** Builds the two fonts that every Amiga has. They have Topaz's name and metrics, but not its glyphs. */
import { rowBytes } from '../../../abi/graphics/gfx';
import { CharLoc, FPF, FS_NORMAL, FSF, TextFont } from '../../../abi/graphics/text';
import { newString, newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { gfxBase } from '../base';
import { AddFont, TOPAZ } from './fonts';
import { largeGlyph, MISSING, smallGlyph } from './rom-glyphs';

const BASELINE = 6;
const [FIRST, LAST] = [0x20, 0xff];
const TOPAZ_8 = { width: 8, height: 8, style: FS_NORMAL, glyphOf: smallGlyph };
const TOPAZ_9 = { width: 10, height: 9, style: FSF.EXTENDED, glyphOf: largeGlyph };

function addRomFont(os: Os, { width, height, style, glyphOf }: typeof TOPAZ_8): number {
  // The glyph after the last character stands for all those that the font lacks.
  const count = LAST - FIRST + 2;
  const modulo = rowBytes(count * width);
  const font = newStruct(os, TextFont, count * CharLoc.size + modulo * height);
  if (!font) return 0;
  const locations = font.address + TextFont.size;
  // Every boot runs this, so both tables are built on the host and then written at once.
  const strikeAt = count * CharLoc.size;
  const tables = new DataView(new ArrayBuffer(strikeAt + modulo * height + 1));
  for (let index = 0, x = 0; index < count; index++, x += width) {
    tables.setUint16(index * CharLoc.size + CharLoc.offsets.offset, x);
    tables.setUint16(index * CharLoc.size + CharLoc.offsets.width, width);
    const glyph = glyphOf(FIRST + index > LAST ? MISSING : String.fromCharCode(FIRST + index));
    for (let row = 0, at = strikeAt + (x >> 3); row < height; row++, at += modulo)
      tables.setUint16(at, tables.getUint16(at) | ((glyph[row] ?? 0) << (16 - width - (x & 7))));
  }
  os.memory.writeBytes(locations, new Uint8Array(tables.buffer).subarray(0, -1));
  font.tf_Message.mn_Node.ln_Name = newString(os, TOPAZ);
  font.tf_YSize = height;
  font.tf_Style = style;
  font.tf_Flags = FPF.ROMFONT | FPF.DESIGNED;
  font.tf_XSize = width;
  font.tf_Baseline = BASELINE;
  font.tf_BoldSmear = 1;
  font.tf_LoChar = FIRST;
  font.tf_HiChar = LAST;
  font.tf_CharLoc = locations;
  font.tf_CharData = locations + strikeAt;
  font.tf_Modulo = modulo;
  AddFont(os, font);
  return font.address;
}

export function initFonts(os: Os): void {
  const base = gfxBase(os);
  base.TextFonts.initialise();
  addRomFont(os, TOPAZ_9);
  base.DefaultFont = addRomFont(os, TOPAZ_8);
  // Being the default counts as a use.
  new TextFont(os.memory, base.DefaultFont).tf_Accessors = 1;
}
