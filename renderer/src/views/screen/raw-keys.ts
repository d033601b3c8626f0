/** Maps the host's keys to the Amiga's raw keys, whose keymap is the American one. */

/** Each row has the raw code of its first key, and what its keys give without and with Shift. */
const CHARACTER_ROWS: readonly (readonly [number, string, string])[] = [
  [0x00, '`1234567890-=\\', '~!@#$%^&*()_+|'],
  [0x10, 'qwertyuiop[]', 'QWERTYUIOP{}'],
  [0x20, "asdfghjkl;'", 'ASDFGHJKL:"'],
  [0x31, 'zxcvbnm,./', 'ZXCVBNM<>?'],
];

const RAW_F1 = 0x50;
const FUNCTION_KEYS = 10;
export const RAW_CAPS_LOCK = 0x62;

/** These go by `KeyboardEvent.code`. Many keyboards lack a right Meta key, so others stand in. */
const KEYS_BY_PLACE: Readonly<Record<string, number>> = {
  ShiftLeft: 0x60,
  ShiftRight: 0x61,
  ControlLeft: 0x63,
  AltLeft: 0x64,
  AltRight: 0x65,
  MetaLeft: 0x66,
  MetaRight: 0x67,
  ControlRight: 0x67,
  ContextMenu: 0x67,
  NumpadEnter: 0x43,
};

/** These go by `KeyboardEvent.key`. */
const KEYS_BY_NAME: Readonly<Record<string, number>> = {
  ' ': 0x40,
  Backspace: 0x41,
  Tab: 0x42,
  Enter: 0x44,
  Escape: 0x45,
  Delete: 0x46,
  ArrowUp: 0x4c,
  ArrowDown: 0x4d,
  ArrowRight: 0x4e,
  ArrowLeft: 0x4f,
  Help: 0x5f,
  Insert: 0x5f,
  PageUp: 0x66,
  PageDown: 0x67,
  ...Object.fromEntries(
    Array.from({ length: FUNCTION_KEYS }, (_, index) => [`F${index + 1}`, RAW_F1 + index]),
  ),
};

const KEYPAD: Readonly<Record<string, number>> = {
  '0': 0x0f,
  '1': 0x1d,
  '2': 0x1e,
  '3': 0x1f,
  '4': 0x2d,
  '5': 0x2e,
  '6': 0x2f,
  '7': 0x3d,
  '8': 0x3e,
  '9': 0x3f,
  '.': 0x3c,
  '-': 0x4a,
  '/': 0x5c,
  '*': 0x5d,
  '+': 0x5e,
};

export type HostKey = Pick<KeyboardEvent, 'code' | 'key' | 'shiftKey'>;

function characterKey(character: string, isShifted: boolean): number | undefined {
  for (const [first, plain, shifted] of CHARACTER_ROWS) {
    const index = (isShifted ? shifted : plain).indexOf(character);
    if (index >= 0) return first + index;
  }
  return undefined;
}

/**
 * Returns the raw key that does on the Amiga what this one does on the host. A character that
 * takes other qualifiers there, as on a keyboard that is not American, is returned as text.
 */
export function translateKey(
  { code, key, shiftKey }: HostKey,
  isCapsLocked = false,
): number | string | null {
  // AltGr only chooses a character.
  if (key === 'AltGraph') return null;
  const special =
    KEYS_BY_PLACE[code] ?? KEYS_BY_NAME[key] ?? (code.startsWith('Numpad') ? KEYPAD[key] : null);
  if (typeof special === 'number') return special;
  if (key.length !== 1) return null;
  const isLetter = /[a-z]/i.test(key);
  // An on-screen keyboard gives a capital with neither Shift nor Caps Lock.
  if (/[A-Z]/.test(key) && !shiftKey && !isCapsLocked) return key;
  return (isLetter ? characterKey(key.toLowerCase(), false) : characterKey(key, shiftKey)) ?? key;
}
