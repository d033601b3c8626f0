/**
 * Reads the text that a picture shows, by matching the glyphs of known fonts exactly. Toolkits such
 * as MUI draw their own buttons, so Intuition's structures have no labels for those.
 */
import type { Rect } from '../../abi/graphics/gfx';
import { intersection, isEmpty, rectOfSize } from '../../os/graphics/drawing/rects';

/** A column of a glyph is a mask in which the top row is the lowest bit. */
export interface Glyph {
  readonly char: string;
  /** The blank columns on both sides are left out. */
  readonly columns: readonly number[];
  /** These count from the pen's position to the first column, and to the next glyph's position. */
  readonly left: number;
  readonly advance: number;
}

export interface Typeface {
  /** It must be at most MAX_HEIGHT. */
  readonly height: number;
  readonly baseline: number;
  readonly spaceWidth: number;
  readonly glyphs: readonly Glyph[];
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Each pixel is the number of a pen. */
  readonly pixels: ArrayLike<number>;
}

/** A phrase is a run of text without two spaces in a row. */
export interface Phrase {
  readonly text: string;
  readonly box: Rect;
  /** Each character begins at this x. */
  readonly positions: readonly number[];
}

export const MAX_HEIGHT = 31;
/** Lines and corners of frames look like the simplest glyphs, which have fewer kinds of column. */
const DISTINCT_COLUMNS = 3;
const BOLD_SMEAR = 1;

/** Reads the lines of one typeface. A row is the columns of one pen at one height of the picture. */
class Reader {
  /** Shortcuts are underlined, so what lies below the baseline only decides between lookalikes. */
  private readonly body: number;
  private readonly byFirstColumn = new Map<number, Glyph[]>();
  private readonly lefts: number[];

  constructor(private readonly face: Typeface) {
    const body = (this.body = 2 ** (face.baseline + 1) - 1);
    const glyphs = face.glyphs.flatMap((glyph) => {
      const blank = glyph.columns.findIndex((column) => column & body);
      const { columns, left } = glyph;
      return blank < 0 ? [] : [{ ...glyph, columns: columns.slice(blank), left: left + blank }];
    });
    for (const glyph of glyphs) {
      const key = (glyph.columns[0] ?? 0) & body;
      this.byFirstColumn.set(key, [...(this.byFirstColumn.get(key) ?? []), glyph]);
    }
    this.lefts = [...new Set(glyphs.map(({ left }) => left))];
  }

  /** Returns each phrase of a row as its glyphs. A null stands for a space. */
  *phrasesIn(row: Int32Array): Generator<{ glyph: Glyph | null; x: number }[]> {
    for (let x = 0; x < row.length; x++) {
      if (!this.hasInk(row, x) || this.hasInk(row, x - 1)) continue;
      const first = this.best(row, this.matchesAt(row, x));
      if (!first) continue;
      const phrase = this.readFrom(row, first);
      if (!isText(phrase.flatMap(({ glyph }) => glyph ?? []))) continue;
      yield phrase;
      const last = phrase.at(-1) ?? first;
      x = Math.max(x, last.x + (last.glyph?.advance ?? 0) - 1);
    }
  }

  private hasInk(row: Int32Array, x: number): boolean {
    return ((row[x] ?? 0) & this.body) !== 0;
  }

  private isBlank(row: Int32Array, from: number, to: number): boolean {
    for (let x = from; x < to; x++) if (this.hasInk(row, x)) return false;
    return true;
  }

  /** Returns the glyphs whose first column is at x, each with the position of the pen. */
  private matchesAt(row: Int32Array, x: number): Placed[] {
    const candidates = this.byFirstColumn.get((row[x] ?? 0) & this.body) ?? [];
    return candidates
      .filter(
        ({ columns, left, advance }) =>
          columns.every((column, at) => ((column ^ (row[x + at] ?? 0)) & this.body) === 0) &&
          this.isBlank(row, x + columns.length, x - left + advance),
      )
      .map((glyph) => ({ glyph, x: x - glyph.left }));
  }

  /**
   * The widest match wins, and then the one that agrees most below the baseline. An underline must
   * not pass for a cedilla, so a letter outside ASCII has to agree fully.
   */
  private best(row: Int32Array, matches: Placed[]): Placed | undefined {
    const misses = ({ glyph: { char, columns, left }, x }: Placed): number => {
      const count = columns.reduce(
        (sum, column, at) => sum + bitsIn(column ^ (row[x + left + at] ?? 0)),
        0,
      );
      return count > 0 && char > '~' ? Number.MAX_SAFE_INTEGER : count;
    };
    return matches.sort(
      (a, b) => b.glyph.columns.length - a.glyph.columns.length || misses(a) - misses(b),
    )[0];
  }

