/** Finds what a key types under a KeyMap. */
import { EITHER_ALT, EITHER_SHIFT, IECODE, IEQUALIFIER } from '../../../abi/input';
import {
  DeadDescriptor,
  DP_2DFACSHIFT,
  DP_2DINDEXMASK,
  DPF,
  FIRST_HIGH_KEY,
  KC_VANILLA,
  KCF,
  type KeyMap,
  StringDescriptor,
} from '../../../abi/keymap';
import { ULONG } from '../../../abi/types';

/** A stroke is a raw code with its IEQUALIFIER_ bits. */
export interface Stroke {
  readonly code: number;
  readonly qualifier: number;
}

/** Gives the stroke before this one, or the one before that. Only a key that takes accents asks. */
export type History = (back: 1 | 2) => Stroke | undefined;

/** This is a key's place in the tables, and what the qualifiers choose of it. */
interface Entry {
  readonly type: number;
  readonly value: number;
  /** These are the KCF_ qualifiers that are in effect, and that the key cares about. */
  readonly held: number;
  /** This says which of the key's meanings they select. */
  readonly index: number;
}

/** The letters and the signs around them have this bit, and a control code as well. */
const HAS_CONTROL_CODE = 0x40;
const CONTROL_CODE_MASK = 0x1f;
const C1_BIT = 0x80;

function entryOf(map: KeyMap, { code, qualifier }: Stroke): Entry | null {
  const key = code & ~IECODE.UP_PREFIX;
  if (key > IECODE.KEY_CODE_LAST) return null;
  const { memory } = map;
  const half = key < FIRST_HIGH_KEY ? 'Lo' : 'Hi';
  const slot = key % FIRST_HIGH_KEY;
  const isIn = (table: 'Capsable' | 'Repeatable'): boolean =>
    (memory.read8(map[`km_${half}${table}`] + (slot >> 3)) & (1 << (slot & 7))) !== 0;
  const type = memory.read8(map[`km_${half}KeyMapTypes`] + slot);
  const isUp = key !== code;
  if (type & KCF.NOP || (isUp && !(type & KCF.DOWNUP))) return null;
  if (qualifier & IEQUALIFIER.REPEAT && !isIn('Repeatable')) return null;

  const isShifted =
    qualifier & EITHER_SHIFT || (qualifier & IEQUALIFIER.CAPSLOCK && isIn('Capsable'));
  const held =
    type &
    ((isShifted ? KCF.SHIFT : 0) |
      (qualifier & EITHER_ALT ? KCF.ALT : 0) |
      (qualifier & IEQUALIFIER.CONTROL ? KCF.CONTROL : 0) |
      (isUp ? KCF.DOWNUP : 0));
  const index = [KCF.SHIFT, KCF.ALT, KCF.CONTROL, KCF.DOWNUP]
    .filter((bit) => type & bit)
    .reduce((sum, bit, place) => (held & bit ? sum | (1 << place) : sum), 0);
  const value = memory.read32(map[`km_${half}KeyMap`] + slot * ULONG.size);
  return { type, value, held, index };
}

function plainCharacter({ type, value, held, index }: Entry): number {
  const byteAt = (place: number): number => (value >>> ((place % ULONG.size) * 8)) & 0xff;
  if ((type & KC_VANILLA) !== KC_VANILLA || !(held & KCF.CONTROL)) return byteAt(index);
  const shift = held & KCF.SHIFT;
  const letter = [byteAt(shift), byteAt(shift ^ KCF.SHIFT)].find((each) => each & HAS_CONTROL_CODE);
  if (letter === undefined) return byteAt(index);
  return (letter & CONTROL_CODE_MASK) | (held & KCF.ALT ? C1_BIT : 0);
}

function deadDescriptor({ memory }: KeyMap, { value, index }: Entry): DeadDescriptor {
  return new DeadDescriptor(memory, value + index * DeadDescriptor.size);
}

/** Returns a dead key's byte, or zero for any other stroke. */
export function accentOf(map: KeyMap, stroke: Stroke | undefined): number {
  const entry = stroke && entryOf(map, stroke);
  if (!entry || (entry.type & (KCF.DEAD | KCF.STRING)) !== KCF.DEAD) return 0;
  const descriptor = deadDescriptor(map, entry);
  return descriptor.prefix & DPF.DEAD ? descriptor.value : 0;
}

/** Returns the place in a key's table of variants that the dead keys before it select. */
function variantIndex(map: KeyMap, history: History): number {
  const accent = accentOf(map, history(1));
  const [index, factor] = [accent & DP_2DINDEXMASK, accent >> DP_2DFACSHIFT];
  return factor ? index * factor + (accentOf(map, history(2)) & DP_2DINDEXMASK) : index;
}

/** Returns the Latin-1 text of a stroke, which is empty for most releases and for a dead key. */
export function decodeStroke(map: KeyMap, stroke: Stroke, history?: History): string {
  const entry = entryOf(map, stroke);
  if (!entry) return '';
  const { memory } = map;
  if (entry.type & KCF.STRING) {
    const at = entry.value + entry.index * StringDescriptor.size;
    const { length, offset } = new StringDescriptor(memory, at);
    const bytes = Array.from({ length }, (_, each) => memory.read8(entry.value + offset + each));
    return String.fromCharCode(...bytes);
  }
  if (!(entry.type & KCF.DEAD)) return String.fromCharCode(plainCharacter(entry));
  const { prefix, value } = deadDescriptor(map, entry);
  if (prefix & DPF.DEAD) return '';
  if (!(prefix & DPF.MOD)) return String.fromCharCode(value);
  const variant = history ? variantIndex(map, history) : 0;
  return String.fromCharCode(memory.read8(entry.value + value + variant));
}
