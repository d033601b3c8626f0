/** Fills the pixels that are connected to one, side to side. */
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { useTmpRas } from './areas';
import { Stencil } from './bits';
import { readPens } from './chunky';
import { boundsOf } from './clipping';
import { paintStencil } from './paint';
import { Surface } from './planes';
import { contains, heightOf, widthOf } from './rects';

const OUTLINE_MODE = 0;
/** This stands in for the pen of a pixel that is hidden, or has been filled already. */
const CLOSED = -1;

export function Flood(os: Os, rp: RastPort, mode: number, x: number, y: number): boolean {
  const area = boundsOf(os, rp);
  if (!contains(area, x, y) || !Stencil.canCover(area) || !useTmpRas(os, rp, area)) return false;
  const width = widthOf(area);
  const pens = new Int16Array(width * heightOf(area)).fill(CLOSED);
  readPens(os, rp, area, pens, width);
  const seed = (y - area.MinY) * width + x - area.MinX;
  const seedPen = pens[seed];
  const outlinePen = rp.AOlPen & ((1 << new Surface(os.memory, rp.BitMap).depth) - 1);
  const isOpen = (at: number): boolean => {
    const pen = pens[at] ?? CLOSED;
    return pen !== CLOSED && (mode === OUTLINE_MODE ? pen !== outlinePen : pen === seedPen);
  };
  const filled = new Stencil(area);
  const seeds = [seed];
  for (let at = seeds.pop(); at !== undefined; at = seeds.pop()) {
    if (!isOpen(at)) continue;
    const row = at - (at % width);
    let [first, last] = [at, at];
    while (first > row && isOpen(first - 1)) first--;
    while (last < row + width - 1 && isOpen(last + 1)) last++;
    pens.fill(CLOSED, first, last + 1);
    filled.addRun(area.MinX + first - row, area.MinX + last - row, area.MinY + row / width);
    for (const step of [-width, width])
      for (let next = first + step; next <= last + step; next++)
        if (isOpen(next) && (next === first + step || !isOpen(next - 1))) seeds.push(next);
  }
  paintStencil(os, rp, area, filled);
  return true;
}
