/** Sliders and scrollers. */
import { GTSC, GTSL, PLACETEXT } from '../../../abi/gadtools';
import { GadToolsGadget, KnobGadget, ROLE } from '../../../abi/gadtools-private';
import { JAM1 } from '../../../abi/graphics/rastport';
import { GA, LORIENT, PGA } from '../../../abi/intuition/gadgetclass';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { moved } from '../../intuition/render/box';
import { followUp } from '../../kernel/calls/activation';
import { callGuest } from '../../kernel/calls/continuation';
import { assemblyRoutine } from '../../kernel/rom/routine';
import { flagOf, wordOf } from '../attributes';
import type { Builder } from '../gadgets/builder';
import type { Action, Kind, Reaction } from '../gadgets/kind';
import { painting } from '../gadgets/painting';
import { placeIn, placeText } from '../gadgets/placement';
import { addKnob, drawKnobPart, isVertical, moveKnob, workKnob } from './knob';
import { afterErasing, formattedValue, writeReadout } from './readout';

const DEFAULT_MAX_LEVEL = 15;
const DEFAULT_LEVEL_LENGTH = 2;
const DEFAULT_VISIBLE = 2;

function create(builder: Builder, arrowSize: number): KnobGadget {
  const { tags, box } = builder;
  const isVertical = tags.get(PGA.Freedom) === LORIENT.VERT;
  const knob = addKnob(builder, { role: ROLE.MAIN, box, isVertical, arrowSize });
  knob.ReportsDown = flagOf(tags, GA.Immediate);
  knob.ReportsUp = flagOf(tags, GA.RelVerify);
  builder.label(knob, PLACETEXT.LEFT);
  return knob;
}

/** A program that has not asked for presses or releases hears of their effect as a move. */
function react(
  gadget: GadToolsGadget,
  action: Action,
  codeOf: (knob: KnobGadget) => number,
): Reaction {
  const knob = gadget.main.as(KnobGadget);
  const hasMoved = workKnob(knob, gadget, action);
  const isRelease = action.phase === 'up' || action.phase === 'cancel';
  let reported: number = hasMoved ? IDCMP.MOUSEMOVE : 0;
  if (action.phase === 'down' && knob.ReportsDown) reported = IDCMP.GADGETDOWN;
  if (isRelease && knob.ReportsUp) reported = IDCMP.GADGETUP;
  return {
    hasChanged: hasMoved || isRelease,
    report: reported ? { class: reported, code: codeOf(knob) } : undefined,
  };
}

export const scroller: Kind = {
  create(builder) {
    const knob = create(builder, Math.max(wordOf(builder.tags, GTSC.Arrows, 0), 0));
    knob.Visible = DEFAULT_VISIBLE;
    return knob.as(GadToolsGadget);
  },
  set(main, tags) {
    const knob = main.as(KnobGadget);
    knob.Total = wordOf(tags, GTSC.Total, knob.Total);
    knob.Visible = wordOf(tags, GTSC.Visible, knob.Visible);
    moveKnob(knob, wordOf(tags, GTSC.Top, knob.Top));
  },
  get(main) {
    const { Top, Total, Visible } = main.as(KnobGadget);
    return [
      [GTSC.Top, Top],
      [GTSC.Total, Total],
      [GTSC.Visible, Visible],
    ];
  },
  draw: painting((look, part) => drawKnobPart(look, part, part.main.as(KnobGadget))),
  react: (gadget, action) => react(gadget, action, ({ Top }) => Top),
};

/** Returns the level at the left or the top, and which way it goes from there. */
function scaleOf(knob: KnobGadget): { start: number; step: number } {
  const [start, end] = isVertical(knob) ? [knob.Max, knob.Min] : [knob.Min, knob.Max];
  return { start, step: end < start ? -1 : 1 };
}

function levelOf(knob: KnobGadget): number {
  const { start, step } = scaleOf(knob);
  return start + step * knob.Top;
}

function placeLevel({ tags, box, setting, fontHeight }: Builder, knob: KnobGadget): void {
  if (![GTSL.LevelFormat, GTSL.MaxLevelLen, GTSL.MaxPixelLen].some((tag) => tags.has(tag))) return;
  knob.MaxLevelLen = wordOf(tags, GTSL.MaxLevelLen, DEFAULT_LEVEL_LENGTH);
  const width = wordOf(tags, GTSL.MaxPixelLen, knob.MaxLevelLen * setting.font.tf_XSize);
  const place = placeIn(tags.get(GTSL.LevelPlace) ?? 0, PLACETEXT.LEFT);
  Object.assign(knob.TextBox, moved(placeText(box, place, width, fontHeight), -box.Left, -box.Top));
}

/** GTSL_DispFunc takes its arguments on the stack. */
const callDisplayFunction = assemblyRoutine(
  'CallDispFunc',
  ['move.l d0,-(sp)', 0x2f00],
  ['move.l a0,-(sp)', 0x2f08],
  ['jsr (a1)', 0x4e91],
  ['addq.l #8,sp', 0x508f],
  ['rts', 0x4e75],
);

const showValue = followUp('ShowSliderLevel', (_, value: number, knob: KnobGadget) => {
  knob.Value = value;
  knob.HasChanged = true;
});

const drawFrameAndLevel = afterErasing(
  'DrawSlider',
  painting((look, frame) => {
    const knob = frame.main.as(KnobGadget);
    drawKnobPart(look, frame, knob);
    if (!knob.MaxLevelLen) return;
    look.canvas.use(JAM1, look.pens.TEXTPEN);
    writeReadout(look, knob, formattedValue(knob).slice(0, knob.MaxLevelLen), false);
  }),
);

export const slider: Kind = {
  create(builder) {
    const knob = create(builder, 0);
    Object.assign(knob, {
      Max: DEFAULT_MAX_LEVEL,
      Visible: 1,
      Top: isVertical(knob) ? DEFAULT_MAX_LEVEL : 0,
    });
    placeLevel(builder, knob);
    return knob.as(GadToolsGadget);
  },
  set(main, tags) {
    const knob = main.as(KnobGadget);
    const level = wordOf(tags, GTSL.Level, levelOf(knob));
    knob.Min = wordOf(tags, GTSL.Min, knob.Min);
    knob.Max = wordOf(tags, GTSL.Max, knob.Max);
    knob.Total = Math.abs(knob.Max - knob.Min) + 1;
    const { start, step } = scaleOf(knob);
    moveKnob(knob, (level - start) * step);
    knob.Format = tags.get(GTSL.LevelFormat) ?? knob.Format;
    knob.DispFunc = tags.get(GTSL.DispFunc) ?? knob.DispFunc;
    knob.Justification = tags.get(GTSL.Justification) ?? knob.Justification;
    knob.Value = levelOf(knob);
  },
  get(main) {
    const knob = main.as(KnobGadget);
    return [
      [GTSL.Min, knob.Min],
      [GTSL.Max, knob.Max],
      [GTSL.Level, levelOf(knob)],
    ];
  },
  prepare(os, main) {
    const knob = main.as(KnobGadget);
    const registers = { a0: knob, d0: levelOf(knob), a1: knob.DispFunc };
    const value =
      knob.MaxLevelLen && knob.DispFunc
        ? callGuest(os.rom.addressOf(callDisplayFunction), registers)
        : levelOf(knob);
    return showValue(os, value, knob);
  },
  draw: drawFrameAndLevel,
  react: (gadget, action) => react(gadget, action, levelOf),
};
