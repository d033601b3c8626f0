/** Finds the keys that type a text under a KeyMap, by trying them. */
import { IEQUALIFIER, isOnNumericPad, RAWKEY } from '../../../abi/input';
import { DP_2DFACSHIFT, type KeyMap } from '../../../abi/keymap';
import { accentOf, decodeStroke, type Stroke } from './decode';

const { LSHIFT, LALT, CONTROL } = IEQUALIFIER;
/** The sets with fewer qualifiers come first. */
const QUALIFIERS = [0, LSHIFT, CONTROL, LALT, LSHIFT | LALT, LSHIFT | CONTROL, LALT | CONTROL];

/** Lists every stroke, with the simplest first and the numeric pad last. */
function allStrokes(): Stroke[] {
  const codes = Array.from({ length: RAWKEY.LSHIFT }, (_, code) => code);
  const strokes = [...QUALIFIERS, LSHIFT | LALT | CONTROL].flatMap((qualifier) =>
    codes.map((code) => ({ code, qualifier })),
  );
  return [false, true].flatMap((isPad) =>
    strokes.filter(({ code }) => isOnNumericPad(code) === isPad),
  );
}

/** Lists the ways to begin a character with one dead key, and then with two. */
function deadPrefixes(map: KeyMap, strokes: readonly Stroke[]): Stroke[][] {
  const byAccent = new Map<number, Stroke>();
  for (const stroke of strokes) {
    const accent = accentOf(map, stroke);
    if (accent && !byAccent.has(accent)) byAccent.set(accent, stroke);
  }
  const singles = [...byAccent.values()];
  const seconds = [...byAccent].filter(([accent]) => accent >> DP_2DFACSHIFT);
  return [
    ...singles.map((each) => [each]),
    ...seconds.flatMap(([, second]) => singles.map((first) => [first, second])),
  ];
}

/** Returns a function that gives the strokes for a text, or null if no keys type some of it. */
export function encoderFor(map: KeyMap): (text: string) => Stroke[] | null {
  const strokes = allStrokes();
  const known = new Map<string, Stroke[]>();
  const learn = (prefix: readonly Stroke[]): void => {
    for (const stroke of strokes) {
      const text = decodeStroke(map, stroke, (back) => prefix.at(-back));
      if (text && !known.has(text)) known.set(text, [...prefix, stroke]);
    }
  };
  learn([]);
  const longestFirst = [...known.keys()].filter(({ length }) => length > 1);
  longestFirst.sort((a, b) => b.length - a.length);
  let untried: Stroke[][] | undefined;

  return (text) => {
    const result: Stroke[] = [];
    for (let at = 0; at < text.length;) {
      const part = longestFirst.find((each) => text.startsWith(each, at)) ?? text.charAt(at);
      while (!known.has(part)) {
        const prefix = (untried ??= deadPrefixes(map, strokes)).shift();
        if (!prefix) return null;
        learn(prefix);
      }
      result.push(...(known.get(part) ?? []));
      at += part.length;
    }
    return result;
  };
}
