/** The records of a block of stabs, which is laid out as the symbol table of an a.out file. */
import { ByteReader } from '../../formats/byte-reader';
import { unlessDamaged } from '../../formats/format-error';
import { StringTable } from '../../formats/string-table';

const ZMAGIC = 0o413;
const STAB_SIZE = 12;

export const N = {
  TEXT: 0x04,
  GSYM: 0x20,
  FUN: 0x24,
  STSYM: 0x26,
  LCSYM: 0x28,
  RSYM: 0x40,
  SLINE: 0x44,
  SO: 0x64,
  LSYM: 0x80,
  SOL: 0x84,
  PSYM: 0xa0,
  LBRAC: 0xc0,
  RBRAC: 0xe0,
} as const;

export interface Stab {
  readonly index: number;
  readonly type: number;
  readonly description: number;
  readonly value: number;
  /** Most stabs describe types, so a string is decoded only if it is asked for. */
  readonly text: () => string;
}

export function isStabsBlock(block: Uint8Array): boolean {
  return unlessDamaged(() => new ByteReader(block).long()) === ZMAGIC;
}

/** A block whose records are cut short counts as empty. */
export class StabTable {
  readonly length: number;
  private readonly records: Uint8Array = new Uint8Array();
  private readonly strings: StringTable = new StringTable();

  constructor(block: Uint8Array) {
    const reader = new ByteReader(block);
    const [, size = Infinity, stringsSize = 0] = unlessDamaged(() => reader.longs(3)) ?? [];
    if (size <= reader.remaining) {
      this.records = reader.bytes(size);
      this.strings = new StringTable(reader.bytes(Math.min(stringsSize, reader.remaining)));
    }
    this.length = Math.floor(this.records.length / STAB_SIZE);
  }

  *stabs(start = 0, end = this.length): Generator<Stab> {
    const reader = new ByteReader(this.records);
    reader.seek(start * STAB_SIZE);
    for (let index = start; index < end; index++) {
      const textOffset = reader.long();
      const type = reader.byte();
      reader.byte(); // n_other
      // The string table starts with its own length, so no string is at offset 0.
      const text = (): string => (textOffset === 0 ? '' : this.strings.at(textOffset));
      yield { index, type, description: reader.word(), value: reader.long(), text };
    }
  }
}
