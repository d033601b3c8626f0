/** Lays out and draws the text of a string gadget. */
import { JAM1, type RastPort } from '../../../abi/graphics/rastport';
import type { GadgetInfo } from '../../../abi/intuition/cghooks';
import { GACT, type Gadget, GFLG, StringInfo } from '../../../abi/intuition/gadgets';
import { StringExtend } from '../../../abi/intuition/sghooks';
import { readString } from '../../../abi/memory';
import { SetFont } from '../../graphics/text/fonts';
import { TextLength } from '../../graphics/text/text';
import type { Os } from '../../kernel/os';
import { clamp } from '../numbers';
import { type Box, box } from '../render/box';
import { paint } from '../render/canvas';
import { pensOf } from '../render/pens';
import { measuring } from '../render/texts';
import { boxIn } from './gadget-info';
import { isSelected } from './kind';

export function stringInfoOf(gadget: Gadget): StringInfo {
  return new StringInfo(gadget.memory, gadget.SpecialInfo);
}

export function extensionOf(gadget: Gadget): StringExtend | null {
  const isExtended = gadget.Flags & GFLG.STRINGEXTEND || gadget.Activation & GACT.STRINGEXTEND;
  const address = isExtended ? stringInfoOf(gadget).Extension : 0;
  return address ? new StringExtend(gadget.memory, address) : null;
}

export function textOf({ memory, Buffer, MaxChars }: StringInfo): string {
  return Buffer ? readString(memory, Buffer, MaxChars - 1) : '';
}

/** Brings NumChars up to date with the buffer, and keeps the cursor inside the text. */
export function measureText(string: StringInfo): number {
  const { length } = textOf(string);
  string.NumChars = length;
  string.BufferPos = clamp(string.BufferPos, 0, length);
  return length;
}

/** A gadget that is too low for the screen's font gets the system's default one. */
function chooseFont(os: Os, gadget: Gadget, info: GadgetInfo, rp: RastPort): void {
  const screenFont = info.gi_DrInfo?.dri_Font;
  const fits = screenFont && screenFont.tf_YSize <= boxIn(gadget, info).Height;
  const font = extensionOf(gadget)?.Font ?? (fits ? screenFont : measuring(os, ({ Font }) => Font));
  if (font) SetFont(os, rp, font);
}

interface Layout {
  /** These characters are on show. */
  readonly first: number;
  readonly count: number;
  /** Returns where a character begins, from the gadget's left edge. */
  readonly xOf: (index: number) => number;
}

/** Scrolls the text so that the cursor shows. The cursor takes a cell of its own after the text. */
function layOut(os: Os, gadget: Gadget, rp: RastPort, room: number): Layout {
  const string = stringInfoOf(gadget);
  const length = measureText(string);
  const edges = [0];
  for (let at = 0, x = 0; at <= length; at++)
    edges.push((x += at < length ? TextLength(os, rp, string.Buffer + at, 1) : rp.TxWidth));
  const span = (from: number, to: number): number => (edges[to] ?? 0) - (edges[from] ?? 0);
  const cursor = string.BufferPos;
  let first = clamp(string.DispPos, 0, isSelected(gadget) ? cursor : length);
  if (isSelected(gadget)) while (first < cursor && span(first, cursor + 1) > room) first++;
  while (first > 0 && span(first - 1, length + 1) <= room) first--;
  let end = first;
  while (end < length && span(first, end + 1) <= room) end++;
  const spare = Math.max(0, room - span(first, length + 1));
  const { Activation } = gadget;
  const indent =
    Activation & GACT.STRINGRIGHT ? spare : Activation & GACT.STRINGCENTER ? spare >> 1 : 0;
  string.DispPos = first;
  string.DispCount = Math.max(end - first, Math.floor(room / (rp.TxWidth || 1)));
  return { first, count: end - first, xOf: (index) => indent + span(first, index) };
}

/** Returns the index of the character at a distance from the gadget's left edge. */
export function characterAt(os: Os, gadget: Gadget, info: GadgetInfo, x: number): number {
  return measuring(os, (rp) => {
    chooseFont(os, gadget, info, rp);
    const { first, count, xOf } = layOut(os, gadget, rp, boxIn(gadget, info).Width);
    let index = first;
    while (index < first + count && xOf(index + 1) <= x) index++;
    return index;
  });
}

function pensFor(gadget: Gadget, info: GadgetInfo): [text: number, back: number] {
  const extension = extensionOf(gadget);
  if (extension && isSelected(gadget)) return [extension.ActiveTextPen, extension.ActiveBackPen];
  if (extension) return [extension.TextPen, extension.BackPen];
  const { TEXTPEN, BACKGROUNDPEN } = pensOf(info.gi_DrInfo);
  return [TEXTPEN, BACKGROUNDPEN];
}

export function drawString(os: Os, gadget: Gadget, info: GadgetInfo, target: RastPort): void {
  const area: Box = boxIn(gadget, info);
  const { Left, Top, Width } = area;
  const string = stringInfoOf(gadget);
  string.CLeft = Left;
  string.CTop = Top;
  paint(os, target, (canvas) => {
    const { rp } = canvas;
    chooseFont(os, gadget, info, rp);
    const { first, count, xOf } = layOut(os, gadget, rp, Width);
    const [textPen, backPen] = pensFor(gadget, info);
    canvas.fill(backPen, box(Left, Top, Width, rp.TxHeight));
    canvas.use(JAM1, textPen);
    if (count > 0) canvas.text(Left + xOf(first), Top, string.Buffer + first, count);
    if (!isSelected(gadget)) return;
    const x = xOf(string.BufferPos);
    const width = Math.min(Width, xOf(string.BufferPos + 1)) - x;
    canvas.complement(box(Left + x, Top, width, rp.TxHeight));
  });
}
