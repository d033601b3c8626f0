/** The artwork of sysiclass. Each picture is made of lines and boxes, so that it fits any size. */
import { FRAME, SYSIMAGE } from '../../../abi/intuition/imageclass';
import { type Box, box, inset } from './box';
import type { Canvas } from './canvas';
import { drawFrame } from './frames';
import type { Pens } from './pens';

export interface Look {
  readonly canvas: Canvas;
  readonly area: Box;
  readonly pens: Pens;
  readonly isSelected: boolean;
  /** It is in the border of a window that is not the active one. */
  readonly isInactive: boolean;
}

/** Positions are fractions of a box's width and height. */
function pointsIn({ Left, Top, Width, Height }: Box, fractions: readonly number[]): number[] {
  return fractions.map((fraction, index) =>
    index % 2
      ? Top + Math.round(fraction * (Height - 1))
      : Left + Math.round(fraction * (Width - 1)),
  );
}

function part(area: Box, ...corners: [number, number, number, number]): Box {
  const [left = 0, top = 0, right = 0, bottom = 0] = pointsIn(area, corners);
  return box(left, top, right - left + 1, bottom - top + 1);
}

/** Draws a line that is `weight` pixels wide, since pixels are mostly taller than wide. */
function stroke({ canvas, area }: Look, pen: number, weight: number, fractions: number[]): void {
  const points = pointsIn({ ...area, Width: area.Width - weight + 1 }, fractions);
  for (let dx = 0; dx < weight; dx++)
    canvas.line(pen, ...points.map((value, index) => (index % 2 ? value : value + dx)));
}

function outlined({ canvas, pens }: Look, fill: number, area: Box): void {
  canvas.fill(pens.SHADOWPEN, area);
  canvas.fill(fill, inset(area, 1, 1));
}

function borderPen({ pens, isInactive }: Look): number {
  return isInactive ? pens.BACKGROUNDPEN : pens.FILLPEN;
}

function lightPen({ pens, isInactive }: Look): number {
  return isInactive ? pens.BACKGROUNDPEN : pens.SHINEPEN;
}

function button(look: Look, area = look.area, fill = borderPen(look)): void {
  drawFrame(look.canvas, area, look.pens, { isRecessed: look.isSelected, fill });
}

/** A gadget at the right of a title bar begins with the dark edge of what is to its left. */
function titleButton(look: Look): Box {
  const { Left, Top, Width, Height } = look.area;
  const face = box(Left + 1, Top, Width - 1, Height);
  look.canvas.fill(look.pens.SHADOWPEN, box(Left, Top + 1, 1, Height - 1));
  look.canvas.fill(look.pens.SHINEPEN, box(Left, Top, 1, 1));
  button(look, face);
  return face;
}

function sheets(look: Look, face: Box): void {
  const back = (): void =>
    outlined(look, look.pens.BACKGROUNDPEN, part(face, 0.18, 0.2, 0.64, 0.6));
  back();
  outlined(look, lightPen(look), part(face, 0.36, 0.4, 0.82, 0.8));
  if (look.isSelected) back();
}

function zoom(look: Look): void {
  const face = titleButton(look);
  const pens = [borderPen(look), lightPen(look)] as const;
  outlined(look, pens[look.isSelected ? 1 : 0], part(face, 0.22, 0.2, 0.78, 0.8));
  outlined(look, pens[look.isSelected ? 0 : 1], part(face, 0.22, 0.2, 0.5, 0.5));
}

function close(look: Look): void {
  const { Left, Top, Width, Height } = look.area;
  const face = box(Left, Top, Width - 1, Height);
  button(look, face);
  look.canvas.fill(look.pens.SHINEPEN, box(Left + Width - 1, Top, 1, Height - 1));
  look.canvas.fill(look.pens.SHADOWPEN, box(Left + Width - 1, Top + Height - 1, 1, 1));
  const fill = look.isSelected ? look.pens.BACKGROUNDPEN : lightPen(look);
  outlined(look, fill, part(face, 0.38, 0.3, 0.62, 0.7));
}

function size(look: Look): void {
  button(look);
  const { Left, Top, Width, Height } = part(look.area, 0.2, 0.2, 0.8, 0.75);
  const [right, bottom] = [Left + Width - 1, Top + Height - 1];
  for (let row = 1; row < Height; row++) {
    const length = Math.round((row * (Width - 1)) / (Height - 1));
    look.canvas.fill(lightPen(look), box(right - length, Top + row, length, 1));
  }
  look.canvas.line(look.pens.SHADOWPEN, Left, bottom, right, Top, right, bottom, Left, bottom);
}

function arrow(...fractions: number[]): (look: Look) => void {
  return (look) => {
    button(look);
    stroke(look, look.pens.SHADOWPEN, look.area.Width > 14 ? 2 : 1, fractions);
  };
}

