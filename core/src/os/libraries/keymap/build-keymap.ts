/** Lays out the tables of a KeyMap. */
import { IECODE, RAWKEY } from '../../../abi/input';
import { DeadDescriptor, DPF, FIRST_HIGH_KEY, KCF, KeyMapNode } from '../../../abi/keymap';
import { encodeLatin1 } from '../../../abi/memory';
import { ULONG } from '../../../abi/types';
import type { ImageWriter } from '../../kernel/rom/image-writer';
import { type DeadEntry, type Key, usLayout } from './us-layout';

/** The US key map fits in this many bytes. */
export const US_KEYMAP_SIZE = 1280;
const KEYS = IECODE.KEY_CODE_LAST + 1;
const NOT_REPEATABLE: readonly number[] = [RAWKEY.ENTER, RAWKEY.RETURN, RAWKEY.ESCAPE, RAWKEY.HELP];

/** Writes a pair of bytes for each entry, and behind them the texts that the pairs point to. */
function writeDescriptors(writer: ImageWriter, entries: readonly (DeadEntry | string[])[]): number {
  const pairs: number[] = [];
  let texts = '';
  const place = (text: string): number => {
    texts += text;
    return entries.length * DeadDescriptor.size + texts.length - text.length;
  };
  for (const entry of entries) {
    if (typeof entry === 'string') pairs.push(0, entry.charCodeAt(0));
    else if (Array.isArray(entry)) pairs.push(entry.length, place(entry.join('')));
    else if ('accent' in entry) pairs.push(DPF.DEAD, entry.accent);
    else pairs.push(DPF.MOD, place(entry.variants));
  }
  const bytes = [...pairs, ...encodeLatin1(texts)];
  const address = writer.reserve(bytes.length);
  bytes.forEach((byte, index) => writer.write8(address + index, byte));
  return address;
}

/** Returns a key's entries in the table of types and in the map itself. */
function writeKey(writer: ImageWriter, key: Key | undefined): [type: number, value: number] {
  if (!key) return [KCF.NOP, 0];
  if (key.kind === 'dead')
    return [KCF.DEAD | key.qualifiers, writeDescriptors(writer, key.entries)];
  if (key.kind === 'string') {
    const strings = key.strings.map((each) => Array.from(each));
    return [KCF.STRING | key.qualifiers, writeDescriptors(writer, strings)];
  }
  const packed = encodeLatin1(key.characters).reduceRight((all, byte) => (all << 8) | byte, 0);
  return [key.qualifiers, packed];
}

export function writeUsKeyMap(writer: ImageWriter): KeyMapNode {
  const node = writer.struct(KeyMapNode);
  node.kn_Node.ln_Name = writer.string('usa');
  const map = node.kn_KeyMap;
  map.km_LoKeyMapTypes = writer.reserve(KEYS);
  map.km_LoKeyMap = writer.reserve(KEYS * ULONG.size);
  map.km_LoCapsable = writer.reserve(KEYS / 8);
  map.km_LoRepeatable = writer.reserve(KEYS / 8);
  map.km_HiKeyMapTypes = map.km_LoKeyMapTypes + FIRST_HIGH_KEY;
  map.km_HiKeyMap = map.km_LoKeyMap + FIRST_HIGH_KEY * ULONG.size;
  map.km_HiCapsable = map.km_LoCapsable + FIRST_HIGH_KEY / 8;
  map.km_HiRepeatable = map.km_LoRepeatable + FIRST_HIGH_KEY / 8;

  const setBit = (table: number, code: number): void =>
    writer.write8(table + (code >> 3), writer.read8(table + (code >> 3)) | (1 << (code & 7)));
  const layout = usLayout();
  for (let code = 0; code < KEYS; code++) {
    const key = layout.get(code);
    const [type, value] = writeKey(writer, key);
    writer.write8(map.km_LoKeyMapTypes + code, type);
    writer.write32(map.km_LoKeyMap + code * ULONG.size, value);
    if (key?.isCapsable) setBit(map.km_LoCapsable, code);
    if (key && !NOT_REPEATABLE.includes(code)) setBit(map.km_LoRepeatable, code);
  }
  return node;
}
