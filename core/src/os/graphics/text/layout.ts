/** Works out where the glyphs of a string go. The pen starts at (0, 0), which is on the baseline. */
import type { Rect } from '../../../abi/graphics/gfx';
import { CharLoc, FSF, type TextFont } from '../../../abi/graphics/text';
import { WORD } from '../../../abi/types';
import { rect } from '../drawing/rects';

/** A glyph is `width` columns of the font's strike from `offset` on, and is drawn at `x`. */
export interface PlacedGlyph {
  readonly x: number;
  readonly offset: number;
  readonly width: number;
}

export interface TextStyle {
  readonly AlgoStyle: number;
  readonly TxSpacing: number;
}

export const PLAIN: TextStyle = { AlgoStyle: 0, TxSpacing: 0 };

/** Returns how far the italic style moves a row to the right. The baseline stays where it is. */
export function slantOf(y: number): number {
  return -y >> 1;
}

/** A line of text grows by one character at a time. */
export class TextLine {
  readonly glyphs: PlacedGlyph[] = [];
  /** This is how far the pen has moved. */
  width = 0;
  readonly top: number;
  readonly bottom: number;
  readonly style: number;
  /** The bold style draws each glyph a second time, this far to the right. */
  readonly smear: number;
  private left = 0;
  private right = 0;
  private readonly spacing: number;
  private readonly metrics: Pick<
    TextFont,
    'tf_LoChar' | 'tf_HiChar' | 'tf_XSize' | 'tf_CharLoc' | 'tf_CharSpace' | 'tf_CharKern'
  >;

  constructor(
    readonly font: TextFont,
    { AlgoStyle, TxSpacing }: TextStyle,
  ) {
    const { tf_LoChar, tf_HiChar, tf_XSize, tf_CharLoc, tf_CharSpace, tf_CharKern } = font;
    this.metrics = { tf_LoChar, tf_HiChar, tf_XSize, tf_CharLoc, tf_CharSpace, tf_CharKern };
    this.top = 0 - font.tf_Baseline;
    this.bottom = this.top + font.tf_YSize - 1;
    this.style = AlgoStyle;
    this.smear = AlgoStyle & FSF.BOLD ? font.tf_BoldSmear : 0;
    this.spacing = TxSpacing;
  }

  /** This holds every pixel that drawing the line may change. */
  get extent(): Rect {
    const { left, right, top, bottom } = this;
    if (this.glyphs.length === 0) return rect(0, top, -1, bottom);
    const [before, after] = this.style & FSF.ITALIC ? [slantOf(bottom), slantOf(top)] : [0, 0];
    return rect(left + before, top, right - 1 + this.smear + after, bottom);
  }

  add(character: number): void {
    const { tf_LoChar, tf_HiChar, tf_XSize, tf_CharLoc, tf_CharSpace, tf_CharKern } = this.metrics;
    const { memory } = this.font;
    const isInFont = character >= tf_LoChar && character <= tf_HiChar;
    const index = (isInFont ? character : tf_HiChar + 1) - tf_LoChar;
    const entryOf = (table: number): number => WORD.read(memory, table + index * WORD.size);
    const { offset, width } = new CharLoc(memory, tf_CharLoc + index * CharLoc.size);
    const x = this.width + (tf_CharKern ? entryOf(tf_CharKern) : 0);
    this.glyphs.push({ x, offset, width });
    this.width = x + (tf_CharSpace ? entryOf(tf_CharSpace) : tf_XSize) + this.spacing;
    this.left = Math.min(this.left, x, this.width);
    this.right = Math.max(this.right, x + width, this.width);
  }
}

export function layOut(font: TextFont, characters: Iterable<number>, style: TextStyle): TextLine {
  const line = new TextLine(font, style);
  for (const character of characters) line.add(character);
  return line;
}
