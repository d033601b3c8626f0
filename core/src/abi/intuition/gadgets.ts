/** The gadgets of intuition/intuition.h. */
import { pointer, struct } from '../struct';
import { APTR, flagsOf, LONG, MASK, STRPTR, ULONG, UWORD, WORD, WORD_MASK } from '../types';
import { linked } from './linked';
import { IntuiText } from './imagery';

export const GFLG = {
  GADGHIGHBITS: 0x3,
  GADGHCOMP: 0x0,
  GADGHBOX: 0x1,
  GADGHIMAGE: 0x2,
  GADGHNONE: 0x3,
  GADGIMAGE: 0x4,
  RELBOTTOM: 0x8,
  RELRIGHT: 0x10,
  RELWIDTH: 0x20,
  RELHEIGHT: 0x40,
  RELSPECIAL: 0x4000,
  SELECTED: 0x80,
  DISABLED: 0x100,
  LABELMASK: 0x3000,
  LABELITEXT: 0x0,
  LABELSTRING: 0x1000,
  LABELIMAGE: 0x2000,
  TABCYCLE: 0x200,
  STRINGEXTEND: 0x400,
  IMAGEDISABLE: 0x800,
  EXTENDED: 0x8000,
} as const;

export const GACT = {
  RELVERIFY: 0x1,
  IMMEDIATE: 0x2,
  ENDGADGET: 0x4,
  FOLLOWMOUSE: 0x8,
  RIGHTBORDER: 0x10,
  LEFTBORDER: 0x20,
  TOPBORDER: 0x40,
  BOTTOMBORDER: 0x80,
  BORDERSNIFF: 0x8000,
  TOGGLESELECT: 0x100,
  BOOLEXTEND: 0x2000,
  STRINGLEFT: 0x0,
  STRINGCENTER: 0x200,
  STRINGRIGHT: 0x400,
  LONGINT: 0x800,
  ALTKEYMAP: 0x1000,
  STRINGEXTEND: 0x2000,
  ACTIVEGADGET: 0x4000,
} as const;

export const GTYP = {
  GADGETTYPE: 0xfc00,
  SCRGADGET: 0x4000,
  GZZGADGET: 0x2000,
  REQGADGET: 0x1000,
  SYSGADGET: 0x8000,
  SYSTYPEMASK: 0xf0,
  SIZING: 0x10,
  WDRAGGING: 0x20,
  SDRAGGING: 0x30,
  WDEPTH: 0x40,
  SDEPTH: 0x50,
  WZOOM: 0x60,
  SUNUSED: 0x70,
  CLOSE: 0x80,
  GTYPEMASK: 0x7,
  BOOLGADGET: 0x1,
  GADGET0002: 0x2,
  PROPGADGET: 0x3,
  STRGADGET: 0x4,
  CUSTOMGADGET: 0x5,
} as const;

export const GMORE = { BOUNDS: 0x1, GADGETHELP: 0x2, SCROLLRASTER: 0x4 } as const;

const GADGET = {
  NextGadget: APTR,
  LeftEdge: WORD,
  TopEdge: WORD,
  Width: WORD,
  Height: WORD,
  Flags: WORD_MASK,
  Activation: WORD_MASK,
  GadgetType: WORD_MASK,
  GadgetRender: APTR,
  SelectRender: APTR,
  GadgetText: pointer(() => IntuiText),
  MutualExclude: MASK,
  SpecialInfo: APTR,
  GadgetID: UWORD,
  UserData: APTR,
};

export class Gadget extends struct('Gadget', GADGET) {}

/** A gadget has these further fields only if it has GFLG_EXTENDED. */
export const EXT_GADGET_FIELDS = {
  ...GADGET,
  MoreFlags: flagsOf(ULONG, GMORE),
  BoundsLeftEdge: WORD,
  BoundsTopEdge: WORD,
  BoundsWidth: WORD,
  BoundsHeight: WORD,
};

export class ExtGadget extends struct('ExtGadget', EXT_GADGET_FIELDS) {}

/** Returns a gadget and all that follow it, or only so many if `count` is not negative. */
export function gadgetsFrom(first: Gadget | null, count = -1): Gadget[] {
  if (!first || count === 0) return [];
  let left = count;
  return linked(first.memory, Gadget, first.address, (each) => (--left ? each.NextGadget : 0));
}

export const BOOLMASK = 1;

export class BoolInfo extends struct('BoolInfo', {
  Flags: WORD_MASK,
  Mask: APTR,
  Reserved: ULONG,
}) {}

export const PROP = {
  AUTOKNOB: 0x1,
  FREEHORIZ: 0x2,
  FREEVERT: 0x4,
  PROPBORDERLESS: 0x8,
  PROPNEWLOOK: 0x10,
  KNOBHIT: 0x100,
} as const;

export const KNOBHMIN = 6;
export const KNOBVMIN = 4;
export const MAXBODY = 0xffff;
export const MAXPOT = 0xffff;

export class PropInfo extends struct('PropInfo', {
  Flags: flagsOf(UWORD, PROP),
  HorizPot: UWORD,
  VertPot: UWORD,
  HorizBody: UWORD,
  VertBody: UWORD,
  CWidth: UWORD,
  CHeight: UWORD,
  HPotRes: UWORD,
  VPotRes: UWORD,
  LeftBorder: UWORD,
  TopBorder: UWORD,
}) {}

export class StringInfo extends struct('StringInfo', {
  Buffer: STRPTR,
  UndoBuffer: STRPTR,
  BufferPos: WORD,
  MaxChars: WORD,
  DispPos: WORD,
  UndoPos: WORD,
  NumChars: WORD,
  DispCount: WORD,
  CLeft: WORD,
  CTop: WORD,
  Extension: APTR,
  LongInt: LONG,
  AltKeyMap: APTR,
}) {}
