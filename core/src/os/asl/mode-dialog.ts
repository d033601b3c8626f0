/** The screen mode requester. */
import { ASLSM, DisplayMode, ScreenModeRequester } from '../../abi/asl';
import { MinList } from '../../abi/exec/lists';
import type { Rect } from '../../abi/graphics/gfx';
import { DIPF } from '../../abi/graphics/displayinfo';
import { OSCAN } from '../../abi/intuition/screens';
import type { Struct } from '../../abi/struct';
import { DISPLAY_MODES, findMode, overscanOf } from '../graphics/display/modes';
import { clamp } from '../intuition/numbers';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { dialog, type DialogState } from './dialog/dialog';
import { type Action, COMMON, type Control, type Form, neighbour } from './dialog/form';
import { passesFilter } from './program-hooks';
import { type Settings, settingsOf } from './requesters';

const { FIRST_OWN } = COMMON;
const ID = {
  MODES: FIRST_OWN,
  OVERSCAN: FIRST_OWN + 1,
  WIDTH: FIRST_OWN + 2,
  HEIGHT: FIRST_OWN + 3,
  DEPTH: FIRST_OWN + 4,
  AUTO_SCROLL: FIRST_OWN + 5,
} as const;
/** These are in the order of the OSCAN_ numbers. */
const OVERSCANS = ['Text', 'Standard', 'Maximum', 'Video'];
/** Each has the tags of its two limits, and the upper limit that holds without a tag. */
const LIMITS = {
  width: [ASLSM.MinWidth, ASLSM.MaxWidth, 16368],
  height: [ASLSM.MinHeight, ASLSM.MaxHeight, 16384],
  depth: [ASLSM.MinDepth, ASLSM.MaxDepth, 24],
} as const;
const SPECIAL_NAMES = [
  [DIPF.IS_HAM, 'HAM'],
  [DIPF.IS_EXTRAHALFBRITE, 'EHB'],
  [DIPF.IS_DUALPF, 'DPF'],
] as const;
const LEAST_SIZE = 16;
const WORD_BITS = 16;

interface Size {
  readonly width: number;
  readonly height: number;
}

interface Mode {
  readonly id: number;
  readonly name: string;
  readonly properties: number;
  readonly maxDepth: number;
  /** It has a size for each kind of overscan. */
  readonly sizes: readonly Size[];
}

interface State extends DialogState, Size {
  readonly requester: ScreenModeRequester;
  readonly tags: Settings['tags'];
  readonly modes: readonly Mode[];
  /** This is -1 only if there are no modes. */
  readonly current: number;
  readonly depth: number;
  /** This is an index into OVERSCANS. */
  readonly overscan: number;
  readonly autoScroll: boolean;
}

function sizeOf({ MinX, MinY, MaxX, MaxY }: Rect): Size {
  return { width: MaxX + 1 - MinX, height: MaxY + 1 - MinY };
}

