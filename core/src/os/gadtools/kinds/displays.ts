/** Text and number gadgets, which only show something. */
import { GTNM, GTTX, KIND, PLACETEXT } from '../../../abi/gadtools';
import { DisplayGadget, GadToolsGadget } from '../../../abi/gadtools-private';
import { JAM1 } from '../../../abi/graphics/rastport';
import { PEN } from '../../../abi/intuition/screens';
import { box, inset } from '../../intuition/render/box';
import { type Attributes, flagOf } from '../attributes';
import type { Builder } from '../gadgets/builder';
import type { Kind } from '../gadgets/kind';
import { drawBevel, painting, textAt } from '../gadgets/painting';
import { afterErasing, formattedValue, writeReadout } from './readout';

const NO_PEN = -1;
const BORDER_MARGIN = 4;

function create(builder: Builder, borderTag: number): DisplayGadget {
  const { tags, box: area } = builder;
  // Without a type it takes no click.
  const gadget = builder.add(DisplayGadget, { box: area, type: 0 });
  gadget.HasBorder = flagOf(tags, borderTag);
  gadget.IsClipped = flagOf(tags, GTTX.Clipped, gadget.HasBorder);
  gadget.FrontPen = builder.pen(PEN.TEXTPEN);
  gadget.BackPen = NO_PEN;
  Object.assign(
    gadget.TextBox,
    inset(box(0, 0, area.Width, area.Height), gadget.HasBorder ? BORDER_MARGIN : 0, 0),
  );
  builder.label(gadget, PLACETEXT.LEFT);
  return gadget;
}

/** The tags for these have the same values for both kinds. */
function setStyle(gadget: DisplayGadget, tags: Attributes): void {
  gadget.FrontPen = tags.get(GTTX.FrontPen) ?? gadget.FrontPen;
  gadget.BackPen = tags.get(GTTX.BackPen) ?? gadget.BackPen;
  gadget.Justification = tags.get(GTTX.Justification) ?? gadget.Justification;
  gadget.HasChanged = true;
}

const draw = afterErasing(
  'DrawDisplayGadget',
  painting((look, gadget) => {
    const display = gadget.as(DisplayGadget);
    const fill = display.BackPen < 0 ? undefined : display.BackPen;
    if (display.HasBorder) drawBevel(look, { isRecessed: true, fill });
    else if (fill !== undefined) look.canvas.fill(fill, look.area);
    look.canvas.use(JAM1, display.FrontPen);
    const shown =
      display.Kind === KIND.TEXT ? textAt(display, display.Text) : formattedValue(display);
    writeReadout(look, display, shown, !display.IsClipped);
  }),
);

export const text: Kind = {
  isReadOnly: true,
  create(builder) {
    const gadget = create(builder, GTTX.Border);
    const first = builder.tags.get(GTTX.Text) ?? 0;
    if (first && flagOf(builder.tags, GTTX.CopyText))
      gadget.Copy = builder.copyOf(textAt(gadget, first));
    return gadget.as(GadToolsGadget);
  },
  set(main, tags) {
    const gadget = main.as(DisplayGadget);
    gadget.Text = gadget.Copy || (tags.get(GTTX.Text) ?? gadget.Text);
    gadget.Copy = 0;
    setStyle(gadget, tags);
  },
  get: (main) => [[GTTX.Text, main.as(DisplayGadget).Text]],
  draw,
};

export const number: Kind = {
  isReadOnly: true,
  create: (builder) => create(builder, GTNM.Border).as(GadToolsGadget),
  set(main, tags) {
    const gadget = main.as(DisplayGadget);
    gadget.Value = tags.get(GTNM.Number) ?? gadget.Value;
    gadget.Format = tags.get(GTNM.Format) ?? gadget.Format;
    setStyle(gadget, tags);
  },
  get: (main) => [[GTNM.Number, main.as(DisplayGadget).Value]],
  draw,
};
