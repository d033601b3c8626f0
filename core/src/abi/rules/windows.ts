/** These are the rules of windows. */
import type { ExecBase } from '../exec/execbase';
import { NT } from '../exec/lists';
import { unlessCorrupt } from '../guest-error';
import { Gadget } from '../intuition/gadgets';
import { IntuiMessage } from '../intuition/idcmp';
import { openWindows } from '../intuition/open-windows';
import { PrivateWindow } from '../intuition/private';
import { type Requester, requestersFrom } from '../intuition/requesters';
import { ExtNewWindow, type NewWindow, WA, WFLG, type Window } from '../intuition/windows';
import { hex, type Memory } from '../memory';
import { tagItemsAt } from '../tag-lists';
import { isInFastMemory } from './drawing';
import { gadgetImagesInChipMemory, keepGadgets, notYetAdded } from './gadgets';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  harmfulArgument,
  type Keep,
  questionable,
  unbalanced,
  type Use,
} from './rule';

export function windowIsOpen({ exec }: CallSite, window: Window | null): Breach | null {
  return !window || openWindows(exec).some((each) => each.is(window))
    ? null
    : harmfulArgument(
        `was given ${hex(window.address)}, which is not an open window`,
        window.address,
      );
}

export function secondWindowIsOpen(
  call: CallSite,
  _: unknown,
  window: Window | null,
): Breach | null {
  return windowIsOpen(call, window);
}

/** Returns the tags that describe a window. Those that the call has go before those of an ExtNewWindow. */
function windowTags(
  memory: Memory,
  newWindow: NewWindow | null,
  tags: number,
): Map<number, number> {
  const isExtended = newWindow && newWindow.Flags & WFLG.NW_EXTENDED;
  const items = [isExtended ? newWindow.as(ExtNewWindow).Extension : 0, tags].flatMap((list) => [
    ...tagItemsAt(memory, list),
  ]);
  return new Map([
    [WA.Title, newWindow?.Title ?? 0],
    [WA.Gadgets, newWindow?.FirstGadget?.address ?? 0],
    [WA.SuperBitMap, newWindow?.BitMap?.address ?? 0],
    ...items.map(({ ti_Tag, ti_Data }) => [ti_Tag, ti_Data] as const),
  ]);
}

function firstGadgetIn(memory: Memory, tags: Map<number, number>): Gadget | null {
  const address = tags.get(WA.Gadgets);
  return address ? new Gadget(memory, address) : null;
}

export function firstGadgetsMayBeAdded(
  call: CallSite,
  newWindow: NewWindow | null,
  tags = 0,
): Breach | null {
  const { memory } = call.exec;
  const first = firstGadgetIn(memory, windowTags(memory, newWindow, tags));
  return notYetAdded(call, first) ?? gadgetImagesInChipMemory(call, first);
}

export function pointerInChipMemory(call: CallSite, _: Window, data: number): Breach | null {
  return isInFastMemory(call, data)
    ? badArgument(`was given sprite data, at ${hex(data)}, that is not in chip memory`, data)
    : null;
}

export function hasNoMenus(_: CallSite, { MenuStrip }: Window): Breach | null {
  return (
    MenuStrip &&
    badArgument(
      'was given a window that still has its menus; call ClearMenuStrip first',
      MenuStrip.address,
    )
  );
}

/** Intuition deletes the UserPort, so a port that is the program's or is shared must be taken out. */
export function portMayBeDeleted(call: CallSite, window: Window): Breach | null {
  const port = window.UserPort;
  if (!port) return null;
  const isShared = openWindows(call.exec).some(
    (each) => !each.is(window) && port.is(each.UserPort),
  );
  if (!isShared && call.blockAt(port.address)?.allocator === 'system') return null;
  const whose = isShared ? 'another window shares' : 'Intuition did not make';
  return badArgument(
    `would delete a UserPort that ${whose}; set UserPort to NULL first`,
    port.address,
  );
}

export function sharedPortIsStripped(call: CallSite, window: Window): Breach | null {
  const port = window.as(PrivateWindow).LastPort;
  if (!port || port.is(window.UserPort) || call.isFreed(port.address)) return null;
  const isOwn = ({ ExecMessage, IDCMPWindow }: IntuiMessage): boolean =>
    IDCMPWindow === window.address && ExecMessage.mn_Node.ln_Type === NT.MESSAGE;
  return port.mp_MsgList.find(IntuiMessage, isOwn)
    ? badArgument(
        "frees the window's messages, but its shared port still holds some; reply them first",
        port.address,
      )
    : null;
}

