/** graphics/text.h. */
import { MESSAGE } from '../exec/tasks';
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, array, flagsOf, STRPTR, UBYTE, UWORD, WORD_MASK } from '../types';
import { TAG } from '../utility';
import { MAX_DEPTH, Rectangle } from './gfx';

export const FS_NORMAL = 0;
export const FSF = {
  UNDERLINED: 1 << 0,
  BOLD: 1 << 1,
  ITALIC: 1 << 2,
  EXTENDED: 1 << 3,
  COLORFONT: 1 << 6,
  TAGGED: 1 << 7,
} as const;
export const FPF = {
  ROMFONT: 1 << 0,
  DISKFONT: 1 << 1,
  REVPATH: 1 << 2,
  TALLDOT: 1 << 3,
  WIDEDOT: 1 << 4,
  PROPORTIONAL: 1 << 5,
  DESIGNED: 1 << 6,
  REMOVED: 1 << 7,
} as const;
export const FontStyle = flagsOf(UBYTE, FSF);
export const FontFlags = flagsOf(UBYTE, FPF);

export const TA = { DeviceDPI: TAG.USER + 1 } as const;
export const MAXFONTMATCHWEIGHT = 32767;

export class TextAttr extends struct('TextAttr', {
  ta_Name: STRPTR,
  ta_YSize: UWORD,
  ta_Style: FontStyle,
  ta_Flags: FontFlags,
}) {}
export const TEXT_ATTR = ref(() => TextAttr);

export class TTextAttr extends struct('TTextAttr', {
  tta_Name: STRPTR,
  tta_YSize: UWORD,
  tta_Style: FontStyle,
  tta_Flags: FontFlags,
  tta_Tags: APTR,
}) {}

export class TextFont extends struct('TextFont', {
  tf_Message: MESSAGE,
  tf_YSize: UWORD,
  tf_Style: FontStyle,
  tf_Flags: FontFlags,
  tf_XSize: UWORD,
  tf_Baseline: UWORD,
  tf_BoldSmear: UWORD,
  tf_Accessors: UWORD,
  tf_LoChar: UBYTE,
  tf_HiChar: UBYTE,
  tf_CharData: APTR,
  tf_Modulo: UWORD,
  tf_CharLoc: APTR,
  tf_CharSpace: APTR,
  tf_CharKern: APTR,
}) {
  get name(): string {
    return this.tf_Message.mn_Node.name;
  }
}
export const FONT = ref(() => TextFont);

/** tf_CharLoc has one of these for each glyph. It gives the glyph's place in the strike, in bits. */
export class CharLoc extends struct('CharLoc', { offset: UWORD, width: UWORD }) {}

export const TE0F = { NOREMFONT: 1 << 0 } as const;

/** A font's mn_ReplyPort points to this once ExtendFont has seen the font. */
export class TextFontExtension extends struct('TextFontExtension', {
  tfe_MatchWord: WORD_MASK,
  tfe_Flags0: flagsOf(UBYTE, TE0F),
  tfe_Flags1: UBYTE,
  tfe_BackPtr: pointer(() => TextFont),
  tfe_OrigReplyPort: APTR,
  tfe_Tags: APTR,
  tfe_OFontPatchS: APTR,
  tfe_OFontPatchK: APTR,
}) {}

export const CT = { COLORFONT: 1 << 0, GREYFONT: 1 << 1, ANTIALIAS: 1 << 2 } as const;
export const CTF = { MAPCOLOR: 1 << 0 } as const;

export class ColorFontColors extends struct('ColorFontColors', {
  cfc_Reserved: UWORD,
  cfc_Count: UWORD,
  cfc_ColorTable: APTR,
}) {}

export class ColorTextFont extends struct('ColorTextFont', {
  ctf_TF: embedded(TextFont),
  ctf_Flags: flagsOf(UWORD, CT),
  ctf_Depth: UBYTE,
  ctf_FgColor: UBYTE,
  ctf_Low: UBYTE,
  ctf_High: UBYTE,
  ctf_PlanePick: UBYTE,
  ctf_PlaneOnOff: UBYTE,
  ctf_ColorFontColors: pointer(() => ColorFontColors),
  ctf_CharData: array(APTR, MAX_DEPTH),
}) {}

export class TextExtent extends struct('TextExtent', {
  te_Width: UWORD,
  te_Height: UWORD,
  te_Extent: embedded(Rectangle),
}) {}
