/** The state of a listview, and what the user does to it. */
import { GTLV, KIND, PLACETEXT } from '../../../abi/gadtools';
import {
  asGadTools,
  DETACHED,
  GadToolsGadget,
  ListviewGadget,
  ROLE,
  StringGadget,
} from '../../../abi/gadtools-private';
import { LAYOUTA } from '../../../abi/intuition/gadgetclass';
import { GACT, Gadget } from '../../../abi/intuition/gadgets';
import { IDCMP } from '../../../abi/intuition/idcmp';
import { Hook } from '../../../abi/utility';
import { clamp } from '../../intuition/numbers';
import { type Box, box } from '../../intuition/render/box';
import { type Attributes, flagOf, wordOf } from '../attributes';
import type { Builder } from '../gadgets/builder';
import type { Action, Kind, Reaction } from '../gadgets/kind';
import { addKnob, moveKnob, workKnob } from './knob';
import { drawListview, LIST_MARGIN, nodesOf } from './listview-drawing';
import { enterString } from './strings';

const DEFAULT_SCROLL_WIDTH = 16;
const MIN_ARROW_SIZE = 8;
const NONE = -1;

function attachedString({ os, tags }: Builder): StringGadget | null {
  const address = tags.get(GTLV.ShowSelected);
  const gadget = address ? asGadTools(new Gadget(os.memory, address)) : null;
  return gadget?.Kind === KIND.STRING ? gadget.as(StringGadget) : null;
}

function moveBelow(string: StringGadget, { Left, Top, Height }: Box): void {
  string.BoundsLeftEdge = Left;
  string.BoundsTopEdge = Top + Height;
  string.LeftEdge = Left - string.Image.LeftEdge;
  string.TopEdge = Top + Height - string.Image.TopEdge;
}

function create(builder: Builder): GadToolsGadget {
  const { tags, fontHeight } = builder;
  const string = attachedString(builder);
  const ItemHeight = Math.max(wordOf(tags, GTLV.ItemHeight, 0), 0) || fontHeight;
  const LineHeight = ItemHeight + Math.max(wordOf(tags, LAYOUTA.Spacing, 0), 0);
  const room = builder.box.Height - (string?.Image.Height ?? 0) - 2 * LIST_MARGIN;
  const lines = Math.max(Math.floor(room / LineHeight), 1);
  // The frame shrinks to a whole number of lines.
  const whole = { ...builder.box, Height: lines * LineHeight + 2 * LIST_MARGIN };
  const scrollWidth = Math.max(wordOf(tags, GTLV.ScrollWidth, 0), 0) || DEFAULT_SCROLL_WIDTH;
  const list = { ...whole, Width: whole.Width - scrollWidth };
  const Scroller = addKnob(builder, {
    role: ROLE.KNOB,
    box: box(list.Left + list.Width, list.Top, scrollWidth, list.Height),
    isVertical: true,
    arrowSize: Math.min(Math.max(fontHeight, MIN_ARROW_SIZE), Math.floor(list.Height / 3)),
  });
  Scroller.Visible = lines;
  const IsReadOnly = flagOf(tags, GTLV.ReadOnly);
  const activation = IsReadOnly ? 0 : GACT.IMMEDIATE | GACT.RELVERIFY | GACT.FOLLOWMOUSE;
  const main = builder.add(ListviewGadget, { box: list, activation });
  Object.assign(main, { Scroller, ItemHeight, LineHeight, IsReadOnly, Selected: NONE });
  main.String = string;
  main.ShowsSelected = tags.has(GTLV.ShowSelected);
  main.CallBack = new Hook(main.memory, tags.get(GTLV.CallBack) ?? 0);
  if (string) moveBelow(string, whole);
  builder.label(main, PLACETEXT.ABOVE, whole);
  return main.as(GadToolsGadget);
}

function showInString(listview: ListviewGadget): void {
  if (listview.String)
    enterString(listview.String, nodesOf(listview)[listview.Selected]?.ln_Name ?? 0);
}

function topToShow({ Scroller }: ListviewGadget, index: number): number {
  return clamp(Scroller.Top, index - Scroller.Visible + 1, index);
}

function set(listview: ListviewGadget, tags: Attributes): void {
  const { Scroller } = listview;
  listview.Labels = tags.get(GTLV.Labels) ?? listview.Labels;
  const isAttached = listview.Labels !== DETACHED;
  const selected = wordOf(tags, GTLV.Selected, listview.Selected);
  const top = tags.has(GTLV.MakeVisible)
    ? topToShow(listview, wordOf(tags, GTLV.MakeVisible, 0))
    : wordOf(tags, GTLV.Top, Scroller.Top);
  // While the list is away, nobody knows what is in range. That is settled when it comes back.
  listview.Selected = Math.max(selected, NONE);
  Scroller.Top = top;
  if (!isAttached) return;
  Scroller.Total = nodesOf(listview).length;
  if (selected >= Scroller.Total) listview.Selected = NONE;
  moveKnob(Scroller, top);
  if (tags.has(GTLV.Selected)) showInString(listview);
}

/** Selects the line under the pointer. Beyond the top or the bottom, each tick scrolls by one. */
function track(listview: ListviewGadget, { phase, y }: Action): boolean {
  const { Scroller, Selected: before } = listview;
  const line = Math.floor((y - LIST_MARGIN) / listview.LineHeight);
  const shown = clamp(line, 0, Scroller.Visible - 1);
  const hasScrolled =
    phase === 'tick' && moveKnob(Scroller, Scroller.Top + Math.sign(line - shown));
  listview.Selected = Math.min(Scroller.Top + shown, Scroller.Total - 1);
  return hasScrolled || listview.Selected !== before;
}

function select(listview: ListviewGadget, action: Action): Reaction {
  const { phase, y } = action;
  const { Scroller } = listview;
  const isRelease = phase === 'up' || phase === 'cancel';
  // A window that does not listen for presses begins and ends a click with its release.
  if (phase === 'down' || (phase === 'up' && !listview.IsHeld)) {
    const line = clamp(
      Math.floor((y - LIST_MARGIN) / listview.LineHeight),
      0,
      Scroller.Visible - 1,
    );
    listview.IsTracking = listview.Labels !== DETACHED && Scroller.Top + line < Scroller.Total;
  }
  if (!listview.IsTracking) return {};
  const hasChanged = track(listview, action) || phase === 'down';
  if (!isRelease) return { hasChanged };
  listview.IsTracking = false;
  showInString(listview);
  return { hasChanged: true, report: { class: IDCMP.GADGETUP, code: listview.Selected } };
}

export const listview: Kind = {
  create,
  set: (main, tags) => set(main.as(ListviewGadget), tags),
  get(main) {
    const { Scroller, Labels, Selected } = main.as(ListviewGadget);
    return [
      [GTLV.Top, Scroller.Top],
      [GTLV.Labels, Labels],
      [GTLV.Selected, Selected],
    ];
  },
  companionOf: (main) => main.as(ListviewGadget).String?.as(GadToolsGadget) ?? null,
  draw: drawListview,
  react(gadget, action) {
    const main = gadget.main.as(ListviewGadget);
    if (gadget.is(main)) return select(main, action);
    return { hasChanged: workKnob(main.Scroller, gadget, action) || action.phase === 'up' };
  },
};
