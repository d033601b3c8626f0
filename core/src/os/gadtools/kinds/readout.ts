/** A readout is a text that GadTools draws itself, and must erase when it changes. */
import { ReadoutGadget } from '../../../abi/gadtools-private';
import { format } from '../../exec/format';
import { type Box, box, moved } from '../../intuition/render/box';
import { eraseBox } from '../../intuition/render/images';
import type { Look } from '../../intuition/render/system-art';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { type DrawOrder, textAt, writeLine } from '../gadgets/painting';

export function boxIn({ Left, Top, Width, Height }: Box): Box {
  return box(Left, Top, Width, Height);
}

export function formattedValue(readout: ReadoutGadget): string {
  const template = readout.Format ? textAt(readout, readout.Format) : '%ld';
  return format(readout.memory, template, readout.address + ReadoutGadget.offsets.Value).text;
}

/** Writes in the pens that are set. The readout's boxes count from the corner of the look's area. */
export function writeReadout(
  { canvas, area }: Look,
  readout: ReadoutGadget,
  text: string,
  mayOverflow: boolean,
): void {
  const room = moved(boxIn(readout.TextBox), area.Left, area.Top);
  const drawn = writeLine(canvas, text, room, {
    justification: readout.Justification,
    mayOverflow,
  });
  Object.assign(readout.Drawn, moved(drawn, -area.Left, -area.Top));
}

function eraseIfChanged(os: Os, { rp, gadget, area }: DrawOrder): Outcome<unknown> {
  const readout = gadget.main.as(ReadoutGadget);
  if (!readout.HasChanged) return undefined;
  readout.HasChanged = false;
  return eraseBox(os, rp, moved(boxIn(readout.Drawn), area.Left, area.Top));
}

/** Makes a kind's `draw`. The window's backfill hook does the erasing, so that may run guest code. */
export function afterErasing(
  name: string,
  draw: (os: Os, order: DrawOrder) => void,
): (os: Os, order: DrawOrder) => Outcome<unknown> {
  return procedure(name, (order: DrawOrder) => ({ order }))
    .do((os, { order }) => eraseIfChanged(os, order))
    .returns((os, { order }) => draw(os, order));
}
