/** The functions of graphics.library V40 for colours, the display database and views. */
import {
  COPPER_LIST,
  NEW_COLOR_MAP,
  NEW_DBUF_INFO,
  NEW_GFX_NODE,
  OBTAINED_PEN,
  OPEN_MONITOR,
} from '../../graphics/display-resources';
import { BIDTAG, COERCE, DTAG, MONITOR_ID_MASK, MonitorSpec } from '../../graphics/displayinfo';
import { BITMAP } from '../../graphics/gfx';
import { VC, VTAG } from '../../graphics/videocontrol';
import {
  COLOR_MAP,
  ColorMap,
  DBufInfo,
  ExtendedNode,
  GFX_NODE,
  MCOP,
  MVP,
  OBP,
  PENF,
  VIEW,
  View,
  VIEW_PORT,
} from '../../graphics/view';
import * as rules from '../../rules/display';
import { pointer, ref } from '../../struct';
import {
  APTR,
  BOOL,
  enumOf,
  flagsOf,
  LONG,
  MASK,
  STRING_OR_NULL,
  UBYTE,
  ULONG,
  UWORD,
  WORD,
} from '../../types';
import { waitsFor } from '../facts';
import { IF_MINUS_ONE, IF_NON_ZERO, IF_ZERO, NO_MEMORY } from '../failure';
import {
  a0,
  a1,
  a2,
  a3,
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
} from '../vector';

const MAP = pointer(() => ColorMap);
const NODE = pointer(() => ExtendedNode);
const MONITOR = pointer(() => MonitorSpec);
const DBUF_INFO = pointer(() => DBufInfo);
const VP = a0('vp', VIEW_PORT);
const CM = a0('colorMap', COLOR_MAP);

const NIBBLE = { ...UBYTE, used: 0xf };
const RGB4 = [d1('red', NIBBLE), d2('green', NIBBLE), d3('blue', NIBBLE)] as const;
/** A gun is a fraction, of which only the top byte counts. */
const GUN = { ...MASK, used: 0xff000000 };
const RGB32 = [d1('red', GUN), d2('green', GUN), d3('blue', GUN)] as const;

const IN_TASK = { context: 'task' } as const;
const ALLOCATES = { ...IN_TASK, fails: IF_ZERO, sweep: NO_MEMORY } as const;
const OBTAINS_PEN = {
  ...IN_TASK,
  fails: IF_MINUS_ONE,
  sweep: { result: -1 },
  acquires: OBTAINED_PEN,
} as const;
const MAKES_LIST = { ...IN_TASK, fails: IF_NON_ZERO, acquires: COPPER_LIST } as const;
const FREES_LIST = { ...IN_TASK, releases: COPPER_LIST } as const;

