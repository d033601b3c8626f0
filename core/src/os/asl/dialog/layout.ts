/** Places the controls of a form in a window of any size. */
import { CHECKBOX_WIDTH } from '../../../abi/gadtools';
import type { TextFont } from '../../../abi/graphics/text';
import { textWidth } from '../../graphics/text/text';
import { type Box, box } from '../../intuition/render/box';
import type { Control, Form } from './form';

const GAP = { x: 4, y: 2 };
/** GadTools leaves this much between a gadget and the label to its left. */
const LABEL_GAP = 8;
const PADDING = { x: 8, y: 3 };
const MIN_FIELD_WIDTH = 48;
const MIN_LIST_LINES = 3;
const SAMPLE_HEIGHT = 28;

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function labelWidth(font: TextFont, control: Control | undefined): number {
  return control?.label ? textWidth(font, control.label) + LABEL_GAP : 0;
}

function leastWidth({ kind }: Control): number {
  return kind === 'CHECKBOX' ? CHECKBOX_WIDTH : MIN_FIELD_WIDTH;
}

function rowHeight(font: TextFont, row: readonly Control[]): number {
  return row.some(({ sample }) => sample) ? SAMPLE_HEIGHT : font.tf_YSize + 2 * PADDING.y;
}

function buttonWidth(font: TextFont, { buttons }: Form): number {
  return Math.max(...buttons.map(({ label = '' }) => textWidth(font, label))) + PADDING.x;
}

/** The first gadgets of all rows that have labels line up. */
function indentsOf(font: TextFont, { rows }: Form, row: readonly Control[]): number[] {
  const margin = Math.max(...rows.map(([first]) => labelWidth(font, first)));
  return row.map((each, index) => (index === 0 && each.label ? margin : labelWidth(font, each)));
}

/** Returns the least size of the inside of a window that has room for the form. */
export function leastSize(font: TextFont, form: Form): { width: number; height: number } {
  const { rows, buttons } = form;
  const rowWidths = rows.map(
    (row) => sum(indentsOf(font, form, row)) + sum(row.map(leastWidth)) + row.length * GAP.x,
  );
  const listHeight = MIN_LIST_LINES * (font.tf_YSize + 1) + 2 * PADDING.y;
  return {
    width: Math.max(buttons.length * (buttonWidth(font, form) + GAP.x), ...rowWidths) + GAP.x,
    height: sum([...rows, buttons].map((row) => rowHeight(font, row) + GAP.y)) + listHeight + GAP.y,
  };
}

function spread(row: readonly Control[], indents: readonly number[], area: Box): [number, Box][] {
  const room = area.Width - sum(indents) - (row.length - 1) * GAP.x;
  const unit = room / sum(row.map(({ weight = 1 }) => weight));
  let left = area.Left;
  return row.map(({ id, weight = 1 }, index) => {
    const start = left + (indents[index] ?? 0);
    left = start + weight * unit + GAP.x;
    const width = Math.round(left) - GAP.x - Math.round(start);
    return [id, box(Math.round(start), area.Top, width, area.Height)];
  });
}

/** Returns the box of each control by its ID. */
export function layOut(font: TextFont, form: Form, inside: Box): Record<number, Box | undefined> {
  const { lists, rows, buttons } = form;
  const [left, width] = [inside.Left + GAP.x, inside.Width - 2 * GAP.x];
  let top = inside.Top + inside.Height;
  const nextUp = (height: number): Box => box(left, (top -= height + GAP.y), width, height);

  const bottomRow = nextUp(rowHeight(font, buttons));
  const Width = Math.min(buttonWidth(font, form) + PADDING.x, width / buttons.length - GAP.x) | 0;
  const pitch = (width - Width) / (buttons.length - 1);
  return Object.fromEntries([
    ...buttons.map(({ id }, index): [number, Box] => [
      id,
      { ...bottomRow, Left: left + Math.round(index * pitch), Width },
    ]),
    ...[...rows]
      .reverse()
      .flatMap((row) => spread(row, indentsOf(font, form, row), nextUp(rowHeight(font, row)))),
    ...spread(lists, [], nextUp(top - inside.Top - 2 * GAP.y)),
  ]);
}
