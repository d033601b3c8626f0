/** The functions of intuition.library for screens. */
import { List } from '../../exec/lists';
import { BitMap, RECTANGLE } from '../../graphics/gfx';
import { View } from '../../graphics/view';
import {
  DRAW_INFO,
  OPEN_SCREEN,
  PUBLIC_SCREEN_LOCK,
  SCREEN_BUFFER,
} from '../../intuition/resources';
import { DrawInfo, NewScreen, OSCAN, SA, Screen, ScreenBuffer } from '../../intuition/screens';
import * as rules from '../../rules/screens';
import { pointer, ref } from '../../struct';
import {
  APTR,
  BOOL,
  enumOf,
  LONG,
  MASK,
  STRING_OR_NULL,
  UWORD,
  WORD,
  WORD_BOOL,
  WORD_MASK,
} from '../../types';
import { IF_ZERO, NO_MEMORY, NOT_FOUND } from '../failure';
import {
  a0,
  a1,
  d0,
  d1,
  d2,
  d3,
  d4,
  fn,
  required,
  since,
  tagsOf,
  unchecked,
  VOID,
  withDefaults,
} from '../vector';

const SCREEN = { ...ref(() => Screen), resource: OPEN_SCREEN };
const SCREEN_OR_NULL = pointer(() => Screen);
const NEW_SCREEN = ref(() => NewScreen);
const NEW_SCREEN_OR_NULL = pointer(() => NewScreen);
const DRAW_INFO_OR_NULL = pointer(() => DrawInfo);
const BUFFER = ref(() => ScreenBuffer);
const BUFFER_OR_NULL = pointer(() => ScreenBuffer);
const BITMAP_OR_NULL = pointer(() => BitMap);
const VIEW = ref(() => View);
const LIST = ref(() => List);

const screen = a0('screen', SCREEN);
const name = a0('name', STRING_OR_NULL);
const flags = d0('flags', MASK);
const isOpen = { rules: [rules.screenIsOpen] };
const opens = {
  acquires: OPEN_SCREEN,
  fails: IF_ZERO,
  sweep: NO_MEMORY,
  sleeps: true,
  keeps: rules.keepScreenParts,
};

export const SCREEN_VECTORS = withDefaults(
  { context: 'task' },
  {
    CloseScreen: fn(-66, BOOL, screen).with({
      releases: OPEN_SCREEN,
      fails: IF_ZERO,
      sleeps: true,
      rules: [rules.screenIsOpen, rules.isNotWorkbench, rules.hasNoOwnWindows],
    }),
    CloseWorkBench: fn(-78, BOOL).with({ sleeps: true }),
    DisplayBeep: fn(-96, VOID, a0('screen', SCREEN_OR_NULL)).with(isOpen),
    MoveScreen: fn(-162, VOID, screen, d0('dx', WORD), d1('dy', WORD)).with(isOpen),
    OpenScreen: fn(-198, SCREEN_OR_NULL, a0('newScreen', NEW_SCREEN)).with(opens),
    OpenWorkBench: fn(-210, SCREEN_OR_NULL).with({ fails: IF_ZERO, sleeps: true }),
    ScreenToBack: fn(-246, VOID, screen).with(isOpen),
    ScreenToFront: fn(-252, VOID, screen).with(isOpen),
    ShowTitle: fn(-282, VOID, screen, d0('showIt', WORD_BOOL)).with({ ...isOpen, sleeps: true }),
    ViewAddress: fn(-294, VIEW),
    WBenchToBack: fn(-336, BOOL),
    WBenchToFront: fn(-342, BOOL),
    MakeScreen: fn(-378, LONG, screen).with(isOpen),
    RemakeDisplay: fn(-384, LONG),
    RethinkDisplay: fn(-390, LONG),
    GetScreenData: fn(
      -426,
      BOOL,
      a0('buffer', required(APTR)),
      d0('size', UWORD),
      d1('type', WORD_MASK),
      a1('screen', unchecked(APTR)),
    ).with({ fails: IF_ZERO }),
    ...since(36, {
      QueryOverscan: fn(
        -474,
        LONG,
        a0('displayID', MASK),
        a1('rect', RECTANGLE),
        d0('oScanType', enumOf(WORD, OSCAN)),
      ).with({ fails: IF_ZERO }),
      LockPubScreen: fn(-510, SCREEN_OR_NULL, name).with({
        acquires: PUBLIC_SCREEN_LOCK,
        fails: IF_ZERO,
        sweep: NOT_FOUND,
        sleeps: true,
      }),
      UnlockPubScreen: fn(-516, VOID, name, a1('screen', unchecked(APTR))).with({
        releases: PUBLIC_SCREEN_LOCK,
        rules: [rules.isLocked],
      }),
      LockPubScreenList: fn(-522, LIST).with({ sleeps: true }),
      UnlockPubScreenList: fn(-528, VOID).with({
        rules: [rules.holds('PubScreenLock', 'LockPubScreenList')],
      }),
      NextPubScreen: fn(-534, APTR, a0('screen', APTR), a1('nameBuffer', required(APTR))),
      SetDefaultPubScreen: fn(-540, VOID, name),
      SetPubScreenModes: fn(-546, WORD_MASK, d0('modes', WORD_MASK)),
      PubScreenStatus: fn(-552, WORD_MASK, screen, d0('statusFlags', WORD_MASK)).with(isOpen),
      GetDefaultPubScreen: fn(-582, SCREEN_OR_NULL, a0('nameBuffer', APTR)),
      OpenScreenTagList: fn(
        -612,
        SCREEN_OR_NULL,
        a0('newScreen', NEW_SCREEN_OR_NULL),
        a1('tagList', tagsOf(SA)),
      ).with(opens),
      GetScreenDrawInfo: fn(-690, DRAW_INFO_OR_NULL, screen).with({
        ...isOpen,
        acquires: DRAW_INFO,
      }),
      FreeScreenDrawInfo: fn(
        -696,
        VOID,
        a0('screen', APTR),
        a1('drawInfo', DRAW_INFO_OR_NULL),
      ).with({ releases: DRAW_INFO, rules: [rules.drawInfoIsHeld] }),
    }),
    ...since(39, {
      AllocScreenBuffer: fn(-768, BUFFER_OR_NULL, screen, a1('bitMap', BITMAP_OR_NULL), flags).with(
        { ...isOpen, acquires: SCREEN_BUFFER, fails: IF_ZERO, sweep: NO_MEMORY },
      ),
      FreeScreenBuffer: fn(-774, VOID, screen, a1('buffer', BUFFER_OR_NULL)).with({
        ...isOpen,
        releases: SCREEN_BUFFER,
      }),
      ChangeScreenBuffer: fn(-780, BOOL, screen, a1('buffer', BUFFER)).with({
        ...isOpen,
        fails: IF_ZERO,
      }),
      ScreenDepth: fn(-786, VOID, screen, flags, a1('reserved', unchecked(APTR))).with(isOpen),
      ScreenPosition: fn(
        -792,
        VOID,
        screen,
        flags,
        d1('x1', LONG),
        d2('y1', LONG),
        d3('x2', unchecked(LONG)),
        d4('y2', unchecked(LONG)),
      ).with(isOpen),
    }),
  },
);
