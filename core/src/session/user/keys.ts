/** Turns the keys of an events file into input, and back. */
import { RAWKEY } from '../../abi/input';
import { hex } from '../../abi/memory';
import type { Step } from '../../formats/events-file';
import { FormatError } from '../../formats/format-error';
import type { UserInput } from '../../os/devices/input/user-input';
import { chord, keystrokesFor, rawKeyNamed } from '../../os/libraries/keymap/typing';

const NAMES = [
  ...'Space Backspace Tab Enter Return Escape Delete Help Up Down Left Right'.split(' '),
  ...'Shift RShift CapsLock Ctrl Alt RAlt LAmiga RAmiga'.split(' '),
  ...Array.from({ length: RAWKEY.F10 - RAWKEY.F1 + 1 }, (_, index) => `F${index + 1}`),
];
const PRINTABLE = Array.from({ length: 0x7f - 0x20 }, (_, index) =>
  String.fromCharCode(0x20 + index),
);

function codeOf(name: string): number {
  const code = /^\$[0-7][\da-f]$/i.test(name) ? parseInt(name.slice(1), 16) : rawKeyNamed(name);
  if (code !== null) return code;
  throw new FormatError(
    `"${name}" is no key: expected a character, a raw code such as $3D, or one of ${NAMES.join(', ')}`,
  );
}

/** Throws a FormatError for what the keyboard cannot do. */
export function keystrokesOf(step: Step): UserInput[] {
  if (step.verb === 'key') return chord(step.keys.map(codeOf));
  if (step.verb !== 'type') return [];
  const strokes = keystrokesFor(step.text);
  if (strokes) return strokes;
  const missing = Array.from(step.text).find((char) => !keystrokesFor(char)) ?? step.text;
  throw new FormatError(`the Amiga's keyboard cannot type "${missing}"`);
}

/** Returns the printable character that these keys give when they are down together. */
export function characterOf(codes: readonly number[]): string | undefined {
  const wanted = codes.map((code) => (code === RAWKEY.RSHIFT ? RAWKEY.LSHIFT : code)).join();
  const pressedFor = (char: string): string =>
    (keystrokesFor(char) ?? [])
      .flatMap((each) => (each.kind === 'key' && each.isDown ? each.code : []))
      .join();
  return PRINTABLE.find((char) => pressedFor(char) === wanted);
}

export function keyName(code: number): string {
  return NAMES.find((name) => rawKeyNamed(name) === code) ?? characterOf([code]) ?? hex(code, 2);
}
