/** The display modes of the PAL and NTSC monitors on the AGA chips, as plain data. */
import {
  DIPF,
  INVALID_ID,
  MODE_KEY,
  MONITOR_ID,
  MONITOR_ID_MASK,
  MSF,
  STANDARD,
} from '../../../abi/graphics/displayinfo';
import { MAX_DEPTH, type Rect } from '../../../abi/graphics/gfx';
import { VIEW_MODE } from '../../../abi/graphics/view';

export interface Monitor {
  readonly id: number;
  readonly name: string;
  readonly request: number;
  readonly totalRows: number;
  /** This is the first row after the vertical blank. */
  readonly minRow: number;
  readonly nominalRows: number;
  /** This is the height of a row that is not interlaced. A pixel in low resolution is 44 wide. */
  readonly rowTicks: number;
}

export const PAL: Monitor = {
  id: MONITOR_ID.PAL,
  name: 'PAL',
  request: MSF.REQUEST_PAL,
  totalRows: 312,
  minRow: 29,
  nominalRows: 256,
  rowTicks: 44,
};

const NTSC: Monitor = {
  id: MONITOR_ID.NTSC,
  name: 'NTSC',
  request: MSF.REQUEST_NTSC,
  totalRows: 262,
  minRow: 21,
  nominalRows: 200,
  rowTicks: 52,
};

/** The first is the default monitor. */
export const MONITORS: readonly Monitor[] = [PAL, NTSC];

export const LORES = { width: 320, ticks: 44, nanoseconds: 140 } as const;

export interface DisplayMode {
  readonly id: number;
  readonly monitor: Monitor;
  /** These are the bits for a ViewPort's Modes. */
  readonly key: number;
  /** Only the modes that a user would choose from have a name. */
  readonly name: string | null;
  /** These are DIPF_ flags. */
  readonly properties: number;
  readonly width: number;
  readonly height: number;
  readonly maxDepth: number;
  /** This is the size of a pixel. */
  readonly ticksX: number;
  readonly ticksY: number;
}

const { LACE, DOUBLESCAN, HIRES, SUPERHIRES, HAM, EXTRA_HALFBRITE, DUALPF, PFBA } = VIEW_MODE;

/** These bits of a ViewPort's Modes choose its mode. */
export const KEY_BITS =
  LACE | DOUBLESCAN | HIRES | SUPERHIRES | HAM | EXTRA_HALFBRITE | DUALPF | PFBA;

const RESOLUTION_NAMES = new Map<number, string>([
  [MODE_KEY.LORES, 'Low Res'],
  [MODE_KEY.HIRES, 'High Res'],
  [MODE_KEY.SUPER, 'Super-High Res'],
]);

const HALFBRITE_DEPTH = 6;

const COMMON_PROPERTIES =
  DIPF.IS_SPRITES |
  DIPF.IS_GENLOCK |
  DIPF.IS_DRAGGABLE |
  DIPF.IS_BEAMSYNC |
  DIPF.IS_SPRITES_ATT |
  DIPF.IS_SPRITES_CHNG_RES |
  DIPF.IS_SPRITES_BORDER |
  DIPF.IS_SPRITES_CHNG_BASE |
  DIPF.IS_SPRITES_CHNG_PRI |
  DIPF.IS_DBUFFER;

const PROPERTY_OF_BIT = [
  [LACE, DIPF.IS_LACE],
  [DUALPF, DIPF.IS_DUALPF],
  [PFBA, DIPF.IS_PF2PRI],
  [HAM, DIPF.IS_HAM],
  [EXTRA_HALFBRITE, DIPF.IS_EXTRAHALFBRITE],
  [SUPERHIRES, DIPF.IS_ECS],
  [DOUBLESCAN, DIPF.IS_SCANDBL | DIPF.IS_AA],
] as const;

function makeMode(monitor: Monitor, key: number): DisplayMode {
  const across = key & SUPERHIRES ? 4 : key & HIRES ? 2 : 1;
  const down = key & LACE ? 2 : key & DOUBLESCAN ? 1 / 2 : 1;
  const resolution = RESOLUTION_NAMES.get(key & ~LACE);
  let properties = COMMON_PROPERTIES;
  for (const [bit, property] of PROPERTY_OF_BIT) if (key & bit) properties |= property;
  if (monitor === PAL) properties |= DIPF.IS_PAL;
  if (resolution) properties |= DIPF.IS_WB;
  if (key & HIRES && key & (HAM | EXTRA_HALFBRITE)) properties |= DIPF.IS_AA;
  return {
    id: monitor.id | key,
    monitor,
    key,
    name: resolution ? `${monitor.name}:${resolution}${key & LACE ? ' Laced' : ''}` : null,
    properties,
    width: LORES.width * across,
    height: monitor.nominalRows * down,
    maxDepth: key & EXTRA_HALFBRITE ? HALFBRITE_DEPTH : MAX_DEPTH,
    ticksX: LORES.ticks / across,
    ticksY: monitor.rowTicks / down,
  };
}

const KEYS = [
  ...[0, HAM, EXTRA_HALFBRITE, DUALPF, DUALPF | PFBA].flatMap((special) =>
    Object.values(MODE_KEY).map((key) => key | special),
  ),
  ...[0, HAM, EXTRA_HALFBRITE, HIRES | HAM].map((key) => key | DOUBLESCAN),
];

export const DISPLAY_MODES: readonly DisplayMode[] = MONITORS.flatMap((monitor) =>
  KEYS.map((key) => makeMode(monitor, key)),
);

export function monitorOf(id: number): Monitor | null {
  const wanted = id & MONITOR_ID_MASK;
  return wanted === MONITOR_ID.DEFAULT ? PAL : (MONITORS.find(({ id }) => id === wanted) ?? null);
}

/** Finds a mode by its ID. One of the default monitor gives the PAL mode. */
export function findMode(id: number): DisplayMode | null {
  const monitor = id >>> 0 === INVALID_ID ? null : monitorOf(id);
  const key = id & ~MONITOR_ID_MASK;
  return DISPLAY_MODES.find((mode) => mode.monitor === monitor && mode.key === key) ?? null;
}

/** The nominal display begins this far into the overscan, in low resolution. */
const LEFT_OVERSCAN = 36;
const TOP_ROW = STANDARD.VIEW_Y;
const OVERSCAN_WIDTH = { max: 362, video: 368 } as const;

/** No preferences widen the text and the standard overscan, so both are the nominal rectangle. */
export function overscanOf(mode: DisplayMode, kind: 'nominal' | 'max' | 'video'): Rect {
  if (kind === 'nominal') return { MinX: 0, MinY: 0, MaxX: mode.width - 1, MaxY: mode.height - 1 };
  const { minRow, totalRows, nominalRows } = mode.monitor;
  const [across, down] = [mode.width / LORES.width, mode.height / nominalRows];
  return {
    MinX: -LEFT_OVERSCAN * across,
    MinY: Math.ceil((minRow - TOP_ROW) * down),
    MaxX: (OVERSCAN_WIDTH[kind] - LEFT_OVERSCAN) * across - 1,
    MaxY: (totalRows - TOP_ROW) * down - 1,
  };
}
