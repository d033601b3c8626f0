/** Copies data between a tag list and a struct, as a pack table directs. */
import { BYTE, LONG, UBYTE, ULONG, UWORD, WORD } from '../../../abi/types';
import { PACK_ENDTABLE, PACK_NEWOFFSET, packEntry, PKCTRL, PSTF } from '../../../abi/utility';
import type { Os } from '../../kernel/os';
import { readTags } from './tag-list';

const SIGNED = { byte: BYTE, word: WORD, long: LONG };
const UNSIGNED = { byte: UBYTE, word: UWORD, long: ULONG };

interface Field {
  read(): number;
  write(value: number): void;
}

function fieldOf({ memory }: Os, pack: number, entry: number): Field {
  const { offset, bit, width } = packEntry(entry);
  const address = pack + offset;
  const isSigned = (entry & PSTF.SIGNED) !== 0;
  if (width !== 'bit') {
    const type = (isSigned ? SIGNED : UNSIGNED)[width];
    return {
      read: () => type.read(memory, address),
      write: (value) => type.write(memory, address, value),
    };
  }
  // A signed bit is PKCTRL_FLIPBIT, which holds the opposite of its tag.
  const mask = 1 << bit;
  return {
    read: () => Number(((memory.read8(address) & mask) !== 0) !== isSigned),
    write: (value) => {
      const isTrue = value !== 0 || (entry & PSTF.EXISTS) !== 0;
      memory.write8(address, (memory.read8(address) & ~mask) | (isTrue !== isSigned ? mask : 0));
    },
  };
}

/** Returns each entry of the table whose tag is in the list, together with that tag's data. */
function matchingEntries(
  os: Os,
  table: number,
  tagList: number,
  skipped: number,
): [number, number][] {
  const tags = readTags(os, tagList);
  const found: [entry: number, data: number][] = [];
  let address = table;
  const next = (): number => os.memory.read32((address += ULONG.size) - ULONG.size);
  let base = next();
  for (let entry = next(); entry !== PACK_ENDTABLE; entry = next()) {
    const data = tags.get(base + packEntry(entry).tag);
    if (entry === PACK_NEWOFFSET) base = next();
    else if (data !== undefined && !(entry & skipped)) found.push([entry, data]);
  }
  return found;
}

export function PackStructureTags(os: Os, pack: number, table: number, tagList: number): number {
  const found = matchingEntries(os, table, tagList, PKCTRL.UNPACKONLY);
  for (const [entry, data] of found) fieldOf(os, pack, entry).write(data);
  return found.length;
}

/** Each tag's data is the address of a long, which gets the field's value. */
export function UnpackStructureTags(os: Os, pack: number, table: number, tagList: number): number {
  const found = matchingEntries(os, table, tagList, PKCTRL.PACKONLY);
  for (const [entry, data] of found) os.memory.write32(data, fieldOf(os, pack, entry).read());
  return found.length;
}
