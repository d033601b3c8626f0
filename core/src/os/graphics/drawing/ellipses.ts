/** Finds the pixels of ellipses, and draws their outlines. */
import type { RastPort } from '../../../abi/graphics/rastport';
import type { Os } from '../../kernel/os';
import { type Dot, plot } from './dots';
import { pensOf } from './paint';

/**
 * Returns how far an ellipse with the radii `a` and `b` reaches from its centre in a row. A pixel is
 * on the outline if it is the nearest to the curve in its row or in its column.
 */
export function reachOf(a: number, b: number, row: number): number {
  const y = Math.abs(row);
  if (y > b) return -1;
  if (y === 0) return a;
  const xAt = (height: number): number => a * Math.sqrt(1 - (height / b) ** 2);
  return Math.max(Math.round(xAt(y)), Math.floor(xAt(y - 0.5)));
}

/** Each pixel is drawn once, so that COMPLEMENT leaves no gaps. */
export function DrawEllipse(
  os: Os,
  rp: RastPort,
  cx: number,
  cy: number,
  a: number,
  b: number,
  pens = pensOf(rp),
): void {
  const dots: Dot[] = [];
  for (let row = -b; row <= b && a >= 0; row++) {
    const outer = reachOf(a, b, row);
    const inner = Math.min(reachOf(a, b, Math.abs(row) + 1) + 1, outer);
    for (let x = inner; x <= outer; x++) {
      dots.push({ x: cx + x, y: cy + row, ink: 1 });
      if (x) dots.push({ x: cx - x, y: cy + row, ink: 1 });
    }
  }
  plot(os, rp, dots, pens);
}
