/** IntuiTexts. */
import { JAM1, JAM2, RastPort } from '../../../abi/graphics/rastport';
import type { TextAttr } from '../../../abi/graphics/text';
import { IntuiText } from '../../../abi/intuition/imagery';
import { linked, MAX_TEXTS_OR_BORDERS } from '../../../abi/intuition/linked';
import { readString } from '../../../abi/memory';
import { InitRastPort } from '../../graphics/drawing/rastport';
import { CloseFont, defaultFont, OpenFont, SetFont, SetSoftStyle } from '../../graphics/text/fonts';
import { TextLength } from '../../graphics/text/text';
import type { Os } from '../../kernel/os';
import { box, type Box } from './box';
import { paint } from './canvas';
import { borrowStruct, giveBack } from './scratch';

/** No display is wide enough for more characters than this. */
export const MAX_TEXT_LENGTH = 1024;
const ALL_STYLES = 0xff;

export function lengthOf(os: Os, text: number): number {
  return text ? readString(os.memory, text, MAX_TEXT_LENGTH).length : 0;
}

export function textsFrom(first: IntuiText | null): IntuiText[] {
  const next = ({ NextText }: IntuiText): number => NextText;
  return first ? linked(first.memory, IntuiText, first.address, next, MAX_TEXTS_OR_BORDERS) : [];
}

/** A font that is not in memory leaves the RastPort's own. `rp` is changed, and must be a copy. */
export function inFont<T>(os: Os, rp: RastPort, attributes: TextAttr | null, work: () => T): T {
  const font = attributes && OpenFont(os, attributes);
  if (!attributes || !font) return work();
  SetFont(os, rp, font);
  SetSoftStyle(os, rp, attributes.ta_Style, ALL_STYLES);
  const result = work();
  CloseFont(os, font);
  return result;
}

/** With a `pen`, every text is drawn in that, and its own pens and mode do not count. */
export function printTexts(
  os: Os,
  rp: RastPort,
  first: IntuiText | null,
  left: number,
  top: number,
  pen?: number,
): void {
  for (const text of textsFrom(first)) {
    const length = lengthOf(os, text.IText);
    if (length === 0) continue;
    paint(os, rp, (canvas) => {
      if (!canvas.rp.Font) SetFont(os, canvas.rp, defaultFont(os));
      const mode = pen === undefined ? text.DrawMode : JAM1;
      canvas.use(mode, pen ?? text.FrontPen, mode & JAM2 ? text.BackPen : 0);
      inFont(os, canvas.rp, text.ITextFont, () =>
        canvas.text(left + text.LeftEdge, top + text.TopEdge, text.IText, length),
      );
    });
  }
}

export function PrintIText(
  os: Os,
  rp: RastPort,
  text: IntuiText | null,
  left: number,
  top: number,
): void {
  printTexts(os, rp, text, left, top);
}

/** Lends a RastPort that has the system's default font and no bitmap. */
export function measuring<T>(os: Os, work: (rp: RastPort) => T): T {
  const rp = borrowStruct(os, RastPort);
  InitRastPort(os, rp);
  const result = work(rp);
  giveBack(os, rp);
  return result;
}

/** Returns the size of one IntuiText, whose font by default is that of `rp`. */
export function textSize(os: Os, rp: RastPort, text: IntuiText): Box {
  const length = lengthOf(os, text.IText);
  return paint(os, rp, ({ rp: copy }) =>
    inFont(os, copy, text.ITextFont, () =>
      box(0, 0, TextLength(os, copy, text.IText, length), copy.TxHeight),
    ),
  );
}

export function IntuiTextLength(os: Os, text: IntuiText | null): number {
  return text ? measuring(os, (rp) => textSize(os, rp, text).Width) : 0;
}

/** Returns how many characters from the start of a text are no wider than `room`. */
export function countThatFits(
  length: number,
  widthOf: (count: number) => number,
  room: number,
): number {
  let [fits, tooMany] = [0, length + 1];
  for (let count = length; fits + 1 < tooMany; count = (fits + tooMany) >> 1) {
    if (widthOf(count) <= room) fits = count;
    else tooMany = count;
  }
  return fits;
}
