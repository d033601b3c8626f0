/** intuition/screens.h. */
import { NODE } from '../exec/lists';
import { Task } from '../exec/tasks';
import { BitMap } from '../graphics/gfx';
import { Layer, Layer_Info, RastPort } from '../graphics/rastport';
import { TextAttr, TextFont } from '../graphics/text';
import { ViewPort } from '../graphics/view';
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, array, BYTE, MASK, STRPTR, UBYTE, ULONG, UWORD, WORD, WORD_MASK } from '../types';
import { TAG } from '../utility';
import { Gadget } from './gadgets';
import { Image } from './imagery';

export const DRI_VERSION = 2;
export const DRIF_NEWLOOK = 1;

/** These are the indexes of dri_Pens. */
export const PEN = {
  DETAILPEN: 0,
  BLOCKPEN: 1,
  TEXTPEN: 2,
  SHINEPEN: 3,
  SHADOWPEN: 4,
  FILLPEN: 5,
  FILLTEXTPEN: 6,
  BACKGROUNDPEN: 7,
  HIGHLIGHTTEXTPEN: 8,
  BARDETAILPEN: 9,
  BARBLOCKPEN: 10,
  BARTRIMPEN: 11,
} as const;
export const NUMDRIPENS = 12;
/** In SA_Pens, these four values stand for the complements of pens 3 to 0. */
export const PEN_C3 = 0xfefc;
export const PEN_C0 = 0xfeff;

export class Resolution extends struct('Resolution', { X: UWORD, Y: UWORD }) {}

export class DrawInfo extends struct('DrawInfo', {
  dri_Version: UWORD,
  dri_NumPens: UWORD,
  dri_Pens: APTR,
  dri_Font: ref(() => TextFont),
  dri_Depth: UWORD,
  dri_Resolution: embedded(Resolution),
  dri_Flags: MASK,
  dri_CheckMark: pointer(() => Image),
  dri_AmigaKey: pointer(() => Image),
  dri_Reserved: array(ULONG, 5),
}) {
  /** Returns the pen for one of the roles in `PEN`. */
  pen(role: number): number {
    return UWORD.read(this.memory, this.dri_Pens + role * UWORD.size);
  }
}

/** These are the bits of a screen's Flags, and of the Type of a NewScreen or a NewWindow. */
export const SCREEN = {
  SCREENTYPE: 0xf,
  WBENCHSCREEN: 0x1,
  PUBLICSCREEN: 0x2,
  CUSTOMSCREEN: 0xf,
  SHOWTITLE: 0x10,
  BEEPING: 0x20,
  CUSTOMBITMAP: 0x40,
  SCREENBEHIND: 0x80,
  SCREENQUIET: 0x100,
  SCREENHIRES: 0x200,
  PENSHARED: 0x400,
  NS_EXTENDED: 0x1000,
  AUTOSCROLL: 0x4000,
} as const;

/** As a width or a height, this stands for that of the display clip. */
export const STDSCREENSIZE = -1;

export const SCREEN_FIELDS = {
  NextScreen: APTR,
  FirstWindow: APTR,
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  MouseY: WORD,
  MouseX: WORD,
  Flags: WORD_MASK,
  Title: STRPTR,
  DefaultTitle: STRPTR,
  BarHeight: BYTE,
  BarVBorder: BYTE,
  BarHBorder: BYTE,
  MenuVBorder: BYTE,
  MenuHBorder: BYTE,
  WBorTop: BYTE,
  WBorLeft: BYTE,
  WBorRight: BYTE,
  WBorBottom: BYTE,
  Font: ref(() => TextAttr),
  ViewPort: embedded(ViewPort),
  RastPort: embedded(RastPort),
  BitMap: embedded(BitMap),
  LayerInfo: embedded(Layer_Info),
  FirstGadget: pointer(() => Gadget),
  DetailPen: UBYTE,
  BlockPen: UBYTE,
  SaveColor0: WORD_MASK,
  BarLayer: pointer(() => Layer),
  ExtData: APTR,
  UserData: APTR,
};

export class Screen extends struct('Screen', SCREEN_FIELDS) {}

