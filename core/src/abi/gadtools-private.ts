/** What GadTools keeps behind the public part of a gadget, and in a VisualInfo. */
import { KIND, type KindName } from './gadtools';
import { FontStyle, TextAttr, TextFont } from './graphics/text';
import { ObjectHeader } from './intuition/classes';
import { EXT_GADGET_FIELDS, type Gadget, PropInfo, StringInfo } from './intuition/gadgets';
import { IBox, Image, IntuiText } from './intuition/imagery';
import { DrawInfo, Screen } from './intuition/screens';
import { StringExtend } from './intuition/sghooks';
import { embedded, pointer, ref, type Struct, struct } from './struct';
import { APTR, array, BOOL, enumOf, LONG, MASK, STRPTR, UBYTE, UWORD, WORD } from './types';
import { Hook } from './utility';

export class VisualInfo extends struct('VisualInfo', {
  Screen: ref(() => Screen),
  DrawInfo: ref(() => DrawInfo),
}) {}

/** This bit of GadgetType marks the gadgets that GadTools has made. */
export const GTYP_GADTOOLS = 0x100;

/**
 * One call of CreateGadgetA may put several gadgets into the list. The program gets the main one,
 * which comes last, and the others are its parts.
 */
export const ROLE = {
  MAIN: 0,
  CONTEXT: 1,
  FRAME: 2,
  KNOB: 3,
  BACK: 4,
  FORWARD: 5,
  CHOICE: 6,
} as const;

const COMMON = {
  ...EXT_GADGET_FIELDS,
  /** This is the complement of the gadget's address, for as long as the gadget exists. */
  Signature: MASK,
  Kind: enumOf(UBYTE, KIND),
  Role: enumOf(UBYTE, ROLE),
  Main: APTR,
  /** This chains the parts from their main gadget, whatever a program does to NextGadget. */
  NextPart: APTR,
  /** CreateGadgetA was given this as the gadget before. */
  Previous: APTR,
  VisualInfo: ref(() => VisualInfo),
  /** A main gadget keeps this open. */
  Font: ref(() => TextFont),
  FontStyle,
  /** The user has pressed the select button on it, and has not let go. */
  IsHeld: BOOL,
  /** This image draws the gadget, from the state that it has at that moment. */
  ImageHeader: embedded(ObjectHeader),
  Image: embedded(Image),
  Label: embedded(IntuiText),
  /** A second text draws one letter of the label again, underlined. */
  Underline: embedded(IntuiText),
  UnderlineFont: embedded(TextAttr),
  UnderlinedLetter: array(UBYTE, 2),
};

export class GadToolsGadget extends struct('GadToolsGadget', COMMON) {
  get main(): GadToolsGadget {
    return new GadToolsGadget(this.memory, this.Main);
  }
}

/** This is the main gadget of a cycle or an mx gadget. */
export class ChoiceGadget extends struct('ChoiceGadget', {
  ...COMMON,
  Labels: APTR,
  Active: UWORD,
  Count: UWORD,
}) {}

export class RadioButton extends struct('RadioButton', { ...COMMON, Index: UWORD }) {}

/** Three buffers follow it. */
export class StringGadget extends struct('StringGadget', {
  ...COMMON,
  Info: embedded(StringInfo),
  Extension: embedded(StringExtend),
}) {}

/** These fields show a text or a number. Their box counts from the gadget's corner. */
const READOUT = {
  TextBox: embedded(IBox),
  Format: STRPTR,
  Value: LONG,
  Justification: UBYTE,
  /** What was drawn last lies here, and is to be erased if the text has changed. */
  Drawn: embedded(IBox),
  HasChanged: BOOL,
};

export class ReadoutGadget extends struct('ReadoutGadget', { ...COMMON, ...READOUT }) {}

export class DisplayGadget extends struct('DisplayGadget', {
  ...COMMON,
  ...READOUT,
  Text: STRPTR,
  /** This stands in for the first text, if that was to be copied. */
  Copy: STRPTR,
  FrontPen: UBYTE,
  /** This is negative if the background stays as it is. */
  BackPen: WORD,
  HasBorder: BOOL,
  IsClipped: BOOL,
}) {}

/** This is a slider, a scroller, or the scroller of a listview. A slider's level is `Top`. */
export class KnobGadget extends struct('KnobGadget', {
  ...COMMON,
  ...READOUT,
  Info: embedded(PropInfo),
  Top: LONG,
  Total: LONG,
  Visible: LONG,
  Min: WORD,
  Max: WORD,
  ReportsDown: BOOL,
  ReportsUp: BOOL,
  /** An arrow has been held for one tick. */
  IsRepeating: BOOL,
  /** The level is shown with at most this many characters. Zero means that it is not shown. */
  MaxLevelLen: UWORD,
  DispFunc: APTR,
}) {}

/** GTLV_Labels has this value while a program changes its list. */
export const DETACHED = 0xffffffff;

export class ListviewGadget extends struct('ListviewGadget', {
  ...COMMON,
  Labels: APTR,
  /** This is negative if no item is selected. */
  Selected: LONG,
  ItemHeight: UWORD,
  LineHeight: UWORD,
  IsReadOnly: BOOL,
  /** The user has pressed on an item, and the selection follows the pointer. */
  IsTracking: BOOL,
  ShowsSelected: BOOL,
  Scroller: ref(() => KnobGadget),
  String: pointer(() => StringGadget),
  CallBack: pointer(() => Hook),
}) {}

export class PaletteGadget extends struct('PaletteGadget', {
  ...COMMON,
  Count: UWORD,
  Columns: UWORD,
  Color: UBYTE,
  /** The colour goes back to this if the user lets go outside. */
  ColorBefore: UBYTE,
  ColorOffset: UBYTE,
  ColorTable: APTR,
  ShowsSelected: BOOL,
}) {}

export function signatureOf({ address }: Struct): number {
  return ~address >>> 0;
}

/** Views a gadget as one of GadTools', or returns null. It reads past the end of no other. */
export function asGadTools(gadget: Gadget): GadToolsGadget | null {
  const own = gadget.as(GadToolsGadget);
  return gadget.GadgetType & GTYP_GADTOOLS && own.Signature === signatureOf(own) ? own : null;
}

export interface GadToolsIdentity {
  readonly kind: KindName | 'CONTEXT';
  /** This is `MAIN` for the gadget that the program was given. */
  readonly role: keyof typeof ROLE;
}

function nameOf<Name extends string>(
  names: Readonly<Record<Name, number>>,
  value: number,
): Name | undefined {
  return (Object.keys(names) as Name[]).find((name) => names[name] === value);
}

/** Tells what GadTools made a gadget as, or returns null if it did not make it. This only reads. */
export function gadToolsKindOf(gadget: Gadget): GadToolsIdentity | null {
  const own = asGadTools(gadget);
  if (!own) return null;
  const role = nameOf(ROLE, own.Role);
  const kind = role === 'CONTEXT' ? role : nameOf(KIND, own.Kind);
  return kind && role ? { kind, role } : null;
}
