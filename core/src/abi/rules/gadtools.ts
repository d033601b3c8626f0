/** These are the rules of gadtools.library, and the resources that it hands out. */
import type { ExecBase } from '../exec/execbase';
import { MinList, Node } from '../exec/lists';
import type { Message } from '../exec/tasks';
import { GTCY, GTLV, GTMX, GTTX, KIND, type NewGadget } from '../gadtools';
import {
  asGadTools,
  ChoiceGadget,
  DETACHED,
  DisplayGadget,
  GadToolsGadget,
  ListviewGadget,
  ROLE,
  type VisualInfo,
} from '../gadtools-private';
import { unlessCorrupt } from '../guest-error';
import { Gadget, gadgetsFrom } from '../intuition/gadgets';
import { openWindows } from '../intuition/open-windows';
import { PrivateWindow } from '../intuition/private';
import type { Window } from '../intuition/windows';
import type { Memory } from '../memory';
import { resourceKind } from '../resource-kind';
import { tagItemsAt } from '../tag-lists';
import { APTR } from '../types';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  freedInUse,
  type Keep,
  questionable,
} from './rule';

/** Each gadget is counted, so that a part of a list can leak. The first stands for those after it. */
export const GADGET_LIST = resourceKind({
  name: 'gadget list',
  countedBy: 'implementation',
  describeLeak: ({ memory, handle }) => {
    const { Previous, Role } = new GadToolsGadget(memory, handle);
    if (Role === ROLE.CONTEXT) return 'A gadget list from CreateContext was never freed';
    return asGadTools(new Gadget(memory, Previous))
      ? null
      : 'A gadget from CreateGadgetA was never freed, though the one before it was';
  },
});

export const MENUS = resourceKind({
  name: 'menu',
  countedBy: 'block',
  describeLeak: () => 'The menus from CreateMenusA were never freed',
});

export const VISUAL_INFO = resourceKind({
  name: 'visual info',
  countedBy: 'block',
  describeLeak: () => 'A VisualInfo from GetVisualInfoA was never freed',
});

/** Returns the gadgets of GadTools that are in open windows. */
function attachedGadgets(exec: ExecBase): GadToolsGadget[] {
  return openWindows(exec)
    .flatMap((window) => unlessCorrupt(() => gadgetsFrom(window.FirstGadget)) ?? [])
    .flatMap((gadget) => asGadTools(gadget) ?? []);
}

export function notAttached({ exec }: CallSite, first: Gadget | null): Breach | null {
  const freed = new Set(gadgetsFrom(first).map(({ address }) => address));
  return attachedGadgets(exec).some(({ address }) => freed.has(address))
    ? freedInUse('freed gadgets that are still attached to a window', ...freed)
    : null;
}

/** GT_GetIMsg marks a message with its window's context. On an Amiga, that message is a copy. */
export function notFromGadTools(_: CallSite, { memory, mn_Node }: Message): Breach | null {
  return mn_Node.ln_Name && asGadTools(new Gadget(memory, mn_Node.ln_Name))?.Role === ROLE.CONTEXT
    ? badArgument('was given a message from GT_GetIMsg, which needs GT_ReplyIMsg')
    : null;
}

export function notRefreshing(
  _: CallSite,
  __: Gadget | null,
  window: Window | null,
): Breach | null {
  return window && window.as(PrivateWindow).RefreshNesting > 0
    ? questionable('was called between GT_BeginRefresh and GT_EndRefresh')
    : null;
}

export function screenOutlivesVisualInfo(call: CallSite, info: VisualInfo | null): Breach | null {
  return info && call.isFreed(info.Screen.address)
    ? questionable('was called after the screen had been closed')
    : null;
}

/** Only the start of a long list is followed. To free all of it is to free that too. */
const MAX_KEPT_LABELS = 256;

function arrayWithStrings(memory: Memory, array: number): number[] {
  const addresses = [array];
  for (
    let at = array;
    array && addresses.length < MAX_KEPT_LABELS && memory.read32(at);
    at += APTR.size
  )
    addresses.push(memory.read32(at));
  return addresses;
}

function listWithNodes(memory: Memory, list: number, withNames: boolean): number[] {
  const addresses = [list];
  if (list === 0 || list === DETACHED) return [];
  for (const node of new MinList(memory, list).members(Node)) {
    if (addresses.push(node.address, withNames ? node.ln_Name : 0) > MAX_KEPT_LABELS) break;
  }
  return addresses;
}

/** Returns the addresses of the program's data that drawing the gadget would read. */
function labelsOf(gadget: GadToolsGadget): number[] {
  const { memory, Kind, Role, GadgetText } = gadget;
  const label = GadgetText?.IText ?? 0;
  if (Role !== ROLE.MAIN) return [label];
  if (Kind === KIND.TEXT) return [label, gadget.as(DisplayGadget).Text];
  if (Kind === KIND.CYCLE)
    return [label, ...arrayWithStrings(memory, gadget.as(ChoiceGadget).Labels)];
  if (Kind !== KIND.LISTVIEW) return [label];
  const { Labels, CallBack } = gadget.as(ListviewGadget);
  return [label, ...listWithNodes(memory, Labels, !CallBack)];
}

const SHOWN_LABEL = declareUse({
  what: 'a text or a list that a gadget in an open window still shows',
  label: 'given to the gadget',
  lasts: (exec, address) =>
    attachedGadgets(exec).some((gadget) =>
      unlessCorrupt(() => labelsOf(gadget))?.includes(address),
    ),
});

const NEEDED_VISUAL_INFO = declareUse({
  what: 'a VisualInfo that a gadget in an open window still needs',
  label: 'gadget made',
  lasts: (exec, address) =>
    attachedGadgets(exec).some(({ VisualInfo }) => VisualInfo.address === address),
});

function keepLabels(keep: Keep, memory: Memory, tagList: number): void {
  for (const { ti_Tag, ti_Data } of tagItemsAt(memory, tagList)) {
    let addresses = ti_Tag === GTTX.Text ? [ti_Data] : [];
    if (ti_Tag === GTLV.Labels) addresses = listWithNodes(memory, ti_Data, true);
    if (ti_Tag === GTCY.Labels || ti_Tag === GTMX.Labels)
      addresses = arrayWithStrings(memory, ti_Data);
    // With the list as their holder, all of its nodes give one finding.
    for (const address of addresses) keep(SHOWN_LABEL, address, ti_Data);
  }
}

export function keepNewGadget(
  keep: Keep,
  _: number,
  previous: Gadget | null,
  { memory, ng_VisualInfo, ng_GadgetText }: NewGadget,
  tagList: number,
): void {
  if (!previous) return;
  keep(NEEDED_VISUAL_INFO, ng_VisualInfo);
  keep(SHOWN_LABEL, ng_GadgetText);
  keepLabels(keep, memory, tagList);
}

export function keepAttributes(
  keep: Keep,
  gadget: Gadget | null,
  _: unknown,
  __: unknown,
  tagList: number,
): void {
  if (gadget) keepLabels(keep, gadget.memory, tagList);
}