const NEW_SCREEN = {
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  Depth: WORD,
  DetailPen: UBYTE,
  BlockPen: UBYTE,
  ViewModes: WORD_MASK,
  Type: WORD_MASK,
  Font: pointer(() => TextAttr),
  DefaultTitle: STRPTR,
  Gadgets: APTR,
  CustomBitMap: pointer(() => BitMap),
};

export class NewScreen extends struct('NewScreen', NEW_SCREEN) {}
export class ExtNewScreen extends struct('ExtNewScreen', { ...NEW_SCREEN, Extension: APTR }) {}

const SA_Dummy = TAG.USER + 32;
export const SA = {
  Left: SA_Dummy + 0x1,
  Top: SA_Dummy + 0x2,
  Width: SA_Dummy + 0x3,
  Height: SA_Dummy + 0x4,
  Depth: SA_Dummy + 0x5,
  DetailPen: SA_Dummy + 0x6,
  BlockPen: SA_Dummy + 0x7,
  Title: SA_Dummy + 0x8,
  Colors: SA_Dummy + 0x9,
  ErrorCode: SA_Dummy + 0xa,
  Font: SA_Dummy + 0xb,
  SysFont: SA_Dummy + 0xc,
  Type: SA_Dummy + 0xd,
  BitMap: SA_Dummy + 0xe,
  PubName: SA_Dummy + 0xf,
  PubSig: SA_Dummy + 0x10,
  PubTask: SA_Dummy + 0x11,
  DisplayID: SA_Dummy + 0x12,
  DClip: SA_Dummy + 0x13,
  Overscan: SA_Dummy + 0x14,
  ShowTitle: SA_Dummy + 0x16,
  Behind: SA_Dummy + 0x17,
  Quiet: SA_Dummy + 0x18,
  AutoScroll: SA_Dummy + 0x19,
  Pens: SA_Dummy + 0x1a,
  FullPalette: SA_Dummy + 0x1b,
  ColorMapEntries: SA_Dummy + 0x1c,
  Parent: SA_Dummy + 0x1d,
  Draggable: SA_Dummy + 0x1e,
  Exclusive: SA_Dummy + 0x1f,
  SharePens: SA_Dummy + 0x20,
  BackFill: SA_Dummy + 0x21,
  Interleaved: SA_Dummy + 0x22,
  Colors32: SA_Dummy + 0x23,
  VideoControl: SA_Dummy + 0x24,
  FrontChild: SA_Dummy + 0x25,
  BackChild: SA_Dummy + 0x26,
  LikeWorkbench: SA_Dummy + 0x27,
  MinimizeISG: SA_Dummy + 0x29,
} as const;

export const OSERR = {
  NOMONITOR: 1,
  NOCHIPS: 2,
  NOMEM: 3,
  NOCHIPMEM: 4,
  PUBNOTUNIQUE: 5,
  UNKNOWNMODE: 6,
  TOODEEP: 7,
  ATTACHFAIL: 8,
  NOTAVAILABLE: 9,
} as const;

export const OSCAN = { TEXT: 1, STANDARD: 2, MAX: 3, VIDEO: 4 } as const;

export class ColorSpec extends struct('ColorSpec', {
  ColorIndex: WORD,
  Red: UWORD,
  Green: UWORD,
  Blue: UWORD,
}) {}

export const PSNF_PRIVATE = 1;
export const MAXPUBSCREENNAME = 139;
export const PUB_SCREEN_MODE = { SHANGHAI: 0x1, POPPUBSCREEN: 0x2 } as const;

export class PubScreenNode extends struct('PubScreenNode', {
  psn_Node: NODE,
  psn_Screen: ref(() => Screen),
  psn_Flags: WORD_MASK,
  psn_Size: WORD,
  psn_VisitorCount: WORD,
  psn_SigTask: pointer(() => Task),
  psn_SigBit: UBYTE,
}) {}

export const SDEPTH = { TOFRONT: 0, TOBACK: 1, INFAMILY: 2 } as const;
export const SPOS = { RELATIVE: 0, ABSOLUTE: 1, MAKEVISIBLE: 2, FORCEDRAG: 4 } as const;
export const SB = { SCREEN_BITMAP: 1, COPY_BITMAP: 2 } as const;

export class ScreenBuffer extends struct('ScreenBuffer', {
  sb_BitMap: ref(() => BitMap),
  sb_DBufInfo: APTR,
}) {}
