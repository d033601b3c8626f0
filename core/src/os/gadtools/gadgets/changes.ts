/** Reads and changes the attributes of a gadget, and shows the change. */
import { asGadTools, GadToolsGadget, ROLE } from '../../../abi/gadtools-private';
import { GA } from '../../../abi/intuition/gadgetclass';
import { type Gadget, GFLG } from '../../../abi/intuition/gadgets';
import { linked } from '../../../abi/intuition/linked';
import type { Window } from '../../../abi/intuition/windows';
import { drawGadgets } from '../../intuition/gadgets/refresh';
import { withBits } from '../../intuition/numbers';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { tagItems } from '../../libraries/utility/tag-list';
import { type Attributes, attributesAt, flagOf } from '../attributes';
import { KINDS } from '../kinds/all';

/** A program that searches its list for a GadgetID may come upon a part, which then will do. */
function mainGadgetOf(gadget: Gadget | null): GadToolsGadget | null {
  const own = gadget && asGadTools(gadget);
  return own && own.Role !== ROLE.CONTEXT ? own.main : null;
}

function withParts(main: GadToolsGadget): GadToolsGadget[] {
  return linked(main.memory, GadToolsGadget, main.address, (each) => each.NextPart);
}

export function applyAttributes(main: GadToolsGadget, tags: Attributes): void {
  const kind = KINDS[main.Kind];
  if (tags.has(GA.Disabled) && !kind?.isReadOnly) {
    for (const gadget of withParts(main))
      gadget.Flags = withBits(gadget.Flags, GFLG.DISABLED, flagOf(tags, GA.Disabled));
  }
  kind?.set?.(main, tags);
}

export const redraw = procedure('RedrawGadToolsGadget', (main: GadToolsGadget, window: Window) => ({
  main,
  window,
}))
  .do((os, { main }) => KINDS[main.Kind]?.prepare?.(os, main))
  .returns((os, { main, window }) => {
    const companion = KINDS[main.Kind]?.companionOf?.(main) ?? [];
    return drawGadgets(os, withParts(main).concat(companion), window, null);
  });

/** Without a window, nothing is drawn. */
export function setGadgetAttributes(
  os: Os,
  gadget: Gadget | null,
  window: Window | null,
  tags: Attributes,
): Outcome<undefined> {
  const main = mainGadgetOf(gadget);
  if (!main) return undefined;
  applyAttributes(main, tags);
  return window ? redraw(os, main, window) : undefined;
}

/** Maps each tag that GT_GetGadgetAttrsA knows for a gadget to its value. */
export function gadgetAttributes(gadget: Gadget | null): Map<number, number> {
  const main = mainGadgetOf(gadget);
  const kind = main && KINDS[main.Kind];
  if (!kind) return new Map();
  const values = new Map(kind.get?.(main));
  return kind.isReadOnly
    ? values
    : values.set(GA.Disabled, Number((main.Flags & GFLG.DISABLED) !== 0));
}

export function GT_SetGadgetAttrsA(
  os: Os,
  gadget: Gadget | null,
  window: Window | null,
  _requester: number,
  tagList: number,
): Outcome<undefined> {
  return gadget ? setGadgetAttributes(os, gadget, window, attributesAt(os, tagList)) : undefined;
}

export function GT_GetGadgetAttrsA(
  os: Os,
  gadget: Gadget | null,
  _window: number,
  _requester: number,
  tagList: number,
): number {
  const values = gadgetAttributes(gadget);
  const known = [...tagItems(os, tagList)].filter(({ ti_Tag }) => values.has(ti_Tag));
  for (const { ti_Tag, ti_Data } of known) os.memory.write32(ti_Data, values.get(ti_Tag) ?? 0);
  return known.length;
}