/** The database names only the plain modes, so the others are named after those. */
function systemModes(): Mode[] {
  return DISPLAY_MODES.flatMap((mode) => {
    const { id, monitor, width, height, properties, maxDepth } = mode;
    const plain = DISPLAY_MODES.find(
      (each) => each.monitor === monitor && each.width === width && each.height === height,
    );
    if (!plain?.name || properties & DIPF.IS_PF2PRI) return [];
    const special = SPECIAL_NAMES.flatMap(([bit, word]) => (properties & bit ? word : []));
    const kinds = ['nominal', 'nominal', 'max', 'video'] as const;
    const sizes = kinds.map((kind) => sizeOf(overscanOf(mode, kind)));
    return { id, name: [plain.name, ...special].join(' '), properties, maxDepth, sizes };
  }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function customModes(os: Os, list: number | undefined): Mode[] {
  return [...(list ? new MinList(os.memory, list).members(DisplayMode) : [])].map((mode) => {
    const { Header, MaxDepth, TxtOScan, StdOScan, MaxOScan, VideoOScan } = mode.dm_DimensionInfo;
    const sizes = [TxtOScan, StdOScan, MaxOScan, VideoOScan].map(sizeOf);
    const { name } = mode.dm_Node;
    const properties = mode.dm_PropertyFlags;
    return { id: Header.DisplayID, name, properties, maxDepth: MaxDepth, sizes };
  });
}

function limitsOf(tags: State['tags'], of: keyof typeof LIMITS): [least: number, most: number] {
  const [leastTag, mostTag, most] = LIMITS[of];
  const least = Math.max(1, tags[leastTag] ?? (of === 'depth' ? 1 : LEAST_SIZE));
  return [Math.min(least, most), Math.min(tags[mostTag] ?? most, most)];
}

function isWanted(tags: State['tags'], { properties, maxDepth }: Mode): boolean {
  const { [ASLSM.PropertyFlags]: wanted = DIPF.IS_WB } = tags;
  const { [ASLSM.PropertyMask]: mask = DIPF.IS_WB } = tags;
  return ((properties ^ wanted) & mask) === 0 && maxDepth >= limitsOf(tags, 'depth')[0];
}

function depthLimits({ tags, modes, current }: State): [least: number, most: number] {
  const [least, most] = limitsOf(tags, 'depth');
  return [least, clamp(modes[current]?.maxDepth ?? most, least, most)];
}

function withinLimits(state: State): State {
  return {
    ...state,
    width: clamp(state.width, ...limitsOf(state.tags, 'width')),
    height: clamp(state.height, ...limitsOf(state.tags, 'height')),
    depth: clamp(state.depth, ...depthLimits(state)),
  };
}

/** The size becomes that of the mode. */
function withMode(state: State, current: number, overscan = state.overscan): State {
  return withinLimits({ ...state, ...state.modes[current]?.sizes[overscan], current, overscan });
}

const start = procedure('AslListsModes', (requester: Struct) => ({
  requester: requester.as(ScreenModeRequester),
  modes: [] as readonly Mode[],
}))
  .let('tags', (os, { requester }) => settingsOf(os, requester).tags)
  .each(
    'mode',
    (os, { tags }) =>
      [...systemModes(), ...customModes(os, tags[ASLSM.CustomSMList])].filter((mode) =>
        isWanted(tags, mode),
      ),
    (loop) =>
      loop
        .let('isListed', (os, { requester, mode }) =>
          passesFilter(os, requester, { tag: ASLSM.FilterFunc }, mode.id),
        )
        .set('modes', (_, { modes, mode, isListed }) => (isListed ? [...modes, mode] : modes)),
  )
  .returns((_, { requester, tags, modes }): State => {
    const { sm_DisplayID, sm_DisplayWidth: width, sm_DisplayHeight: height } = requester;
    const id = findMode(sm_DisplayID)?.id ?? sm_DisplayID;
    const current = modes.findIndex((mode) => mode.id === id);
    const state = {
      ...{ requester, tags, modes, current, width, height, depth: requester.sm_DisplayDepth },
      overscan: clamp(requester.sm_OverscanType - OSCAN.TEXT, 0, OVERSCANS.length - 1),
      autoScroll: requester.sm_AutoScroll !== 0,
    };
    const ofMode = withMode(state, current < 0 && modes.length > 0 ? 0 : current);
    if (current < 0) return ofMode;
    // A size that the user cannot see or change is the mode's own.
    return withinLimits({
      ...ofMode,
      ...(tags[ASLSM.DoWidth] ? { width } : {}),
      ...(tags[ASLSM.DoHeight] ? { height } : {}),
    });
  });

function formOf(state: State): Form {
  const { tags, modes, current, width, height, depth, overscan, autoScroll } = state;
  const ifAsked = (tag: number, control: Control): Control[] => (tags[tag] ? [control] : []);
  const [least, most] = depthLimits(state);
  const depths = Array.from({ length: most + 1 - least }, (_, index) => ({
    name: String(2 ** (least + index)),
  }));
  const rows = [
    ifAsked(ASLSM.DoOverscanType, {
      ...{ id: ID.OVERSCAN, kind: 'CYCLE', label: 'Overscan', value: overscan },
      items: OVERSCANS.map((name) => ({ name })),
    }),
    [
      ...ifAsked(ASLSM.DoWidth, { id: ID.WIDTH, kind: 'INTEGER', label: 'Width', value: width }),
      ...ifAsked(ASLSM.DoHeight, {
        id: ID.HEIGHT,
        kind: 'INTEGER',
        label: 'Height',
        value: height,
      }),
    ],
    ifAsked(ASLSM.DoDepth, {
      ...{ id: ID.DEPTH, kind: 'CYCLE', label: 'Colors', value: depth - least },
      items: depths,
    }),
    ifAsked(ASLSM.DoAutoScroll, {
      ...{ id: ID.AUTO_SCROLL, kind: 'CHECKBOX', label: 'AutoScroll' },
      value: Number(autoScroll),
    }),
  ];
  const items = modes.map(({ name }) => ({ name }));
  return {
    lists: [{ id: ID.MODES, kind: 'LISTVIEW', items, value: current }],
    rows: rows.filter(({ length }) => length > 0),
    ...{ buttons: [], commands: [], focus: null },
  };
}

function react(_: Os, state: State, action: Action): State {
  const { id, code, isQuick } = action;
  switch (id) {
    case COMMON.PREVIOUS:
    case COMMON.NEXT:
      return withMode(state, neighbour(action, state.current, state.modes.length));
    case ID.MODES:
      return code === state.current ? { ...state, isAccepted: isQuick } : withMode(state, code);
    case ID.OVERSCAN:
      return withMode(state, state.current, code);
    case ID.DEPTH:
      return { ...state, depth: depthLimits(state)[0] + code };
    case ID.AUTO_SCROLL:
      return { ...state, autoScroll: code !== 0 };
    default:
      return { ...state, isAccepted: id === COMMON.OK && state.current >= 0 };
  }
}

function accept(_: Os, state: State): string {
  const { requester, width, height, depth } = state;
  const { id, name } = state.modes[state.current] as Mode;
  Object.assign(requester, {
    ...{ sm_DisplayID: id, sm_DisplayWidth: width, sm_DisplayHeight: height },
    ...{ sm_DisplayDepth: depth, sm_OverscanType: state.overscan + OSCAN.TEXT },
    sm_AutoScroll: Number(state.autoScroll),
    ...{ sm_BitMapWidth: Math.ceil(width / WORD_BITS) * WORD_BITS, sm_BitMapHeight: height },
  });
  return `${name}, ${width} x ${height} x ${depth}`;
}

export const askForMode = dialog<State>('ScreenModeRequester', {
  defaultTitle: 'Select a Screen Mode',
  start,
  formOf,
  withFields: (state, { [ID.WIDTH]: width = state.width, [ID.HEIGHT]: height = state.height }) =>
    withinLimits({ ...state, width: Number(width) || 0, height: Number(height) || 0 }),
  react,
  accept,
});
