/** Fits a unit to its window, and puts it in its initial state. */
import { END_OF_TABS, MAXTABS, PMB, type PrivateConUnit as Unit } from '../../../abi/console';
import { JAM2 } from '../../../abi/graphics/rastport';
import { WFLG } from '../../../abi/intuition/windows';
import { UWORD } from '../../../abi/types';
import { InitRastPort } from '../../graphics/drawing/rastport';
import { SetFont } from '../../graphics/text/fonts';
import type { Os } from '../../kernel/os';
import { blankRows, reflowed } from './char-map';
import type { Page } from './page';
import { changeUnit, stateOf } from './state';

export const DEFAULT_PEN = 1;
export const AUTOMATIC = -1;
const TAB_WIDTH = 8;
/** No page has more rows or columns than this, whatever size a window claims. */
const LARGEST_PAGE = 1024;

export function tabStopsOf({ cu_TabStops }: Unit): number[] {
  const all = Array.from({ length: MAXTABS }, (_, index) => cu_TabStops.at(index));
  return all.slice(0, all.includes(END_OF_TABS) ? all.indexOf(END_OF_TABS) : MAXTABS);
}

export function setTabStops(unit: Unit, wanted: readonly number[]): void {
  const stops = [...new Set([0, ...wanted])].sort((a, b) => a - b).slice(0, MAXTABS - 1);
  [...stops, END_OF_TABS].forEach((stop, index) =>
    UWORD.write(unit.memory, unit.cu_TabStops.address + index * UWORD.size, stop),
  );
}

function measure(unit: Unit): Pick<Unit, `cu_${'X' | 'Y'}${'ROrigin' | 'RExtant' | 'Max'}`> {
  const window = unit.cu_Window;
  const isInner = (window.Flags & WFLG.GIMMEZEROZERO) !== 0;
  const [left, top] = isInner ? [0, 0] : [window.BorderLeft, window.BorderTop];
  const right = left + window.Width - window.BorderLeft - window.BorderRight - 1;
  const bottom = top + window.Height - window.BorderTop - window.BorderBottom - 1;
  const x = unit.LeftOffset < 0 ? left : unit.LeftOffset;
  const y = unit.TopOffset < 0 ? top : unit.TopOffset;
  const lastOf = (pixels: number, size: number, limit: number): number =>
    Math.max(1, Math.min(Math.floor(pixels / size), limit > 0 ? limit : LARGEST_PAGE)) - 1;
  const cu_XMax = lastOf(right + 1 - x, unit.cu_XRSize, unit.LineLength);
  const cu_YMax = lastOf(bottom + 1 - y, unit.cu_YRSize, unit.PageLength);
  // What lies beyond a length that the program has set is the program's own.
  const cu_XRExtant = unit.LineLength > 0 ? x + (cu_XMax + 1) * unit.cu_XRSize - 1 : right;
  const cu_YRExtant = unit.PageLength > 0 ? y + (cu_YMax + 1) * unit.cu_YRSize - 1 : bottom;
  return { cu_XROrigin: x, cu_YROrigin: y, cu_XRExtant, cu_YRExtant, cu_XMax, cu_YMax };
}

/** Follows any change of size. The cursor must be hidden or lost, and is not shown again. */
export function fitToWindow(page: Page): void {
  const { os, unit } = page;
  const size = measure(unit);
  if (Object.entries(size).every(([name, value]) => unit[name as keyof Unit] === value)) return;
  Object.assign(unit, size, { cu_XMinShrink: size.cu_XMax, cu_YMinShrink: size.cu_YMax });
  page.hideCursor();
  const old = { x: unit.cu_XCP, y: unit.cu_YCP };
  const { map, cursor } = unit.HasCharMap
    ? reflowed(stateOf(os, unit).map, old, page.columns, page.rows)
    : { map: [], cursor: old };
  changeUnit(os, unit, { map });
  unit.cu_XCP = Math.min(cursor.x, unit.cu_XMax);
  unit.cu_YCP = Math.min(cursor.y, unit.cu_YMax);
  if (unit.HasCharMap && unit.RedrawsOnNewSize) page.redraw();
}

export function resetRendition(unit: Unit): void {
  Object.assign(unit, { cu_FgPen: DEFAULT_PEN, cu_BgPen: 0, cu_AlgoStyle: 0 });
  Object.assign(unit, { IsFaint: false, IsReversed: false, IsConcealed: false });
}

/** The unit takes the font that its window's RastPort has now. */
export function resetUnit(os: Os, unit: Unit): void {
  const { RastPort: rp, cu_Window: window } = unit;
  InitRastPort(os, rp);
  rp.Layer = window.RPort.Layer;
  rp.BitMap = window.RPort.BitMap;
  SetFont(os, rp, window.RPort.Font);
  Object.assign(unit, {
    ...{ cu_Font: rp.Font, cu_TxFlags: rp.Font?.tf_Flags ?? 0, cu_TxBaseline: rp.TxBaseline },
    ...{ cu_TxWidth: rp.TxWidth, cu_TxHeight: rp.TxHeight, cu_Mask: rp.Mask, cu_DrawMode: JAM2 },
    ...{ cu_XRSize: Math.max(1, rp.TxWidth), cu_YRSize: Math.max(1, rp.TxHeight) },
    ...{ PageLength: AUTOMATIC, LineLength: AUTOMATIC, LeftOffset: AUTOMATIC },
    ...{ TopOffset: AUTOMATIC, cu_XCP: 0, cu_YCP: 0, PagePen: 0 },
    ...{ IsCursorOn: true, IsShiftedOut: false },
  });
  Object.assign(unit, measure(unit));
  resetRendition(unit);
  for (const mode of Object.values(PMB)) unit.change('cu_Modes', mode, true);
  os.memory.writeBytes(unit.cu_RawEvents.address, new Uint8Array(unit.cu_RawEvents.length));
  setTabStops(
    unit,
    Array.from({ length: MAXTABS }, (_, index) => index * TAB_WIDTH),
  );
  changeUnit(os, unit, { map: blankRows(unit.HasCharMap ? unit.cu_YMax + 1 : 0) });
}
