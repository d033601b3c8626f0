/** Makes the glyphs of both sizes of the ROM's font from the sheets. */
import { GLYPH_SHEETS } from './glyph-sheets';

/** A glyph has a number for each row, whose lowest bit is the rightmost pixel. */
export type Glyph = readonly number[];

const CELL = 8;
const BASELINE = 6;
const BLANK: Glyph = new Array<number>(CELL).fill(0);
const CEDILLA = '\u0327';
/** An O with fewer rows would look like an o, so it has a wider glyph of its own. */
const SMALL_CAPITAL_O = '\u1d0f';
/** A font draws this for the characters that it lacks. */
export const MISSING = '\ufffd';

function readSheets(): Map<string, Glyph> {
  const glyphs = new Map([
    [' ', BLANK],
    ['\xa0', BLANK],
  ]);
  for (const [characters, picture] of GLYPH_SHEETS) {
    const cells = picture.replaceAll('.', '0').replaceAll('#', '1').split(/\s+/);
    for (let column = 0; column < characters.length; column++) {
      const rows = BLANK.map((_, row) =>
        parseInt(cells[row * characters.length + column] ?? '', 2),
      );
      glyphs.set(characters.charAt(column), rows);
    }
  }
  return glyphs;
}

let drawn: Map<string, Glyph> | undefined;

/** Clears the top two rows for an accent. An `i` loses its dot, and a capital two of its rows. */
function lowered(letter: string, glyph: Glyph): Glyph {
  if (letter === 'O') return smallGlyph(SMALL_CAPITAL_O);
  const dropped = letter === letter.toLowerCase() ? [0, 1] : [1, 5];
  return [0, 0, ...glyph.filter((_, row) => !dropped.includes(row))];
}

export function smallGlyph(character: string): Glyph {
  drawn ??= readSheets();
  const known = drawn.get(character);
  if (known) return known;
  const [letter = '', accent = MISSING] = character.normalize('NFD');
  const plain = drawn.get(letter) ?? BLANK;
  const base = accent === CEDILLA ? plain : lowered(letter, plain);
  const composed = smallGlyph(accent).map((bits, row) => bits | (base[row] ?? 0));
  drawn.set(character, composed);
  return composed;
}

/** Repeats the column with the least ink, so that the gaps grow and the stems do not. */
function widened(glyph: Glyph, candidates: readonly number[]): Glyph {
  let bit = 0;
  let least = Infinity;
  for (const column of candidates) {
    let ink = 0;
    for (let row = 0; row < CELL; row++) ink += ((glyph[row] ?? 0) >> column) & 1;
    if (ink >= least) continue;
    bit = column;
    least = ink;
  }
  return glyph.map((row) => ((row >> bit) << (bit + 1)) | (row & ((2 << bit) - 1)));
}

/** Returns a glyph of 10 by 9 pixels. The further row makes the stem of a descender longer. */
export function largeGlyph(character: string): Glyph {
  const rows = widened(widened(smallGlyph(character), [4, 5, 6]), [3, 2, 1]);
  const [onBaseline = 0, below = 0] = rows.slice(BASELINE);
  const isBar = (onBaseline & (onBaseline >> 1) & (onBaseline >> 2)) !== 0;
  return below && !isBar ? [...rows.slice(0, BASELINE + 1), onBaseline, below] : [...rows, 0];
}
