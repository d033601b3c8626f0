/** Opens and closes the window of a CON: or RAW: name. */
import { CONU, type PrivateConUnit as Unit } from '../../../../abi/console';
import { IOStdReq } from '../../../../abi/exec/io';
import { Library } from '../../../../abi/exec/libraries';
import { Window } from '../../../../abi/intuition/windows';
import { writeString } from '../../../../abi/memory';
import type { ConsoleName } from '../../../../formats/console-name';
import { consoleBase } from '../../../devices/console/state';
import { closeConsole, openConsole } from '../../../devices/console/units';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import { intuitionAddress, isOpenWindow } from '../../../intuition/state';
import { CloseWindow, openWindow } from '../../../intuition/windows/open-window';
import type { WindowTags } from '../../../intuition/windows/window-tags';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { enter, setMode } from './input';
import { changeWindow, consoleWindows, portOfUnit, unitAt, windowAt } from './state';

const DEFAULT_HEIGHT = 100;
const LEAST = { width: 80, height: 40 } as const;
/** As a width or a height, Intuition takes this for as much as the screen has. */
const ALL = -1;

/** The title, and then the name of the screen, follow the request. */
function tagsFor(os: Os, plan: ConsoleName, { address }: IOStdReq): WindowTags {
  const has = (option: string): number => Number(plan.options.includes(option));
  const length = (given: number | null, least: number): number =>
    given === null || given <= 0 ? ALL : Math.max(given, least);
  const title = address + IOStdReq.size;
  const screen = title + plan.title.length + 1;
  writeString(os.memory, title, plan.title);
  writeString(os.memory, screen, plan.screen ?? '');
  const isPlain = has('NOBORDER') | has('BACKDROP');
  return {
    ...{ Left: Math.max(0, plan.left ?? 0), Top: Math.max(0, plan.top ?? 0) },
    Width: length(plan.width, LEAST.width),
    Height: length(plan.height ?? DEFAULT_HEIGHT, LEAST.height),
    ...{ MinWidth: LEAST.width, MinHeight: LEAST.height, MaxWidth: ALL, MaxHeight: ALL },
    ...{ Title: isPlain && !plan.title ? 0 : title, AutoAdjust: 1 },
    ...{ PubScreenName: plan.screen ? screen : 0, PubScreenFallBack: 1 },
    ...{ Borderless: has('NOBORDER'), Backdrop: has('BACKDROP'), Activate: 1 - has('INACTIVE') },
    ...{ SimpleRefresh: has('SIMPLE'), NewLookMenus: 1 },
    // A window that waits would otherwise have only Ctrl-\ to end it.
    CloseGadget: (has('CLOSE') | has('WAIT')) & ~has('NOCLOSE'),
    DragBar: 1 - (isPlain | has('NODRAG')),
    DepthGadget: 1 - (isPlain | has('NODEPTH')),
    SizeGadget: 1 - (isPlain | has('NOSIZE')),
  };
}

function windowFor(os: Os, plan: ConsoleName, request: IOStdReq): Outcome<Window | null> {
  if (!consoleBase(os) || !intuitionAddress(os).value) return null;
  const given = new Window(os.memory, plan.window);
  return isOpenWindow(os, given)
    ? given
    : openWindow(os, tagsFor(os, plan, request), { allocator: 'system' });
}

/** Opens the window unless it is open. The file works without one, so this never fails. */
export const showWindow = procedure('ShowConsoleWindow', (port: number) => ({ port }))
  .let('state', (os, { port }) => windowAt(os, port))
  .returnIf(
    (_, { state }) => state?.status !== 'closed',
    () => undefined,
  )
  .let('request', (os, { port, state }) => {
    const { title = '', screen } = state?.plan ?? {};
    const request = newStruct(os, IOStdReq, `${title} ${screen ?? ''} `.length);
    changeWindow(os, port, { status: 'changing', request: request?.address ?? 0 });
    return request;
  })
  .let('window', (os, { state, request }) => state && request && windowFor(os, state.plan, request))
  .let('unit', (os, { window }) => window && openConsole(os, window, CONU.SNIPMAP))
  .do((os, { window, unit }) => window && !unit && CloseWindow(os, window))
  .returns((os, { port, state, request, unit }) => {
    changeWindow(os, port, { status: unit ? 'open' : 'failed', unit: unit?.address ?? 0 });
    if (!unit && state?.isRaw) setMode(os, port, true);
    const io_Device = consoleBase(os)?.as(Library);
    if (request && unit) Object.assign(request.io, { io_Device, io_Unit: unit.address });
    return undefined;
  });

/** The handler is free for another window once no file is open on this one. */
export const hideWindow = procedure('HideConsoleWindow', (port: number) => ({ port }))
  .let('request', (os, { port }) => windowAt(os, port)?.request ?? 0)
  .do((os, { port }) => {
    const unit = unitAt(os, port);
    const window = unit?.cu_Window;
    changeWindow(os, port, { status: 'changing', unit: 0, request: 0 });
    if (unit) closeConsole(os, unit);
    return window && isOpenWindow(os, window) && CloseWindow(os, window);
  })
  .returns((os, { port, request }) => {
    freeSystem(os, request);
    if (windowAt(os, port)?.files) changeWindow(os, port, { status: 'closed' });
    else consoleWindows(os).set(port, null);
    return undefined;
  });

/** The close gadget ends a read. An AUTO window that nobody reads goes away until it is next used. */
export function closeGadgetUsed(os: Os, unit: Unit): Outcome<void> {
  const port = portOfUnit(os, unit);
  const window = windowAt(os, port);
  if (!window) return;
  const isDone = !window.files || (window.plan.options.includes('AUTO') && !window.readers.length);
  return isDone ? hideWindow(os, port) : enter(os, port, '');
}