export const DISPLAY_VECTORS = {
  LoadRGB4: fn(-192, VOID, VP, a1('colors', APTR), d0('count', WORD)).with(IN_TASK),
  InitVPort: fn(-204, VOID, VP),
  MrgCop: fn(-210, enumOf(ULONG, MCOP), a1('view', VIEW)).with(MAKES_LIST),
  MakeVPort: fn(-216, enumOf(ULONG, MVP), a0('view', VIEW), a1('vp', VIEW_PORT)).with({
    ...MAKES_LIST,
    rules: [rules.hasBitMap],
  }),
  LoadView: fn(
    -222,
    VOID,
    a1(
      'view',
      pointer(() => View),
    ),
  ).with({ keeps: (keep, view) => keep(rules.LOADED_VIEW, view?.address ?? 0) }),
  WaitTOF: fn(-270, VOID).with({ ...IN_TASK, ...waitsFor('the next frame'), sleeps: true }),
  SetRGB4: fn(-288, VOID, VP, d0('index', UWORD), ...RGB4).with(IN_TASK),
  InitView: fn(-360, VOID, a1('view', VIEW)),
  VBeamPos: fn(-384, LONG),
  WaitBOVP: fn(-402, VOID, VP),
  FreeVPortCopLists: fn(-540, VOID, VP).with(FREES_LIST),
  FreeCopList: fn(-546, VOID, a0('copList', APTR)).with(FREES_LIST),
  FreeCprList: fn(-564, VOID, a0('cprList', APTR)).with(FREES_LIST),
  GetColorMap: fn(-570, MAP, d0('entries', UWORD)).with({ ...ALLOCATES, acquires: NEW_COLOR_MAP }),
  FreeColorMap: fn(-576, VOID, a0('colorMap', MAP)).with({ ...IN_TASK, releases: NEW_COLOR_MAP }),
  GetRGB4: fn(-582, LONG, CM, d0('entry', UWORD)),
  ScrollVPort: fn(-588, VOID, VP),
  SetRGB4CM: fn(-630, VOID, CM, d0('index', UWORD), ...RGB4).with({ rules: [rules.colorInMap] }),

  ...since(36, {
    GfxNew: fn(-660, NODE, d0('type', enumOf(ULONG, GFX_NODE))).with({
      ...ALLOCATES,
      acquires: NEW_GFX_NODE,
    }),
    GfxFree: fn(-666, VOID, a0('node', NODE)).with({
      ...IN_TASK,
      releases: NEW_GFX_NODE,
      rules: [rules.isGraphicsNode],
    }),
    GfxAssociate: fn(
      -672,
      VOID,
      a0('pointer', APTR),
      a1(
        'node',
        ref(() => ExtendedNode),
      ),
    ),
    GfxLookUp: fn(-702, NODE, a0('pointer', APTR)),
    VideoControl: fn(-708, BOOL, a0('colorMap', MAP), a1('tags', tagsOf(VTAG, VC))).with({
      fails: IF_NON_ZERO,
    }),
    OpenMonitor: fn(
      -714,
      MONITOR,
      a1('name', STRING_OR_NULL),
      d0('displayID', unchecked(MASK)),
    ).with({
      ...ALLOCATES,
      acquires: OPEN_MONITOR,
      // The default monitor is always there.
      sweep: { result: 0, isPossible: (name, id) => name !== null || (id & MONITOR_ID_MASK) !== 0 },
    }),
    CloseMonitor: fn(-720, BOOL, a0('monitorSpec', MONITOR)).with({
      releases: OPEN_MONITOR,
      rules: [rules.monitorIsOpen],
    }),
    FindDisplayInfo: fn(-726, APTR, d0('displayID', MASK)).with({ fails: IF_ZERO }),
    NextDisplayInfo: fn(-732, MASK, d0('displayID', MASK)),
    GetDisplayInfoData: fn(
      -756,
      ULONG,
      a0('handle', APTR),
      a1('buf', required(APTR)),
      d0('size', ULONG),
      d1('tagID', enumOf(ULONG, DTAG)),
      d2('displayID', unchecked(MASK)),
    ).with({ fails: IF_ZERO }),
    GetVPModeID: fn(-792, MASK, VP).with({ fails: IF_MINUS_ONE }),
    ModeNotAvailable: fn(-798, MASK, d0('modeID', MASK)),
  }),

  ...since(39, {
    AttachPalExtra: fn(-834, LONG, CM, a1('vp', VIEW_PORT)).with({
      ...IN_TASK,
      fails: IF_NON_ZERO,
      sweep: { result: 1 },
    }),
    ObtainBestPenA: fn(-840, LONG, CM, ...RGB32, a1('tags', tagsOf(OBP))).with(OBTAINS_PEN),
    SetRGB32: fn(-852, VOID, VP, d0('n', UWORD), ...RGB32).with(IN_TASK),
    LoadRGB32: fn(-882, VOID, VP, a1('table', APTR)).with(IN_TASK),
    SetChipRev: fn(-888, MASK, d0('want', MASK)),
    GetRGB32: fn(
      -900,
      VOID,
      CM,
      d0('firstcolor', UWORD),
      d1('ncolors', UWORD),
      a1('table', required(APTR)),
    ).with({ rules: [rules.colorCountFits] }),
    CoerceMode: fn(-936, MASK, VP, d0('monitorid', MASK), d1('flags', flagsOf(ULONG, COERCE))).with(
      { fails: IF_MINUS_ONE },
    ),
    ChangeVPBitMap: fn(-942, VOID, VP, a1('bm', BITMAP), a2('db', DBUF_INFO)).with({
      rules: [rules.sameLayout],
    }),
    ReleasePen: fn(-948, VOID, CM, d0('n', WORD)).with({
      ...IN_TASK,
      releases: OBTAINED_PEN,
      rules: [rules.penIsObtained],
    }),
    ObtainPen: fn(
      -954,
      LONG,
      CM,
      d0('n', WORD),
      d1('red', unchecked(GUN)),
      d2('green', unchecked(GUN)),
      d3('blue', unchecked(GUN)),
      d4('flags', flagsOf(UBYTE, PENF)),
    ).with(OBTAINS_PEN),
    AllocDBufInfo: fn(-966, DBUF_INFO, VP).with({ ...ALLOCATES, acquires: NEW_DBUF_INFO }),
    FreeDBufInfo: fn(-972, VOID, a1('dbi', DBUF_INFO)).with({
      ...IN_TASK,
      releases: NEW_DBUF_INFO,
      rules: [rules.messagesWereReplied],
    }),
    SetRGB32CM: fn(-996, VOID, CM, d0('n', UWORD), ...RGB32).with({ rules: [rules.colorInMap] }),
    FindColor: fn(-1008, LONG, a3('colorMap', COLOR_MAP), ...RGB32, d4('maxcolor', WORD)),
    BestModeIDA: fn(-1050, MASK, a0('tags', tagsOf(BIDTAG))).with({ fails: IF_MINUS_ONE }),
  }),
};