  private glyphAt(row: Int32Array, x: number): Placed | undefined {
    const matches = this.lefts
      .filter((left) => this.isBlank(row, x, x + left))
      .flatMap((left) => this.matchesAt(row, x + left))
      .filter((match) => match.x === x);
    return this.best(row, matches);
  }

  private readFrom(row: Int32Array, first: Placed): { glyph: Glyph | null; x: number }[] {
    const phrase: { glyph: Glyph | null; x: number }[] = [];
    for (let next: Placed | undefined = first; next;) {
      phrase.push(next);
      const x: number = next.x + next.glyph.advance;
      next = this.glyphAt(row, x);
      if (next || !this.isBlank(row, x, x + this.face.spaceWidth)) continue;
      next = this.glyphAt(row, x + this.face.spaceWidth);
      if (next) phrase.push({ glyph: null, x });
    }
    return phrase;
  }
}

interface Placed {
  readonly glyph: Glyph;
  readonly x: number;
}

function bitsIn(mask: number): number {
  let count = 0;
  for (let left = mask; left; left &= left - 1) count++;
  return count;
}

function isText(glyphs: readonly Glyph[]): boolean {
  return glyphs.some(
    ({ char, columns }) =>
      /[+=]/.test(char) ||
      (/[\p{L}\d*%?#]/u.test(char) && new Set(columns).size >= DISTINCT_COLUMNS),
  );
}

function pensIn({ width, pixels }: Picture, area: Rect): Set<number> {
  const pens = new Set<number>();
  for (let y = area.MinY; y <= area.MaxY; y++)
    for (let x = area.MinX; x <= area.MaxX; x++) pens.add(pixels[y * width + x] ?? 0);
  return pens;
}

function readPen(
  picture: Picture,
  area: Rect,
  face: Typeface,
  reader: Reader,
  pen: number,
): Phrase[] {
  const phrases: Phrase[] = [];
  const row = new Int32Array(area.MaxX - area.MinX + 1);
  const bottomBit = 1 << (face.height - 1);
  for (let MaxY = area.MinY; MaxY <= area.MaxY; MaxY++) {
    const start = MaxY * picture.width + area.MinX;
    for (let x = 0; x < row.length; x++)
      row[x] = ((row[x] ?? 0) >> 1) | (picture.pixels[start + x] === pen ? bottomBit : 0);
    for (const placed of reader.phrasesIn(row)) {
      const positions = placed.map(({ x }) => area.MinX + x);
      const MaxX = (positions.at(-1) ?? 0) + (placed.at(-1)?.glyph?.advance ?? 0) - 1;
      phrases.push({
        text: placed.map(({ glyph }) => glyph?.char ?? ' ').join(''),
        box: { MinX: positions[0] ?? 0, MinY: MaxY - face.height + 1, MaxX, MaxY },
        positions,
      });
    }
  }
  return phrases;
}

function overlap(a: Rect, b: Rect): boolean {
  return a.MinX <= b.MaxX && b.MinX <= a.MaxX && a.MinY < b.MaxY && b.MinY < a.MaxY;
}

/**
 * A toolkit draws a label in pieces, to give its shortcut another style or pen. A bold piece may
 * take one more pixel than its glyphs advance by.
 */
function joinPieces(inReadingOrder: readonly Phrase[]): Phrase[] {
  const joined: Phrase[] = [];
  for (const piece of inReadingOrder) {
    const last = joined.at(-1);
    if (last?.box.MinY === piece.box.MinY && piece.box.MinX - last.box.MaxX - 1 <= BOLD_SMEAR)
      joined[joined.length - 1] = {
        text: last.text + piece.text,
        box: { ...last.box, MaxX: piece.box.MaxX },
        positions: [...last.positions, ...piece.positions],
      };
    else joined.push(piece);
  }
  return joined;
}

/** Returns the phrases in an area, in reading order. Of two readings of one place, the longer counts. */
export function readText(picture: Picture, within: Rect, faces: readonly Typeface[]): Phrase[] {
  const area = intersection(within, rectOfSize(0, 0, picture.width, picture.height));
  if (isEmpty(area)) return [];
  const pens = [...pensIn(picture, area)];
  const readings = faces.flatMap((face) => {
    const reader = new Reader(face);
    return pens.flatMap((pen) => readPen(picture, area, face, reader, pen));
  });
  const kept: Phrase[] = [];
  for (const phrase of readings.sort((a, b) => b.text.length - a.text.length))
    if (!kept.some(({ box }) => overlap(box, phrase.box))) kept.push(phrase);
  return joinPieces(kept.sort((a, b) => a.box.MinY - b.box.MinY || a.box.MinX - b.box.MinX));
}
