/** Turns text and the names of keys into what a user does on the US keyboard. */
import { qualifierOfKey, RAWKEY } from '../../../abi/input';
import type { UserInput } from '../../devices/input/user-input';
import { ImageWriter } from '../../kernel/rom/image-writer';
import { US_KEYMAP_SIZE, writeUsKeyMap } from './build-keymap';
import type { Stroke } from './decode';
import { encoderFor } from './encode';

const KEY_NAMES: ReadonlyMap<string, number> = new Map([
  ...Object.entries(RAWKEY).map(([name, code]) => [name.toLowerCase(), code] as const),
  ...Array.from({ length: 10 }, (_, index) => [`f${index + 1}`, RAWKEY.F1 + index] as const),
  ['esc', RAWKEY.ESCAPE],
  ['del', RAWKEY.DELETE],
  ['shift', RAWKEY.LSHIFT],
  ['ctrl', RAWKEY.CONTROL],
  ['alt', RAWKEY.LALT],
  ['amiga', RAWKEY.RAMIGA],
  ['lcommand', RAWKEY.LAMIGA],
  ['rcommand', RAWKEY.RAMIGA],
]);

const QUALIFIER_KEYS = [RAWKEY.LSHIFT, RAWKEY.CONTROL, RAWKEY.LALT];

let usEncoder: ReturnType<typeof encoderFor> | undefined;

function usStrokesFor(text: string): Stroke[] | null {
  usEncoder ??= encoderFor(writeUsKeyMap(new ImageWriter(0, US_KEYMAP_SIZE)).kn_KeyMap);
  return usEncoder(text);
}

/** Presses the keys in order, and lets them go in reverse. */
export function chord(codes: readonly number[]): UserInput[] {
  return [
    ...codes.map((code) => ({ kind: 'key', code, isDown: true }) as const),
    ...codes.map((code) => ({ kind: 'key', code, isDown: false }) as const).reverse(),
  ];
}

/** Returns null if no keys type one of the characters. A line feed is typed with Return. */
export function keystrokesFor(text: string): UserInput[] | null {
  const strokes = usStrokesFor(text.replaceAll('\n', '\r'));
  return (
    strokes?.flatMap(({ code, qualifier }) =>
      chord([...QUALIFIER_KEYS.filter((key) => qualifier & qualifierOfKey(key)), code]),
    ) ?? null
  );
}

/** Finds a key by its name, in either case, or by a character that is printed on it. */
export function rawKeyNamed(name: string): number | null {
  if (name.length !== 1) return KEY_NAMES.get(name.toLowerCase()) ?? null;
  const strokes = usStrokesFor(name);
  return strokes?.length === 1 ? (strokes[0]?.code ?? null) : null;
}
