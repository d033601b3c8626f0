/** Generic gadgets, buttons and checkboxes. */
import { CHECKBOX_HEIGHT, CHECKBOX_WIDTH, GTCB, PLACETEXT } from '../../../abi/gadtools';
import { GadToolsGadget } from '../../../abi/gadtools-private';
import { GA } from '../../../abi/intuition/gadgetclass';
import { GACT, GFLG } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { SYSIMAGE } from '../../../abi/intuition/imageclass';
import { withBits } from '../../intuition/numbers';
import type { Look } from '../../intuition/render/system-art';
import { flagOf } from '../attributes';
import type { Kind } from '../gadgets/kind';
import { drawButton, drawSystemImage, painting } from '../gadgets/painting';

/** The program fills in its type, its activation and its imagery. */
export const generic: Kind = {
  create(builder) {
    const shape = { box: builder.box, image: null, type: 0, highlight: GFLG.GADGHCOMP };
    const gadget = builder.add(GadToolsGadget, shape);
    builder.label(gadget, PLACETEXT.IN);
    return gadget;
  },
};

/** Intuition draws the label next. On the face of a pressed button it needs another pen. */
function recolourLabel(
  { pens, isSelected, area }: Look,
  { Label, Underline }: GadToolsGadget,
): void {
  const isInside =
    Label.LeftEdge >= 0 &&
    Label.LeftEdge < area.Width &&
    Label.TopEdge >= 0 &&
    Label.TopEdge < area.Height;
  const [from, to] = isSelected
    ? [pens.TEXTPEN, pens.FILLTEXTPEN]
    : [pens.FILLTEXTPEN, pens.TEXTPEN];
  if (isInside && Label.FrontPen === from) Label.FrontPen = Underline.FrontPen = to;
}

export const button: Kind = {
  create(builder) {
    const activation = withBits(GACT.RELVERIFY, GACT.IMMEDIATE, flagOf(builder.tags, GA.Immediate));
    const gadget = builder.add(GadToolsGadget, {
      box: builder.box,
      highlight: GFLG.GADGHIMAGE,
      activation,
    });
    builder.label(gadget, PLACETEXT.IN);
    return gadget;
  },
  draw: painting((look, gadget) => {
    drawButton(look);
    recolourLabel(look, gadget);
  }),
};

function checkedOf({ Flags }: GadToolsGadget): number {
  return Number((Flags & GFLG.SELECTED) !== 0);
}

export const checkbox: Kind = {
  create(builder) {
    const size = flagOf(builder.tags, GTCB.Scaled)
      ? {}
      : { Width: CHECKBOX_WIDTH, Height: CHECKBOX_HEIGHT };
    const box = { ...builder.box, ...size };
    const activation = GACT.RELVERIFY | GACT.TOGGLESELECT;
    const gadget = builder.add(GadToolsGadget, { box, highlight: GFLG.GADGHIMAGE, activation });
    builder.label(gadget, PLACETEXT.LEFT, box);
    return gadget;
  },
  set(main, tags) {
    main.Flags = withBits(
      main.Flags,
      GFLG.SELECTED,
      flagOf(tags, GTCB.Checked, checkedOf(main) === 1),
    );
  },
  get: (main) => [[GTCB.Checked, checkedOf(main)]],
  draw: painting((look) => drawSystemImage(SYSIMAGE.CHECKIMAGE, look)),
  react: (gadget, { phase }) =>
    phase === 'up' ? { report: { class: IDCMP.GADGETUP, code: checkedOf(gadget) } } : {},
};
