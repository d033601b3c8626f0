/** keymap.library's functions. */
import { IECLASS, type InputEvent } from '../../../abi/input';
import { KeyMap, KeyPair } from '../../../abi/keymap';
import { decodeLatin1, encodeLatin1 } from '../../../abi/memory';
import { Cell } from '../../../machine/checkpoint';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { decodeStroke, type History } from './decode';
import { encoderFor } from './encode';

const OVERFLOW = -1;
/** No keyboard types this much with the keys that fit in a real buffer. */
const LONGEST_TEXT = 0x10000;

const defaultKeyMap = moduleState(() => new Cell(0));

export function AskKeyMapDefault(os: Os): KeyMap {
  return new KeyMap(os.memory, defaultKeyMap(os).value);
}

export function SetKeyMapDefault(os: Os, keyMap: KeyMap): void {
  defaultKeyMap(os).value = keyMap.address;
}

/** Returns what an event types, in Latin-1. That is nothing unless it is a key's. */
export function textOfKey(os: Os, event: InputEvent, keyMap: KeyMap | null = null): string {
  if (event.ie_Class !== IECLASS.RAWKEY) return '';
  const history: History = (back) => ({
    code: event.ie_dead[`ie_Prev${back}DownCode`],
    qualifier: event.ie_dead[`ie_Prev${back}DownQual`],
  });
  const stroke = { code: event.ie_Code, qualifier: event.ie_Qualifier };
  return decodeStroke(keyMap ?? AskKeyMapDefault(os), stroke, history);
}

/** Returns the number of characters, or -1 if they do not all fit. */
export function storeText(os: Os, text: string, buffer: number, length: number): number {
  const fitting = text.slice(0, Math.max(0, length));
  if (fitting) os.memory.writeBytes(buffer, encodeLatin1(fitting));
  return fitting === text ? text.length : OVERFLOW;
}

export function MapRawKey(
  os: Os,
  event: InputEvent,
  buffer: number,
  length: number,
  keyMap: KeyMap | null,
): number {
  return storeText(os, textOfKey(os, event, keyMap), buffer, length);
}

/** Returns the number of pairs, zero if no key types a character, or -1 if they do not all fit. */
export function MapANSI(
  os: Os,
  string: number,
  count: number,
  buffer: number,
  length: number,
  keyMap: KeyMap | null,
): number {
  if (count <= 0) return 0;
  if (count > LONGEST_TEXT) return OVERFLOW;
  const text = decodeLatin1(os.memory.readBytes(string, count));
  const strokes = encoderFor(keyMap ?? AskKeyMapDefault(os))(text) ?? [];
  if (strokes.length > Math.max(0, length)) return OVERFLOW;
  strokes.forEach((stroke, index) =>
    Object.assign(new KeyPair(os.memory, buffer + index * KeyPair.size), stroke),
  );
  return strokes.length;
}
