/** Reads a description of input events, such as `ctrl alt -repeat f1`, as Commodities takes them. */
import { IX_NORMALQUALS, IXSYM } from '../abi/commodities';
import { EITHER_ALT, EITHER_SHIFT, IECLASS, IECODE, IEQUALIFIER, RAWKEY } from '../abi/input';

export interface InputDescription {
  readonly eventClass: number;
  /** This is a raw code, or a character whose key depends on the key map. Null is any key. */
  readonly key: number | string | null;
  readonly stroke: 'down' | 'up' | 'both';
  readonly qualifier: number;
  /** These qualifiers must be as in `qualifier`. */
  readonly qualifierMask: number;
  /** These are IXSYM_ flags. */
  readonly synonyms: number;
}

/** Each IXSYM_ flag makes these qualifiers stand for each other. */
export const SYNONYM_GROUPS: ReadonlyMap<number, number> = new Map([
  [IXSYM.SHIFT, EITHER_SHIFT],
  [IXSYM.CAPS, EITHER_SHIFT | IEQUALIFIER.CAPSLOCK],
  [IXSYM.ALT, EITHER_ALT],
]);

const CLASSES =
  'RAWKEY RAWMOUSE EVENT POINTERPOS TIMER NEWPREFS DISKREMOVED DISKINSERTED NEWPOINTERPOS';

/** These are the other names of qualifiers and keys, without their underscores. */
const ALIASES: Readonly<Record<string, string>> = {
  ...{ LEFTSHIFT: 'LSHIFT', RIGHTSHIFT: 'RSHIFT', LEFTALT: 'LALT', RIGHTALT: 'RALT' },
  ...{ LAMIGA: 'LCOMMAND', LEFTAMIGA: 'LCOMMAND', LEFTCOMMAND: 'LCOMMAND', CTRL: 'CONTROL' },
  ...{ RAMIGA: 'RCOMMAND', RIGHTAMIGA: 'RCOMMAND', RIGHTCOMMAND: 'RCOMMAND' },
  ...{ LBUTTON: 'LEFTBUTTON', MBUTTON: 'MIDBUTTON', MIDDLEBUTTON: 'MIDBUTTON' },
  ...{ RIGHTBUTTON: 'RBUTTON', NUMPAD: 'NUMERICPAD', SPACEBAR: 'SPACE', ESC: 'ESCAPE' },
  ...{ CURSORUP: 'UP', CURSORDOWN: 'DOWN', CURSORLEFT: 'LEFT', CURSORRIGHT: 'RIGHT' },
  DEL: 'DELETE',
};

/** The keys after Help are on other keyboards than the Amiga's, and have codes all the same. */
const OTHER_KEYS: Readonly<Record<string, number | string>> = {
  ...{ COMMA: ',', INSERT: 0x47, PAGEUP: 0x48, PAGEDOWN: 0x49, F11: 0x4b, F12: 0x6f },
  ...{ PAUSE: 0x6e, BREAK: 0x6e, HOME: 0x70, END: 0x71 },
  MOUSELEFTPRESS: IECODE.LBUTTON,
  MOUSERIGHTPRESS: IECODE.RBUTTON,
  MOUSEMIDDLEPRESS: IECODE.MBUTTON,
};

/** A name is in capitals, so it cannot be a property that every object has. */
function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return table[name];
}

function nameOf(word: string): string {
  const name = word.toUpperCase().replaceAll('_', '');
  return ALIASES[name] ?? name;
}

function keyNamed(word: string): number | string | undefined {
  if (word.length === 1) return word;
  const name = nameOf(word);
  if (/^F([1-9]|10)$/.test(name)) return RAWKEY.F1 + Number(name.slice(1)) - 1;
  return lookUp(RAWKEY, name) ?? OTHER_KEYS[name];
}

/** Returns null if a word is unknown, or if there is anything after the key. */
export function parseInputDescription(text: string): InputDescription | null {
  const words = text.split(/[ \t\n]+/).filter(Boolean);
  const className = CLASSES.split(' ').find((each) => each === nameOf(words[0] ?? ''));
  const eventClass = lookUp<number>(IECLASS, className ?? '') ?? IECLASS.RAWKEY;
  let qualifierMask = IX_NORMALQUALS & ~(IEQUALIFIER.INTERRUPT | IEQUALIFIER.MULTIBROADCAST);
  let [qualifier, synonyms] = [0, 0];
  let stroke: InputDescription['stroke'] = 'down';
  let key: InputDescription['key'] = null;
  for (const word of words.slice(className ? 1 : 0)) {
    if (key !== null) return null;
    const isOptional = word.length > 1 && word.startsWith('-');
    const name = nameOf(isOptional ? word.slice(1) : word);
    const synonym = lookUp<number>(IXSYM, name) ?? 0;
    const bits = SYNONYM_GROUPS.get(synonym) ?? lookUp<number>(IEQUALIFIER, name);
    if (bits !== undefined) {
      synonyms |= synonym;
      if (isOptional) qualifierMask &= ~bits;
      else qualifier |= bits;
    } else if (name === 'UPSTROKE') stroke = isOptional ? 'both' : 'up';
    else if ((key = keyNamed(word) ?? null) === null) return null;
  }
  return { eventClass, key, stroke, qualifier, qualifierMask, synonyms };
}
