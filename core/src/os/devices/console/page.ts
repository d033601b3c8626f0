/** A page is a unit's grid of characters. Each change goes to the window, and to the map if any. */
import type { PrivateConUnit as Unit } from '../../../abi/console';
import type { Rect } from '../../../abi/graphics/gfx';
import { COMPLEMENT, JAM1 } from '../../../abi/graphics/rastport';
import { FPF } from '../../../abi/graphics/text';
import { ReadPixel } from '../../graphics/drawing/dots';
import { fillRect, RectFill } from '../../graphics/drawing/fills';
import { Move, SetABPenDrMd } from '../../graphics/drawing/rastport';
import { intersection, isEmpty, rect, rectOfSize } from '../../graphics/drawing/rects';
import { scrollPixels } from '../../graphics/drawing/scroll';
import { drawText } from '../../graphics/text/text';
import type { Os } from '../../kernel/os';
import {
  blankRows,
  blanks,
  type CharMap,
  type Rendition,
  scrolled,
  spliced,
  withRow,
} from './char-map';
import { changeUnit, stateOf } from './state';

/** The cursor inverts the first two planes, so that it shows in the Workbench's four colours. */
const CURSOR_PLANES = 0b11;

export class Page {
  constructor(
    readonly os: Os,
    readonly unit: Unit,
  ) {}

  get columns(): number {
    return this.unit.cu_XMax + 1;
  }

  get rows(): number {
    return this.unit.cu_YMax + 1;
  }

  /** Puts text that fits in its row. */
  put(x: number, y: number, text: string, rendition: Rendition): void {
    const cells = Array.from(text, (character) => ({ character, rendition }));
    this.changeMap((map) => withRow(map, y, (row) => spliced(row, x, text.length, cells)));
    this.draw(x, y, text, rendition);
  }

  markWrapped(y: number): void {
    this.changeMap((map) => withRow(map, y, () => ({ isWrapped: true })));
  }

  /** Clears a row from a column on. */
  clearRow(x: number, y: number): void {
    this.changeMap((map) =>
      withRow(map, y, ({ cells }) => ({ cells: cells.slice(0, x), isWrapped: false })),
    );
    this.clear(this.areaOf(x, y, this.columns - x, 1));
  }

  /** Clears the page from a row on. */
  clearBelow(y: number): void {
    this.changeMap((map) => [...map.slice(0, y), ...blankRows(map.length - y)]);
    this.clear({ ...this.bounds, MinY: this.areaOf(0, y, 1, 1).MinY });
  }

  /** Moves the rows from `top` on up by `count`, or down if that is negative. */
  scroll(top: number, count: number): void {
    this.changeMap((map) => scrolled(map, top, count));
    const area = this.areaOf(0, top, this.columns, this.rows - top);
    this.move(area, 0, Math.max(-this.rows, Math.min(count, this.rows)) * this.unit.cu_YRSize);
  }

  /** Moves the rest of a row left by `count`, or right if that is negative. */
  shift(x: number, y: number, wanted: number): void {
    const count = Math.max(-this.columns, Math.min(wanted, this.columns));
    this.changeMap((map) =>
      withRow(map, y, (row) => ({
        cells: spliced(row, x, Math.max(0, count), blanks(-count)).cells.slice(0, this.columns),
      })),
    );
    this.move(this.areaOf(x, y, this.columns - x, 1), count * this.unit.cu_XRSize, 0);
  }

  /** Draws everything again from the map. */
  redraw(): void {
    this.clear(this.bounds);
    this.unit.IsCursorDrawn = false;
    stateOf(this.os, this.unit).map.forEach(({ cells }, y) => {
      for (let x = 0, end = 0; x < cells.length; x = end) {
        const rendition = cells[x]?.rendition;
        while (end < cells.length && cells[end]?.rendition === rendition) end++;
        const text = cells.slice(x, end).map((cell) => cell?.character);
        if (rendition) this.draw(x, y, text.join(''), rendition);
      }
    });
  }

  hideCursor(): void {
    const { unit } = this;
    if (unit.IsCursorDrawn && this.cursorPen === unit.CursorPen) this.invertCursor();
    unit.IsCursorDrawn = false;
  }

  showCursor(): void {
    const { unit } = this;
    unit.cu_XCCP = unit.cu_XCP;
    unit.cu_YCCP = unit.cu_YCP;
    if (!unit.IsCursorOn) return;
    this.invertCursor();
    unit.IsCursorDrawn = true;
    unit.CursorPen = this.cursorPen;
  }

  private get bounds(): Rect {
    const { cu_XROrigin, cu_YROrigin, cu_XRExtant, cu_YRExtant } = this.unit;
    return rect(cu_XROrigin, cu_YROrigin, cu_XRExtant, cu_YRExtant);
  }

  private get cursorArea(): Rect {
    return intersection(this.areaOf(this.unit.cu_XCCP, this.unit.cu_YCCP, 1, 1), this.bounds);
  }

  private get cursorPen(): number {
    const { MinX, MinY } = this.cursorArea;
    return ReadPixel(this.os, this.unit.RastPort, MinX, MinY);
  }

  private invertCursor(): void {
    const { os, cursorArea: area } = this;
    const rp = this.unit.RastPort;
    if (isEmpty(area)) return;
    const mask = rp.Mask;
    SetABPenDrMd(os, rp, CURSOR_PLANES, 0, COMPLEMENT);
    rp.Mask = CURSOR_PLANES;
    RectFill(os, rp, area.MinX, area.MinY, area.MaxX, area.MaxY);
    rp.Mask = mask;
  }

  private areaOf(x: number, y: number, columns: number, rows: number): Rect {
    const { cu_XROrigin, cu_YROrigin, cu_XRSize: width, cu_YRSize: height } = this.unit;
    const [left, top] = [cu_XROrigin + x * width, cu_YROrigin + y * height];
    return rectOfSize(left, top, columns * width, rows * height);
  }

  private changeMap(change: (map: CharMap) => CharMap): void {
    const { os, unit } = this;
    if (unit.HasCharMap) changeUnit(os, unit, { map: change(stateOf(os, unit).map) });
  }

  private clear(area: Rect, pen = this.unit.PagePen): void {
    fillRect(this.os, this.unit.RastPort, intersection(area, this.bounds), pen);
  }

  private move(area: Rect, dx: number, dy: number): void {
    const moving = intersection(area, this.bounds);
    for (const vacated of scrollPixels(this.os, this.unit.RastPort, dx, dy, moving))
      this.clear(vacated);
  }

  private draw(x: number, y: number, text: string, rendition: Rendition): void {
    const { os, unit } = this;
    const rp = unit.RastPort;
    const area = this.areaOf(x, y, text.length, 1);
    // A window that is smaller than one character still has one row and one column.
    if (area.MaxX > unit.cu_XRExtant || area.MaxY > unit.cu_YRExtant) return;
    this.clear(area, rendition.background);
    SetABPenDrMd(os, rp, rendition.foreground, rendition.background, JAM1);
    rp.AlgoStyle = rendition.style;
    const parts = unit.cu_TxFlags & FPF.PROPORTIONAL ? Array.from(text) : [text];
    parts.forEach((part, index) => {
      Move(os, rp, area.MinX + index * unit.cu_XRSize, area.MinY + unit.cu_TxBaseline);
      drawText(os, rp, part);
    });
  }
}
