/** diskfont/diskfont.h. */
import { NODE } from './exec/lists';
import { FontFlags, FontStyle, TextAttr, TextFont, TTextAttr } from './graphics/text';
import { embedded, struct } from './struct';
import { array, BPTR, UBYTE, UWORD } from './types';

export const MAXFONTPATH = 256;
export const MAXFONTNAME = 32;
export const FCH_ID = 0x0f00;
/** These two mark contents that have tags, and those of an outline font. */
export const TFCH_ID = 0x0f02;
export const OFCH_ID = 0x0f03;
export const DFH_ID = 0x0f80;

export const AFF = { MEMORY: 1 << 0, DISK: 1 << 1, SCALED: 1 << 2, TAGGED: 1 << 16 } as const;

/** The FontContents follow. */
export class FontContentsHeader extends struct('FontContentsHeader', {
  fch_FileID: UWORD,
  fch_NumEntries: UWORD,
}) {}

export class FontContents extends struct('FontContents', {
  fc_FileName: array(UBYTE, MAXFONTPATH),
  fc_YSize: UWORD,
  fc_Style: FontStyle,
  fc_Flags: FontFlags,
}) {}

export class DiskFontHeader extends struct('DiskFontHeader', {
  dfh_DF: NODE,
  dfh_FileID: UWORD,
  dfh_Revision: UWORD,
  dfh_Segment: BPTR,
  dfh_Name: array(UBYTE, MAXFONTNAME),
  dfh_TF: embedded(TextFont),
}) {}

/** A font file begins with `moveq #-1,d0` and `rts`, in case it is run. Its header follows. */
export const FONT_FILE_CODE = 0x70ff4e75;

/** The AvailFonts or TAvailFonts follow. */
export class AvailFontsHeader extends struct('AvailFontsHeader', { afh_NumEntries: UWORD }) {}

export class AvailFont extends struct('AvailFonts', {
  af_Type: UWORD,
  af_Attr: embedded(TextAttr),
}) {}

export class TAvailFont extends struct('TAvailFonts', {
  taf_Type: UWORD,
  taf_Attr: embedded(TTextAttr),
}) {}
