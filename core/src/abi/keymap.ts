/** devices/keymap.h. */
import { LIST, NODE } from './exec/lists';
import { embedded, pointer, ref, struct } from './struct';
import { APTR, UBYTE } from './types';

export class KeyMap extends struct('KeyMap', {
  km_LoKeyMapTypes: APTR,
  km_LoKeyMap: APTR,
  km_LoCapsable: APTR,
  km_LoRepeatable: APTR,
  km_HiKeyMapTypes: APTR,
  km_HiKeyMap: APTR,
  km_HiCapsable: APTR,
  km_HiRepeatable: APTR,
}) {}

export const KEY_MAP = ref(() => KeyMap);
export const KEY_MAP_OR_NULL = pointer(() => KeyMap);

export class KeyMapNode extends struct('KeyMapNode', {
  kn_Node: NODE,
  kn_KeyMap: embedded(KeyMap),
}) {}

export class KeyMapResource extends struct('KeyMapResource', { kr_Node: NODE, kr_List: LIST }) {}

/** The high tables of a key map start with this raw code. */
export const FIRST_HIGH_KEY = 0x40;

export const KCF = {
  SHIFT: 0x01,
  ALT: 0x02,
  CONTROL: 0x04,
  DOWNUP: 0x08,
  DEAD: 0x20,
  STRING: 0x40,
  NOP: 0x80,
} as const;
export const KC_VANILLA = KCF.SHIFT | KCF.ALT | KCF.CONTROL;

export const DPF = { MOD: 0x01, DEAD: 0x08 } as const;
export const DP_2DINDEXMASK = 0x0f;
export const DP_2DFACSHIFT = 4;

/** A string key has one of these for each set of qualifiers. Offsets count from the first. */
export class StringDescriptor extends struct('StringDescriptor', {
  length: UBYTE,
  offset: UBYTE,
}) {}

/** The value is a character, a dead key's index, or the offset of a table, as the prefix says. */
export class DeadDescriptor extends struct('DeadDescriptor', { prefix: UBYTE, value: UBYTE }) {}

/** MapANSI writes these. */
export class KeyPair extends struct('KeyPair', { code: UBYTE, qualifier: UBYTE }) {}