/** CloseWindow takes them back, but until then each has kept its memory. */
export function takenMessagesAreReplied(call: CallSite, window: Window): Breach | null {
  const { LastPort: port, Unreplied } = window.as(PrivateWindow);
  if (!port || call.isFreed(port.address)) return null;
  const queued = [...port.mp_MsgList.members(IntuiMessage)].filter(
    ({ IDCMPWindow }) => IDCMPWindow === window.address,
  );
  return Unreplied > queued.length
    ? questionable('takes back messages that the program has got and has never replied')
    : null;
}

export function mayEndMessages(call: CallSite, window: Window, flags: number): Breach | null {
  if (flags || !window.WindowPort) return null;
  return portMayBeDeleted(call, window) ?? sharedPortIsStripped(call, window);
}

export function isRefreshing(_: CallSite, window: Window): Breach | null {
  return window.as(PrivateWindow).RefreshNesting > 0
    ? null
    : unbalanced('was called without BeginRefresh');
}

export function isNotRefreshing(_: CallSite, window: Window): Breach | null {
  return window.as(PrivateWindow).RefreshNesting > 0
    ? badArgument('was called between BeginRefresh and EndRefresh')
    : null;
}

export function requesterIsDown({ exec }: CallSite, requester: Requester): Breach | null {
  return openWindows(exec).some((window) =>
    requestersFrom(window.FirstRequest).some((each) => each.is(requester)),
  )
    ? harmfulArgument('was given a requester that is up already', requester.address)
    : null;
}

export function requesterImagesInChipMemory(
  call: CallSite,
  { ReqGadget }: Requester,
): Breach | null {
  return gadgetImagesInChipMemory(call, ReqGadget);
}

function usedByWindow(
  what: string,
  label: string,
  addressesOf: (window: Window) => (number | undefined)[],
): Use {
  const lasts = (exec: ExecBase, address: number): boolean =>
    openWindows(exec).some((window) => unlessCorrupt(() => addressesOf(window))?.includes(address));
  return declareUse({ what, label, lasts });
}

const TITLE = usedByWindow('a title that an open window still shows', 'set', (window) => [
  window.Title,
  window.ScreenTitle,
]);
const USER_PORT = usedByWindow(
  'a port to which an open window still sends its messages',
  'given to the window',
  (window) => (window.IDCMPFlags ? [window.UserPort?.address] : []),
);
const SUPER_BITMAP = usedByWindow(
  'the bitmap of a window that is still open',
  'window opened',
  (window) => [window.WLayer.SuperBitMap?.address],
);
const POINTER = usedByWindow(
  'the pointer image of a window that is still open',
  'set',
  (window) => [window.Pointer, window.as(PrivateWindow).PointerObject],
);
const REQUESTER = usedByWindow(
  'a requester that an open window still has',
  'given to the window',
  (window) =>
    [window.DMRequest, ...requestersFrom(window.FirstRequest)].map((each) => each?.address),
);

/** Addresses that turn out not to be the window's do no harm, since each use is checked again. */
export function keepWindowParts(keep: Keep, newWindow: NewWindow | null, tags = 0): void {
  const { memory } = keep;
  const given = windowTags(memory, newWindow, tags);
  for (const tag of [WA.Title, WA.ScreenTitle]) keep(TITLE, given.get(tag) ?? 0);
  keep(POINTER, given.get(WA.Pointer) ?? 0);
  keep(SUPER_BITMAP, given.get(WA.SuperBitMap) ?? 0);
  keepGadgets(keep, firstGadgetIn(memory, given));
}

export function keepTitles(keep: Keep, window: Window, ...titles: [number, number]): void {
  for (const title of titles) keep(TITLE, title, window.address);
}

/** Well-tried libraries pass null when their window has no field, so a real system must bear it. */
export function hasGadgetToActivate(_: CallSite, gadget: Gadget | null): Breach | null {
  return gadget ? null : questionable('was given a null pointer as gadget');
}

export function keepUserPort(keep: Keep, window: Window): void {
  keep(USER_PORT, window.UserPort?.address ?? 0, window.address);
}

export function keepRequester(keep: Keep, window: Window, requester: Requester | null): void {
  keep(REQUESTER, requester?.address ?? 0, window.address);
  keepGadgets(keep, requester?.ReqGadget ?? null);
}

export function keepPointer(keep: Keep, _: Window, data: number): void {
  keep(POINTER, data);
}

export function keepPointerObject(keep: Keep, _: Window | null, tags: number): void {
  keep(POINTER, windowTags(keep.memory, null, tags).get(WA.Pointer) ?? 0);
}
