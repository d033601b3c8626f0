/** Reads the two files of a bitmap font: its list of sizes, and the executable that holds one size. */
import { DFH_ID, DiskFontHeader, FCH_ID, MAXFONTPATH, OFCH_ID, TFCH_ID } from '../abi/diskfont';
import { MAX_DEPTH } from '../abi/graphics/gfx';
import { ColorTextFont, FSF, type TextFont } from '../abi/graphics/text';
import type { Memory } from '../abi/memory';
import { type FieldType, ULONG, UWORD, WORD } from '../abi/types';
import { ByteReader } from './byte-reader';
import { memoryOf } from './disk/byte-memory';
import { FormatError } from './format-error';
import { parseExecutable } from './parse-executable';

/** No font that an Amiga could draw is larger. */
export const MAX_FONT_BYTES = 4 * 1024 * 1024;
const MAX_COLOURS = 256;
/** Some editors leave out the last entry of the last table. */
const SLACK_BYTES = 4;

export interface FontEntry {
  /** The path starts at the drawer that the list is in. */
  readonly path: string;
  readonly ta_YSize: number;
  readonly ta_Style: number;
  readonly ta_Flags: number;
}

export function parseFontContents(bytes: Uint8Array): FontEntry[] {
  const reader = new ByteReader(bytes);
  if (![FCH_ID, TFCH_ID, OFCH_ID].includes(reader.word()))
    throw new FormatError('it is not the contents file of a font');
  reader.context = 'the list of sizes';
  return Array.from({ length: reader.word() }, () => ({
    path: reader.text(MAXFONTPATH),
    ta_YSize: reader.word(),
    ta_Style: reader.byte() & ~FSF.TAGGED,
    ta_Flags: reader.byte(),
  }));
}

const METRICS = [
  ...['tf_YSize', 'tf_Style', 'tf_Flags', 'tf_XSize', 'tf_Baseline'],
  ...['tf_BoldSmear', 'tf_LoChar', 'tf_HiChar', 'tf_Modulo'],
] as const;
const COLOUR_FIELDS = [
  ...['ctf_Flags', 'ctf_Depth', 'ctf_FgColor', 'ctf_Low'],
  ...['ctf_High', 'ctf_PlanePick', 'ctf_PlaneOnOff'],
] as const;

export interface BitmapFont {
  readonly metrics: Readonly<Pick<TextFont, (typeof METRICS)[number]>>;
  /** Each has all the glyphs side by side. Only a colour font has more than one. */
  readonly planes: readonly Uint8Array[];
  /** The high word of each is a glyph's first column, and the low word is its width. */
  readonly locations: readonly number[];
  readonly spacing: readonly number[] | null;
  readonly kerning: readonly number[] | null;
  readonly colour: {
    readonly fields: Readonly<Pick<ColorTextFont, (typeof COLOUR_FIELDS)[number]>>;
    readonly palette: readonly number[] | null;
  } | null;
}

function pick<T, Key extends keyof T>(from: T, keys: readonly Key[]): Pick<T, Key> {
  return Object.fromEntries(keys.map((key) => [key, from[key]])) as Pick<T, Key>;
}

function tableAt(
  memory: Memory,
  address: number,
  type: FieldType<number>,
  length: number,
): number[] {
  return Array.from({ length }, (_, index) => type.read(memory, address + index * type.size));
}

function colourOf(font: ColorTextFont): BitmapFont['colour'] {
  const colours = font.ctf_ColorFontColors;
  const count = Math.min(colours?.cfc_Count ?? 0, MAX_COLOURS);
  const palette = colours && tableAt(font.memory, colours.cfc_ColorTable, UWORD, count);
  return { fields: pick(font, COLOUR_FIELDS), palette };
}

/** Copies a font out of whatever memory it lies in. After the last character comes one for all others. */
export function readBitmapFont(
  font: TextFont,
  bytesAt: (address: number, length: number) => Uint8Array,
): BitmapFont {
  const { memory, tf_CharSpace, tf_CharKern } = font;
  const metrics = pick(font, METRICS);
  const coloured = metrics.tf_Style & FSF.COLORFONT ? font.as(ColorTextFont) : null;
  const depth = coloured?.ctf_Depth ?? 1;
  const glyphs = metrics.tf_HiChar - metrics.tf_LoChar + 2;
  const planeBytes = metrics.tf_Modulo * metrics.tf_YSize;
  if (glyphs < 2 || planeBytes === 0) throw new FormatError('the font has no characters');
  if (depth < 1 || depth > MAX_DEPTH || planeBytes * depth > MAX_FONT_BYTES)
    throw new FormatError('the size of the font is impossible');
  const planeAt = (index: number): number => coloured?.ctf_CharData.at(index) ?? font.tf_CharData;
  return {
    metrics,
    planes: Array.from({ length: depth }, (_, index) => bytesAt(planeAt(index), planeBytes)),
    locations: tableAt(memory, font.tf_CharLoc, ULONG, glyphs),
    spacing: tf_CharSpace ? tableAt(memory, tf_CharSpace, WORD, glyphs) : null,
    kerning: tf_CharKern ? tableAt(memory, tf_CharKern, WORD, glyphs) : null,
    colour: coloured && colourOf(coloured),
  };
}

/** Lays the sections out one after another from address zero, as a loader would. */
function loadedImage(bytes: Uint8Array): Uint8Array {
  const { sections } = parseExecutable(bytes);
  let end = 0;
  const starts = sections.map(({ size }) => (end += size) - size);
  if (end > MAX_FONT_BYTES) throw new FormatError('it is too large for a font');
  const image = new Uint8Array(end + SLACK_BYTES);
  const memory = memoryOf(image);
  for (const [index, { data, relocations }] of sections.entries()) {
    const start = starts[index] ?? 0;
    image.set(data, start);
    for (const { offset, target } of relocations)
      memory.write32(start + offset, memory.read32(start + offset) + (starts[target ?? 0] ?? 0));
  }
  return image;
}

export function parseDiskFont(bytes: Uint8Array): BitmapFont {
  try {
    const image = loadedImage(bytes);
    const header = new DiskFontHeader(memoryOf(image), ULONG.size);
    if (header.dfh_FileID !== DFH_ID) throw new FormatError('it is not a font');
    const bytesAt = (at: number, length: number): Uint8Array =>
      new Uint8Array(image.buffer, at, length);
    return readBitmapFont(header.dfh_TF, bytesAt);
  } catch (error) {
    throw error instanceof RangeError ? new FormatError('a table lies outside the font') : error;
  }
}
