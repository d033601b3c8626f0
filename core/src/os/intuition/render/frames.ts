/** Bevelled boxes. */
import { FRAME } from '../../../abi/intuition/imageclass';
import { type Box, box, inset } from './box';
import type { Canvas } from './canvas';
import type { Pens } from './pens';

export interface FrameStyle {
  /** This is one of `FRAME`, and by default the thin frame. */
  readonly type?: number;
  readonly isRecessed?: boolean;
  /** Without this pen, the inside stays as it is. */
  readonly fill?: number;
}

/** Returns how wide the sides of a frame are, and how high its top and bottom. */
export function frameThickness(type: number): { x: number; y: number } {
  if (type === FRAME.BUTTON) return { x: 2, y: 1 };
  if (type === FRAME.RIDGE) return { x: 4, y: 2 };
  return type === FRAME.ICONDROPBOX ? { x: 6, y: 3 } : { x: 1, y: 1 };
}

function bevel(canvas: Canvas, area: Box, upper: number, lower: number, isThick: boolean): void {
  const { Left, Top, Width, Height } = area;
  if (Width <= 0 || Height <= 0) return;
  const right = Left + Width - 1;
  canvas.fill(upper, box(Left, Top, 1, Height));
  canvas.fill(upper, box(Left, Top, isThick ? Width - 1 : Width, 1));
  canvas.fill(lower, box(Left + 1, Top + Height - 1, Width - 1, 1));
  canvas.fill(lower, box(right, Top + 1, 1, Height - 1));
  if (!isThick) return;
  canvas.fill(upper, box(Left + 1, Top, 1, Height - 1));
  canvas.fill(lower, box(right - 1, Top + 1, 1, Height - 1));
  canvas.fill(lower, box(right, Top, 1, 1));
}

export function drawFrame(canvas: Canvas, area: Box, pens: Pens, style: FrameStyle = {}): void {
  const { type = FRAME.DEFAULT, isRecessed = false, fill } = style;
  const { SHINEPEN, SHADOWPEN } = pens;
  const [upper, lower] = isRecessed ? [SHADOWPEN, SHINEPEN] : [SHINEPEN, SHADOWPEN];
  const { x, y } = frameThickness(type);
  if (fill !== undefined) canvas.fill(fill, inset(area, x, y));
  bevel(canvas, area, upper, lower, x > 1);
  // A ridge and a drop box have a second bevel inside, which faces the other way.
  if (y > 1) bevel(canvas, inset(area, x - 2, y - 1), lower, upper, true);
}
