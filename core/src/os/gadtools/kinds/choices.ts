/** Cycle gadgets and radio buttons, which both offer one choice from an array of labels. */
import { GTCY, GTJ, GTMX, MX_HEIGHT, MX_WIDTH, PLACETEXT } from '../../../abi/gadtools';
import { ChoiceGadget, GadToolsGadget, RadioButton, ROLE } from '../../../abi/gadtools-private';
import { JAM1 } from '../../../abi/graphics/rastport';
import { LAYOUTA } from '../../../abi/intuition/gadgetclass';
import { GACT, GFLG } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { SYSIMAGE } from '../../../abi/intuition/imageclass';
import type { Memory } from '../../../abi/memory';
import { APTR } from '../../../abi/types';
import { clamp } from '../../intuition/numbers';
import { box } from '../../intuition/render/box';
import type { Look } from '../../intuition/render/system-art';
import { type Attributes, flagOf, wordOf } from '../attributes';
import type { Builder } from '../gadgets/builder';
import type { Kind } from '../gadgets/kind';
import { drawButton, drawSystemImage, painting, textAt, writeLine } from '../gadgets/painting';
import { placeIn } from '../gadgets/placement';

/** The number of a choice is a word. */
const MAX_CHOICES = 0x7fff;
/** No screen has room for more radio buttons. */
const MAX_RADIO_BUTTONS = 256;
/** The sign of a cycle gadget takes this much of its width, with the line that sets it off. */
const SIGN_WIDTH = 20;

function labelsAt(memory: Memory, array: number, most = MAX_CHOICES): number[] {
  const labels: number[] = [];
  for (
    let label;
    array && labels.length < most && (label = memory.read32(array + labels.length * APTR.size));
  )
    labels.push(label);
  return labels;
}

function setActive(choice: ChoiceGadget, tags: Attributes, tag: number, count: number): void {
  choice.Active = clamp(wordOf(tags, tag, choice.Active) & 0xffff, 0, count - 1);
}

/** The sign is an arrow that goes round. */
function drawSign({ canvas, area, pens }: Look, pen: number): void {
  const { Left, Top, Height } = area;
  const [left, top, height] = [Left + 6, Top + 2, Height - 5];
  canvas.fill(pen, box(left, top + 1, 2, height - 1));
  canvas.fill(pen, box(left + 1, top, 7, 1));
  canvas.fill(pen, box(left + 1, top + height, 7, 1));
  canvas.fill(pen, box(left + 7, top + height - 1, 2, 1));
  const tip = top + (height >> 1) + 1;
  canvas.fill(pen, box(left + 7, top + 1, 2, tip - top));
  canvas.fill(pen, box(left + 5, tip - 2, 6, 1));
  canvas.fill(pen, box(left + 6, tip - 1, 4, 1));
  canvas.fill(pens.SHADOWPEN, box(Left + SIGN_WIDTH, top, 1, Height - 4));
  canvas.fill(pens.SHINEPEN, box(Left + SIGN_WIDTH + 1, top, 1, Height - 4));
}

export const cycle: Kind = {
  create(builder) {
    const shape = { box: builder.box, highlight: GFLG.GADGHIMAGE, activation: GACT.RELVERIFY };
    const gadget = builder.add(ChoiceGadget, shape);
    builder.label(gadget, PLACETEXT.LEFT);
    return gadget.as(GadToolsGadget);
  },
  set(main, tags) {
    if (!tags.has(GTCY.Labels) && !tags.has(GTCY.Active)) return;
    const choice = main.as(ChoiceGadget);
    choice.Labels = tags.get(GTCY.Labels) ?? choice.Labels;
    setActive(choice, tags, GTCY.Active, labelsAt(main.memory, choice.Labels).length);
  },
  get(main) {
    const { Active, Labels } = main.as(ChoiceGadget);
    return [
      [GTCY.Active, Active],
      [GTCY.Labels, Labels],
    ];
  },
  draw: painting((look, gadget) => {
    const { canvas, area, pens, isSelected } = look;
    const { Active, Labels } = gadget.as(ChoiceGadget);
    const pen = isSelected ? pens.FILLTEXTPEN : pens.TEXTPEN;
    drawButton(look);
    if (area.Width > SIGN_WIDTH + 2) drawSign(look, pen);
    const label = labelsAt(gadget.memory, Labels, Active + 1)[Active] ?? 0;
    const room = { ...area, Left: area.Left + SIGN_WIDTH + 2, Width: area.Width - SIGN_WIDTH - 4 };
    canvas.use(JAM1, pen);
    writeLine(canvas, textAt(gadget, label), room, { justification: GTJ.CENTER });
  }),
  react(gadget, { phase, isShifted }) {
    if (phase !== 'up') return {};
    const choice = gadget.as(ChoiceGadget);
    const count = labelsAt(gadget.memory, choice.Labels).length || 1;
    choice.Active = (choice.Active + (isShifted ? count - 1 : 1)) % count;
    return { hasChanged: true, report: { class: IDCMP.GADGETUP, code: choice.Active } };
  },
};

/** Returns the distance from the top of one radio button to that of the next. */
function radioPitch({ tags, fontHeight }: Builder): number {
  if (tags.has(LAYOUTA.Spacing) && !tags.has(GTMX.Spacing))
    return MX_HEIGHT + wordOf(tags, LAYOUTA.Spacing, 0);
  return fontHeight + wordOf(tags, GTMX.Spacing, 1);
}

export const mx: Kind = {
  create(builder) {
    const { os, tags, setting } = builder;
    const labels = labelsAt(os.memory, tags.get(GTMX.Labels) ?? 0, MAX_RADIO_BUTTONS);
    if (labels.length === 0) return null;
    const first = flagOf(tags, GTMX.Scaled)
      ? builder.box
      : { ...builder.box, Width: MX_WIDTH, Height: MX_HEIGHT };
    const pitch = radioPitch(builder);
    const place = placeIn(setting.description.ng_Flags, PLACETEXT.LEFT);
    for (const [index, label] of labels.entries()) {
      const area = { ...first, Top: first.Top + index * pitch };
      const radio = builder.add(RadioButton, {
        role: ROLE.CHOICE,
        box: area,
        activation: GACT.IMMEDIATE,
      });
      radio.Index = index;
      builder.labelWith(radio, label, place, area);
    }
    const main = builder.add(ChoiceGadget, { box: { ...first, Width: 0, Height: 0 }, image: null });
    main.Count = labels.length;
    const titlePlace = tags.get(GTMX.TitlePlace);
    const all = { ...first, Height: first.Height + (labels.length - 1) * pitch };
    if (titlePlace) builder.labelWith(main, setting.description.ng_GadgetText, titlePlace, all);
    return main.as(GadToolsGadget);
  },
  set: (main, tags) =>
    setActive(main.as(ChoiceGadget), tags, GTMX.Active, main.as(ChoiceGadget).Count),
  get: (main) => [[GTMX.Active, main.as(ChoiceGadget).Active]],
  draw: painting((look, gadget) => {
    const isSelected = gadget.as(RadioButton).Index === gadget.main.as(ChoiceGadget).Active;
    drawSystemImage(SYSIMAGE.MXIMAGE, { ...look, isSelected });
  }),
  react(gadget, { phase }) {
    const choice = gadget.main.as(ChoiceGadget);
    const { Index } = gadget.as(RadioButton);
    if (phase !== 'down' || Index === choice.Active) return {};
    choice.Active = Index;
    return { hasChanged: true, report: { class: IDCMP.GADGETDOWN, code: Index } };
  },
};
