/** Lists the display's vectors. Only what is taken through them is a program's to give back. */
import { COPPER_LIST, OBTAINED_PEN } from '../../../abi/graphics/display-resources';
import { MAX_PENS, penEntry } from '../../../abi/graphics/pens';
import type { ColorMap } from '../../../abi/graphics/view';
import { DISPLAY_VECTORS } from '../../../abi/vectors/graphics/display';
import { implement, type LibraryFunction } from '../../kernel/calls/library-call';
import type { Os } from '../../kernel/os';
import { SetChipRev } from './base';
import * as beam from './beam';
import { BestModeIDA, CoerceMode } from './best-mode';
import { GetDisplayInfoData } from './chunks';
import * as colors from './colors';
import * as database from './database';
import * as nodes from './nodes';
import * as pens from './pens';
import { VideoControl } from './video-control';
import * as views from './views';

/** A screen shares its own pens too, so those of programs have a count of their own. */
function countPen(os: Os, map: ColorMap, pen: number, event: 'acquired' | 'released'): number {
  const extra = pen >= 0 && pen < MAX_PENS ? pens.paletteOf(map) : null;
  if (!extra) return pen;
  const handle = penEntry(extra, 'obtainedByPrograms', pen);
  os.memory.write16(handle, os.memory.read16(handle) + (event === 'acquired' ? 1 : -1));
  os.events.emit(event, { kind: OBTAINED_PEN, handle });
  return pen;
}

/** Counts the copper lists that a call adds to those that `lists` finds. */
function countingLists(os: Os, lists: () => (number | undefined)[], make: () => number): number {
  const before = lists();
  const result = make();
  for (const handle of lists())
    if (handle && !before.includes(handle))
      os.events.emit('acquired', { kind: COPPER_LIST, handle });
  return result;
}

export const DISPLAY_FUNCTIONS: readonly LibraryFunction[] = implement(DISPLAY_VECTORS, {
  ...beam,
  ...colors,
  ...database,
  ...nodes,
  ...pens,
  ...views,
  BestModeIDA,
  CoerceMode,
  GetDisplayInfoData,
  SetChipRev,
  VideoControl,
  ObtainPen: (os, map, ...rest) => countPen(os, map, pens.ObtainPen(os, map, ...rest), 'acquired'),
  ObtainBestPenA: (os, map, ...rest) =>
    countPen(os, map, pens.ObtainBestPenA(os, map, ...rest), 'acquired'),
  ReleasePen: (os, map, pen) => pens.ReleasePen(os, map, countPen(os, map, pen, 'released')),
  MakeVPort: (os, view, viewPort) =>
    countingLists(
      os,
      () => [viewPort.DspIns],
      () => views.MakeVPort(os, view, viewPort),
    ),
  MrgCop: (os, view) =>
    countingLists(
      os,
      () => [view.LOFCprList?.address, view.SHFCprList?.address],
      () => views.MrgCop(os, view),
    ),
});
