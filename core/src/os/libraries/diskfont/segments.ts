/** Puts a font into guest memory as one segment, which UnLoadSeg can free. */
import { DFH_ID, DiskFontHeader, FONT_FILE_CODE, MAXFONTNAME } from '../../../abi/diskfont';
import { NT } from '../../../abi/exec/lists';
import { ColorFontColors, ColorTextFont, FSF, TextFont } from '../../../abi/graphics/text';
import { writeString } from '../../../abi/memory';
import { embedded, struct } from '../../../abi/struct';
import { APTR, BPTR, toBptr, ULONG, type ValueType, WORD } from '../../../abi/types';
import { type BitmapFont, readBitmapFont } from '../../../formats/disk-font';
import { unlessDamaged } from '../../../formats/format-error';
import { newStruct } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';

class FontSegment extends struct('FontSegment', {
  next: BPTR,
  code: ULONG,
  header: embedded(DiskFontHeader),
}) {}

/** A colour font has more fields, and its palette has a header. */
const COLOUR_BYTES = ColorTextFont.size - TextFont.size + ColorFontColors.size;

function roomFor({ planes, locations, spacing, kerning, colour }: BitmapFont): number {
  const words = [spacing, kerning, colour?.palette].reduce(
    (sum, each) => sum + (each?.length ?? 0),
    0,
  );
  const bytes = planes.reduce((sum, { length }) => sum + length + (length % 2), 0);
  return (colour ? COLOUR_BYTES : 0) + locations.length * ULONG.size + words * WORD.size + bytes;
}

/** Returns null if there is not enough memory. */
export function newFontSegment(
  os: Os,
  font: BitmapFont,
  name: string,
  allocator?: string,
): DiskFontHeader | null {
  const { memory } = os;
  const segment = newStruct(os, FontSegment, roomFor(font), allocator);
  if (!segment) return null;
  let next = segment.address + FontSegment.size + (font.colour ? COLOUR_BYTES : 0);
  const take = (bytes: number): number => (next += bytes + (bytes % 2)) - bytes - (bytes % 2);
  const table = (values: readonly number[] | null, type: ValueType<number>): number => {
    const address = values ? take(values.length * type.size) : 0;
    values?.forEach((value, index) => type.write(memory, address + index * type.size, value));
    return address;
  };
  const planes = font.planes.map((plane) => {
    const address = take(plane.length);
    memory.writeBytes(address, plane);
    return address;
  });

  const { header } = segment;
  const text = header.dfh_TF;
  segment.code = FONT_FILE_CODE;
  Object.assign(header, { dfh_FileID: DFH_ID, dfh_Segment: toBptr(segment.address) });
  writeString(memory, header.dfh_Name.address, name.slice(0, MAXFONTNAME - 1));
  for (const node of [header.dfh_DF, text.tf_Message.mn_Node])
    Object.assign(node, { ln_Type: NT.FONT, ln_Name: header.dfh_Name.address });
  Object.assign(text, font.metrics, { tf_Style: font.metrics.tf_Style & ~FSF.TAGGED });
  text.tf_CharData = planes[0] ?? 0;
  text.tf_CharLoc = table(font.locations, ULONG);
  text.tf_CharSpace = table(font.spacing, WORD);
  text.tf_CharKern = table(font.kerning, WORD);
  if (!font.colour) return header;

  const coloured = Object.assign(text.as(ColorTextFont), font.colour.fields);
  for (const [index, plane] of planes.entries())
    APTR.write(memory, coloured.ctf_CharData.address + index * APTR.size, plane);
  const { palette } = font.colour;
  const colours = new ColorFontColors(memory, coloured.address + ColorTextFont.size);
  Object.assign(colours, { cfc_Count: palette?.length ?? 0, cfc_ColorTable: table(palette, WORD) });
  coloured.ctf_ColorFontColors = palette && colours;
  return header;
}

/** Returns null if the font's fields make no sense. */
export function bitmapFontAt(os: Os, font: TextFont): BitmapFont | null {
  const bytesAt = (address: number, length: number): Uint8Array =>
    os.memory.readBytes(address, length);
  return unlessDamaged(() => readBitmapFont(font, bytesAt)) ?? null;
}
