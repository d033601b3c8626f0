/** The functions of intuition.library for windows and their requesters. */
import { ViewPort } from '../../graphics/view';
import { Gadget } from '../../intuition/gadgets';
import { IDCMP } from '../../intuition/idcmp';
import { Requester } from '../../intuition/requesters';
import { OPEN_WINDOW } from '../../intuition/resources';
import { NewWindow, WA, Window } from '../../intuition/windows';
import { hasNoClipRegion } from '../../rules/layers';
import { hasNoConsole } from '../../rules/console';
import * as rules from '../../rules/windows';
import { pointer, ref } from '../../struct';
import {
  APTR,
  BOOL,
  flagsOf,
  LONG,
  MASK,
  STRPTR,
  ULONG,
  UWORD,
  WORD,
  WORD_BOOL,
} from '../../types';
import type { Facts } from '../facts';
import { IF_ZERO, NO_MEMORY } from '../failure';
import {
  a0,
  a1,
  a2,
  d0,
  d1,
  d2,
  d3,
  d4,
  d5,
  fn,
  since,
  tagsOf,
  unchecked,
  VOID,
  withDefaults,
} from '../vector';

export const WINDOW = { ...ref(() => Window), resource: OPEN_WINDOW };
export const WINDOW_OR_NULL = pointer(() => Window);
const REQUESTER = ref(() => Requester);
const REQUESTER_OR_NULL = pointer(() => Requester);
const VIEW_PORT = ref(() => ViewPort);
const GADGET_OR_NULL = pointer(() => Gadget);
const NEW_WINDOW = ref(() => NewWindow);
const NEW_WINDOW_OR_NULL = pointer(() => NewWindow);

const window = a0('window', WINDOW);
const tags = a1('tagList', tagsOf(WA));
const delta = [d0('dx', WORD), d1('dy', WORD)] as const;
const request = [a0('requester', REQUESTER), a1('window', WINDOW)] as const;
const opens = {
  acquires: OPEN_WINDOW,
  fails: IF_ZERO,
  sweep: NO_MEMORY,
  sleeps: true,
  rules: [rules.firstGadgetsMayBeAdded],
  keeps: rules.keepWindowParts,
};
const waits = { sleeps: true };
const ofOpenWindow: Facts<[Window]> = { rules: [rules.windowIsOpen] };

/** The first argument of each of these must be an open window. */
const OF_A_WINDOW = withDefaults(ofOpenWindow, {
  ClearDMRequest: fn(-48, BOOL, window),
  ClearPointer: fn(-60, VOID, window),
  CloseWindow: fn(-72, VOID, window).with({
    ...waits,
    releases: OPEN_WINDOW,
    rules: [
      rules.windowIsOpen,
      hasNoConsole,
      rules.isNotRefreshing,
      (call, { WLayer }) => hasNoClipRegion(call, WLayer),
      rules.portMayBeDeleted,
      rules.sharedPortIsStripped,
      rules.hasNoMenus,
      rules.takenMessagesAreReplied,
    ],
  }),
  ModifyIDCMP: fn(-150, BOOL, window, d0('flags', flagsOf(ULONG, IDCMP))).with({
    rules: [rules.windowIsOpen, rules.mayEndMessages],
    keeps: rules.keepUserPort,
    fails: IF_ZERO,
    sweep: { ...NO_MEMORY, isPossible: ({ UserPort }, flags) => flags !== 0 && !UserPort },
  }),
  MoveWindow: fn(-168, VOID, window, ...delta),
  SetDMRequest: fn(-258, BOOL, window, a1('requester', REQUESTER_OR_NULL)).with({
    keeps: rules.keepRequester,
  }),
  SetPointer: fn(
    -270,
    VOID,
    window,
    a1('pointer', APTR),
    d0('height', WORD),
    d1('width', WORD),
    d2('xOffset', WORD),
    d3('yOffset', WORD),
  ).with({ rules: [rules.windowIsOpen, rules.pointerInChipMemory], keeps: rules.keepPointer }),
  SetWindowTitles: fn(
    -276,
    VOID,
    window,
    a1('windowTitle', STRPTR),
    a2('screenTitle', STRPTR),
  ).with({ ...waits, keeps: rules.keepTitles }),
  SizeWindow: fn(-288, VOID, window, ...delta),
  ViewPortAddress: fn(-300, VIEW_PORT, window),
  WindowToBack: fn(-306, VOID, window),
  WindowToFront: fn(-312, VOID, window),
  WindowLimits: fn(
    -318,
    BOOL,
    window,
    d0('minWidth', WORD),
    d1('minHeight', WORD),
    d2('maxWidth', UWORD),
    d3('maxHeight', UWORD),
  ),
  BeginRefresh: fn(-354, VOID, window).with(waits),
  EndRefresh: fn(-366, VOID, window, d0('complete', WORD_BOOL)).with({
    rules: [rules.windowIsOpen, rules.isRefreshing],
  }),
  ActivateWindow: fn(-450, VOID, window),
  RefreshWindowFrame: fn(-456, VOID, window).with(waits),
  ...since(36, {
    MoveWindowInFrontOf: fn(-480, VOID, window, a1('behindWindow', WINDOW)),
    ChangeWindowBox: fn(
      -486,
      VOID,
      window,
      d0('left', WORD),
      d1('top', WORD),
      d2('width', WORD),
      d3('height', WORD),
    ),
    ZipWindow: fn(-504, VOID, window),
  }),
  ...since(39, {
    ScrollWindowRaster: fn(
      -798,
      VOID,
      a1('window', WINDOW),
      ...delta,
      d2('xMin', WORD),
      d3('yMin', WORD),
      d4('xMax', WORD),
      d5('yMax', WORD),
    ).with(waits),
    HelpControl: fn(-828, VOID, window, d0('flags', MASK)),
  }),
});

export const WINDOW_VECTORS = withDefaults(
  { context: 'task' },
  {
    ...OF_A_WINDOW,
    EndRequest: fn(-120, VOID, ...request).with({ ...waits, rules: [rules.secondWindowIsOpen] }),
    InitRequester: fn(-138, VOID, a0('requester', REQUESTER)),
    OpenWindow: fn(-204, WINDOW_OR_NULL, a0('newWindow', NEW_WINDOW)).with(opens),
    ReportMouse: fn(-234, VOID, d0('flag', WORD_BOOL), window).with({
      rules: [rules.secondWindowIsOpen],
    }),
    Request: fn(-240, BOOL, ...request).with({
      ...waits,
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      rules: [rules.secondWindowIsOpen, rules.requesterIsDown, rules.requesterImagesInChipMemory],
      keeps: (keep, requester, holder) => rules.keepRequester(keep, holder, requester),
    }),
    ActivateGadget: fn(
      -462,
      BOOL,
      a0('gadget', GADGET_OR_NULL),
      a1('window', WINDOW),
      a2('requester', unchecked(APTR)),
    ).with({ rules: [rules.secondWindowIsOpen, rules.hasGadgetToActivate] }),
    SetMouseQueue: fn(-498, LONG, window, d0('queueLength', UWORD)).with({ since: 36 }),
    OpenWindowTagList: fn(-606, WINDOW_OR_NULL, a0('newWindow', NEW_WINDOW_OR_NULL), tags).with({
      ...opens,
      since: 36,
    }),
    SetWindowPointerA: fn(-816, VOID, a0('window', WINDOW_OR_NULL), tags).with({
      rules: [rules.windowIsOpen],
      keeps: rules.keepPointerObject,
      since: 39,
    }),
  },
);