function checkBox(look: Look): void {
  const { canvas, area, pens } = look;
  drawFrame(canvas, area, pens, { type: FRAME.BUTTON, fill: pens.BACKGROUNDPEN });
  const weight = Math.max(2, Math.round(area.Width / 10));
  if (look.isSelected) stroke(look, pens.TEXTPEN, weight, [0.28, 0.5, 0.42, 0.8, 0.72, 0.2]);
}

function rounded(canvas: Canvas, pen: number, area: Box): void {
  canvas.fill(pen, inset(area, 1, 0));
  canvas.fill(pen, inset(area, 0, 1));
}

function radioButton({ canvas, area, pens, isSelected }: Look): void {
  const { Left, Top, Width, Height } = area;
  const [right, bottom] = [Left + Width - 1, Top + Height - 1];
  const [upper, lower] = isSelected
    ? [pens.SHADOWPEN, pens.SHINEPEN]
    : [pens.SHINEPEN, pens.SHADOWPEN];
  canvas.fill(pens.BACKGROUNDPEN, area);
  canvas.line(upper, Left + 2, Top, right - 3, Top);
  canvas.line(lower, Left + 3, bottom, right - 2, bottom);
  for (const dx of [0, 1]) {
    const [x, z] = [Left + dx, right - dx];
    canvas.line(upper, Left + 2, Top, x, Top + 2, x, bottom - 2, Left + 2, bottom);
    canvas.line(lower, right - 2, Top, z, Top + 2, z, bottom - 2, right - 2, bottom);
  }
  if (isSelected) rounded(canvas, pens.FILLPEN, part(area, 0.25, 0.25, 0.75, 0.75));
}

function menuCheck(look: Look): void {
  look.canvas.fill(look.pens.BARBLOCKPEN, look.area);
  stroke(look, look.pens.BARDETAILPEN, 2, [0.1, 0.55, 0.35, 0.9, 0.85, 0.1]);
}

function amigaKey(look: Look): void {
  const { canvas, area, pens } = look;
  canvas.fill(pens.BARBLOCKPEN, area);
  rounded(canvas, pens.BARDETAILPEN, area);
  stroke(look, pens.BARBLOCKPEN, 2, [0.2, 0.85, 0.62, 0.15, 0.74, 0.85]);
  stroke(look, pens.BARBLOCKPEN, 1, [0.38, 0.66, 0.7, 0.66]);
}

function screenDepth(look: Look): void {
  button(look, look.area, look.pens.BACKGROUNDPEN);
  sheets({ ...look, isInactive: false }, look.area);
}

type Size = readonly [width: number, height: number];

export interface Picture {
  readonly draw: (look: Look) => void;
  readonly medium: Size;
  readonly low: Size;
}

export const PICTURES: Readonly<Partial<Record<number, Picture>>> = {
  [SYSIMAGE.DEPTHIMAGE]: {
    draw: (look) => sheets(look, titleButton(look)),
    medium: [24, 11],
    low: [18, 11],
  },
  [SYSIMAGE.ZOOMIMAGE]: { draw: zoom, medium: [24, 11], low: [18, 11] },
  [SYSIMAGE.SIZEIMAGE]: { draw: size, medium: [18, 10], low: [13, 11] },
  [SYSIMAGE.CLOSEIMAGE]: { draw: close, medium: [20, 11], low: [15, 11] },
  [SYSIMAGE.SDEPTHIMAGE]: { draw: screenDepth, medium: [23, 11], low: [17, 11] },
  [SYSIMAGE.LEFTIMAGE]: {
    draw: arrow(0.7, 0.22, 0.3, 0.5, 0.7, 0.78),
    medium: [16, 10],
    low: [16, 11],
  },
  [SYSIMAGE.RIGHTIMAGE]: {
    draw: arrow(0.3, 0.22, 0.7, 0.5, 0.3, 0.78),
    medium: [16, 10],
    low: [16, 11],
  },
  [SYSIMAGE.UPIMAGE]: {
    draw: arrow(0.25, 0.7, 0.5, 0.3, 0.75, 0.7),
    medium: [18, 11],
    low: [13, 11],
  },
  [SYSIMAGE.DOWNIMAGE]: {
    draw: arrow(0.25, 0.3, 0.5, 0.7, 0.75, 0.3),
    medium: [18, 11],
    low: [13, 11],
  },
  [SYSIMAGE.CHECKIMAGE]: { draw: checkBox, medium: [26, 11], low: [26, 11] },
  [SYSIMAGE.MXIMAGE]: { draw: radioButton, medium: [17, 9], low: [17, 9] },
  [SYSIMAGE.MENUCHECK]: { draw: menuCheck, medium: [15, 8], low: [9, 8] },
  [SYSIMAGE.AMIGAKEY]: { draw: amigaKey, medium: [23, 8], low: [14, 8] },
};
