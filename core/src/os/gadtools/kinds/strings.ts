/** String and integer gadgets, which are Intuition's own inside a ridge. */
import { GTIN, GTST, PLACETEXT } from '../../../abi/gadtools';
import { GadToolsGadget, StringGadget } from '../../../abi/gadtools-private';
import { GA, STRINGA } from '../../../abi/intuition/gadgetclass';
import { GACT, GFLG, GTYP } from '../../../abi/intuition/gadgets';
import { FRAME } from '../../../abi/intuition/imageclass';
import { PEN } from '../../../abi/intuition/screens';
import { SGM } from '../../../abi/intuition/sghooks';
import { readString, writeString } from '../../../abi/memory';
import { Hook } from '../../../abi/utility';
import { clamp, withBits } from '../../intuition/numbers';
import { inset } from '../../intuition/render/box';
import { flagOf, wordOf } from '../attributes';
import type { Builder } from '../gadgets/builder';
import type { Kind } from '../gadgets/kind';
import { drawBevel, painting } from '../gadgets/painting';

const DEFAULT_MAX_CHARS = 64;
const DEFAULT_MAX_DIGITS = 10;
/** With its terminator, a text must still be counted by a signed word. */
const MOST_CHARS = 0x7ffe;
/** The text keeps this far from the outer edge of the ridge. */
const MARGIN = { x: 6, y: 3 };

function create(builder: Builder, maxChars: number, activation: number): GadToolsGadget {
  const { tags, box, fontHeight } = builder;
  const justification =
    (tags.get(STRINGA.Justification) ?? 0) & (GACT.STRINGCENTER | GACT.STRINGRIGHT);
  const gadget = builder.add(StringGadget, {
    box: inset(box, MARGIN.x, clamp((box.Height - fontHeight) >> 1, 0, MARGIN.y)),
    image: box,
    type: GTYP.STRGADGET,
    highlight: GFLG.GADGHCOMP,
    activation: withBits(
      GACT.RELVERIFY | activation | justification,
      GACT.IMMEDIATE,
      flagOf(tags, GA.Immediate),
    ),
  });
  const { Info, Extension } = gadget;
  gadget.Flags = withBits(
    gadget.Flags | GFLG.STRINGEXTEND,
    GFLG.TABCYCLE,
    flagOf(tags, GA.TabCycle, true),
  );
  gadget.SpecialInfo = Info.address;
  Info.MaxChars = Math.min(maxChars & 0xffff, MOST_CHARS) + 1;
  const newBuffer = (): number => builder.allocate(Info.MaxChars, 'the buffer of a string gadget');
  Info.Buffer = newBuffer();
  Info.UndoBuffer = newBuffer();
  Info.Extension = Extension.address;
  Extension.WorkBuffer = newBuffer();
  Extension.Font = gadget.Font;
  Extension.TextPen = Extension.ActiveTextPen = builder.pen(PEN.TEXTPEN);
  Extension.BackPen = Extension.ActiveBackPen = builder.pen(PEN.BACKGROUNDPEN);
  Extension.EditHook = new Hook(gadget.memory, tags.get(GTST.EditHook) ?? 0);
  Extension.InitialModes =
    (flagOf(tags, STRINGA.ReplaceMode) ? SGM.REPLACE : 0) |
    (flagOf(tags, STRINGA.ExitHelp) ? SGM.EXITHELP : 0);
  builder.label(gadget, PLACETEXT.LEFT);
  return gadget.as(GadToolsGadget);
}

function enter({ Info, Extension, memory }: StringGadget, whole: string): void {
  const text = whole.slice(0, Info.MaxChars - 1);
  writeString(memory, Info.Buffer, text);
  Info.NumChars = text.length;
  Info.BufferPos = Extension.InitialModes & SGM.REPLACE ? 0 : text.length;
  Info.DispPos = 0;
}

/** Puts as much of a guest string into the gadget as fits. A null pointer empties it. */
export function enterString(gadget: StringGadget, text: number): void {
  enter(gadget, text ? readString(gadget.memory, text, gadget.Info.MaxChars - 1) : '');
}

/** The margin is filled too, since ghosting or a larger font may have left something there. */
const draw = painting((look) =>
  drawBevel(look, { type: FRAME.RIDGE, fill: look.pens.BACKGROUNDPEN }),
);

export const string: Kind = {
  create: (builder) => create(builder, wordOf(builder.tags, GTST.MaxChars, DEFAULT_MAX_CHARS), 0),
  set(main, tags) {
    const text = tags.get(GTST.String);
    if (text !== undefined) enterString(main.as(StringGadget), text);
  },
  get: (main) => [[GTST.String, main.as(StringGadget).Info.Buffer]],
  draw,
};

function enterNumber(gadget: StringGadget, number: number): void {
  gadget.Info.LongInt = number;
  enter(gadget, String(number | 0));
}

export const integer: Kind = {
  create(builder) {
    const main = create(
      builder,
      wordOf(builder.tags, GTIN.MaxChars, DEFAULT_MAX_DIGITS),
      GACT.LONGINT,
    );
    enterNumber(main.as(StringGadget), 0);
    return main;
  },
  set(main, tags) {
    const number = tags.get(GTIN.Number);
    if (number !== undefined) enterNumber(main.as(StringGadget), number);
  },
  get: (main) => [[GTIN.Number, main.as(StringGadget).Info.LongInt]],
  draw,
};
