/** Prints characters, and moves the place at which the next one goes. */
import { PMB, type PrivateConUnit as Unit } from '../../../abi/console';
import type { Rendition } from './char-map';
import { tabStopsOf } from './layout';
import type { Page } from './page';

const FAINT_PEN = 2;
const G1_BIT = 0x80;

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(value, max));
}

export function moveTo({ unit }: Page, x: number, y: number): void {
  unit.cu_XCP = clamp(x, unit.cu_XMax);
  unit.cu_YCP = clamp(y, unit.cu_YMax);
}

/** Moves down, or up, and scrolls at the edge of the page. */
export function feed(page: Page, rows: 1 | -1, x = page.unit.cu_XCP): void {
  const { unit } = page;
  const y = unit.cu_YCP + rows;
  if (y !== clamp(y, unit.cu_YMax) && unit.has('cu_Modes', PMB.ASM)) page.scroll(0, rows);
  moveTo(page, x, y);
}

/** The Amiga's console goes on into the neighbouring rows, where other terminals stop. */
export function moveAlong(page: Page, by: number): void {
  const { unit, columns, rows } = page;
  if (!unit.has('cu_Modes', PMB.AWM)) return moveTo(page, unit.cu_XCP + by, unit.cu_YCP);
  const place = clamp(unit.cu_YCP * columns + unit.cu_XCP + by, rows * columns - 1);
  moveTo(page, place % columns, Math.floor(place / columns));
}

export function tabulate(page: Page, count: number): void {
  const { cu_XCP: x, cu_YCP: y } = page.unit;
  const stops = tabStopsOf(page.unit);
  const target =
    count > 0
      ? (stops.filter((stop) => stop > x)[count - 1] ?? page.columns)
      : (stops.filter((stop) => stop < x).at(count) ?? 0);
  moveTo(page, target, y);
}

function renditionOf(unit: Unit): Rendition {
  const pens = [unit.IsFaint ? FAINT_PEN : unit.cu_FgPen, unit.cu_BgPen] as const;
  const [ink, background] = unit.IsReversed ? [pens[1], pens[0]] : pens;
  return { foreground: unit.IsConcealed ? background : ink, background, style: unit.cu_AlgoStyle };
}

function shiftedOut(text: string): string {
  return text.replaceAll(/./g, (each) => String.fromCharCode(each.charCodeAt(0) | G1_BIT));
}

/** A row wraps as soon as its last column is written. */
export function print(page: Page, given: string): void {
  const { unit, columns } = page;
  const rendition = renditionOf(unit);
  const wraps = unit.has('cu_Modes', PMB.AWM);
  // A program can write to the position.
  moveTo(page, unit.cu_XCP, unit.cu_YCP);
  for (let text = unit.IsShiftedOut ? shiftedOut(given) : given; text;) {
    const { cu_XCP: x, cu_YCP: y } = unit;
    const room = Math.max(1, columns - x);
    page.put(x, y, text.slice(0, room), rendition);
    if (text.length >= room && wraps) {
      page.markWrapped(y);
      feed(page, 1, 0);
    } else moveTo(page, x + text.length, y);
    text = wraps ? text.slice(room) : text.slice(room).slice(-1);
  }
}
