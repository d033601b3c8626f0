/** Reads stabs: the a.out symbol table that amiga-gcc's linker puts in a HUNK_DEBUG block. */
import { ByteReader } from '../formats/byte-reader';
import { byOffset } from '../formats/executable';
import { unlessDamaged } from '../formats/format-error';
import { partitionPoint } from '../formats/search';
import { StringTable } from '../formats/string-table';
import type { DebugReader, LineEntry } from './model';

const ZMAGIC = 0o413;
const STAB_SIZE = 12;
export const N = { FUN: 0x24, SLINE: 0x44, SO: 0x64, SOL: 0x84 } as const;

export function isStabsBlock(block: Uint8Array): boolean {
  return unlessDamaged(() => new ByteReader(block).long()) === ZMAGIC;
}

/** The offsets in the block count from the start of `codeHunk`. */
export function stabsReader(block: Uint8Array, codeHunk: number): DebugReader {
  return {
    readLineTable(add) {
      for (const line of unlessDamaged(() => linesIn(tablesOf(block))) ?? []) add(codeHunk, line);
    },
  };
}

interface Tables {
  readonly table: ByteReader;
  readonly strings: StringTable;
}

function tablesOf(block: Uint8Array): Tables {
  const reader = new ByteReader(block);
  const [, tableSize = 0, stringsSize = 0] = reader.longs(3);
  const table = new ByteReader(reader.bytes(tableSize));
  return { table, strings: new StringTable(reader.bytes(Math.min(stringsSize, reader.remaining))) };
}

function linesIn({ table, strings }: Tables): LineEntry[] {
  const lines: LineEntry[] = [];
  /** These are the offsets at which a function or a source file ends. */
  const ends: number[] = [];
  let file = '';
  let functionStart = 0;
  while (table.remaining >= STAB_SIZE) {
    const nameOffset = table.long();
    const [type] = table.bytes(2);
    const line = table.word();
    const value = table.long();
    // The string table starts with its own length, so no name is at offset 0.
    const name = (): string => (nameOffset === 0 ? '' : strings.at(nameOffset));
    if (type === N.SLINE && file !== '' && line > 0) lines.push({ file, line, offset: value });
    // One N_SO names a compilation unit's folder and the next its file. An empty one ends the unit.
    if (type === N.SO || type === N.SOL) file = name();
    if (type === N.SO) ends.push(value);
    // A nameless N_FUN holds the size of the function before it.
    if (type === N.FUN && name() === '') ends.push(functionStart + value);
    else if (type === N.FUN) functionStart = value;
  }
  ends.sort((a, b) => a - b);
  return lines.sort(byOffset).map((entry) => {
    const end = ends[partitionPoint(ends, (each) => each <= entry.offset)];
    return end === undefined ? entry : { ...entry, end };
  });
}
