/** The tables of a 32-bit big-endian ELF file, as the System V ABI lays them out. */
import { decodeLatin1 } from '../../abi/memory';
import { ByteReader } from '../byte-reader';
import { FormatError } from '../format-error';
import { partitionPoint } from '../search';
import { StringTable } from '../string-table';

const MAGIC = '\x7fELF';
const IDENT_SIZE = 16;
const ELFCLASS32 = 1;
const ELFDATA2MSB = 2;
const EM_68K = 4;
const ET = { REL: 1, EXEC: 2, DYN: 3 } as const;
const SECTION_HEADER_SIZE = 40;
const SYMBOL_SIZE = 16;
const RELA_SIZE = 12;
const OTHER_CPUS: Readonly<Record<number, string>> = {
  2: 'SPARC',
  3: 'x86',
  8: 'MIPS',
  20: 'PowerPC',
  21: 'PowerPC',
  40: 'ARM',
  62: 'x86-64',
  183: 'ARM64',
  243: 'RISC-V',
};

export const SHT = { NULL: 0, SYMTAB: 2, RELA: 4, DYNAMIC: 6, NOTE: 7, NOBITS: 8, REL: 9 } as const;
export const SHF = { ALLOC: 2, EXECINSTR: 4, COMPRESSED: 0x800 } as const;
export const SHN = { UNDEF: 0, ABS: 0xfff1, COMMON: 0xfff2 } as const;
export const STT = { NOTYPE: 0, OBJECT: 1, FUNC: 2 } as const;
export const STB = { LOCAL: 0, GLOBAL: 1, WEAK: 2 } as const;

export interface ElfSection {
  readonly index: number;
  readonly name: string;
  readonly type: number;
  readonly flags: number;
  readonly address: number;
  readonly size: number;
  readonly link: number;
  readonly info: number;
  /** The data is empty for a section that takes no room in the file. */
  readonly data: Uint8Array;
}

export interface ElfSymbol {
  readonly name: string;
  readonly value: number;
  readonly size: number;
  readonly type: number;
  readonly binding: number;
  /** The index of a section, or an SHN value. */
  readonly section: number;
}

export interface ElfRelocation {
  /** The offset counts from the start of the section that is patched. */
  readonly offset: number;
  readonly type: number;
  readonly symbol: ElfSymbol;
  readonly addend: number;
}

export interface ElfFile {
  /**
   * In a linked file, the sections have addresses and the relocations have been applied for those.
   */
  readonly isLinked: boolean;
  readonly entry: number;
  readonly sections: readonly ElfSection[];
  readonly symbols: readonly ElfSymbol[];
  /** The relocation tables, by the index of the section that they patch. */
  readonly relocationTables: ReadonlyMap<number, ElfSection>;
}

export function isElfFile(bytes: Uint8Array): boolean {
  return decodeLatin1(bytes.subarray(0, MAGIC.length)) === MAGIC;
}

export function readElfFile(bytes: Uint8Array): ElfFile {
  const reader = new ByteReader(bytes);
  const isLinked = readIdentity(reader) === ET.EXEC;
  const [, entry = 0, , tableOffset = 0] = reader.longs(5);
  const [, , , headerSize, count = 0, namesIndex = 0] = reader.words(6);
  if (count === 0) {
    throw new FormatError('it has no section table, and so no relocations; do not strip it');
  }
  if (headerSize !== SECTION_HEADER_SIZE) {
    throw new FormatError(`its section headers have ${headerSize} bytes, which is not ELF's size`);
  }
  reader.context = 'the section table';
  reader.seek(tableOffset);
  const sections = readSections(reader, count, namesIndex, bytes.length);
  const tables = sections.filter(({ type }) => type === SHT.RELA || type === SHT.REL);
  const relocationTables = new Map(tables.map((table) => [table.info, table]));
  if (sections.some(({ type }) => type === SHT.DYNAMIC)) {
    throw new FormatError('it is linked dynamically; link it with -static -Wl,--emit-relocs');
  }
  if (relocationTables.size < tables.length) {
    throw new FormatError('it has two relocation tables for one section');
  }
  return { isLinked, entry, sections, symbols: readSymbols(sections), relocationTables };
}

/** Checks that the file is a 68k program, and returns its e_type. */
function readIdentity(reader: ByteReader): number {
  const [wordSize, byteOrder] = reader.bytes(IDENT_SIZE).subarray(MAGIC.length);
  const type = reader.word();
  const word = reader.word();
  const machine = byteOrder === ELFDATA2MSB ? word : ((word & 0xff) << 8) | (word >> 8);
  if (machine !== EM_68K) {
    const cpu = OTHER_CPUS[machine] ?? `another CPU (machine ${machine})`;
    throw new FormatError(`it is an ELF file for ${cpu}, not for the 68k`);
  }
  if (wordSize !== ELFCLASS32 || byteOrder !== ELFDATA2MSB) {
    throw new FormatError('it is an ELF file, but not a 32-bit big-endian one');
  }
  if (type === ET.DYN) {
    throw new FormatError('it is an ELF shared object; link it with -static -Wl,--emit-relocs');
  }
  if (type !== ET.REL && type !== ET.EXEC) {
    throw new FormatError(`it is an ELF file of type ${type}, which is not a program`);
  }
  return type;
}

function readSections(
  reader: ByteReader,
  count: number,
  namesIndex: number,
  fileSize: number,
): ElfSection[] {
  const headers = Array.from({ length: count }, () => reader.longs(SECTION_HEADER_SIZE / 4));
  const sections = headers.map((header, index) => {
    const [name = 0, type = 0, flags = 0, address = 0, offset = 0, size = 0, link = 0, info = 0] =
      header;
    const isStored = type !== SHT.NULL && type !== SHT.NOBITS && size > 0;
    reader.context = `section ${index}`;
    reader.seek(isStored ? offset : 0);
    const data = reader.bytes(isStored ? size : 0);
    return { index, name, type, flags, address, size, link, info, data };
  });
  // Overlapping sections would let a small file have the same bytes copied thousands of times.
  if (sections.reduce((sum, { data }) => sum + data.length, 0) > fileSize) {
    throw new FormatError('its sections overlap in the file');
  }
  const names = new StringTable(sections[namesIndex]?.data);
  return sections.map((each) => ({ ...each, name: names.at(each.name) || `#${each.index}` }));
}

function readSymbols(sections: readonly ElfSection[]): ElfSymbol[] {
  const table = sections.find(({ type }) => type === SHT.SYMTAB);
  if (!table) return [];
  const names = new StringTable(sections[table.link]?.data);
  const reader = new ByteReader(table.data);
  return Array.from({ length: Math.floor(table.data.length / SYMBOL_SIZE) }, () => {
    const [name = 0, value = 0, size = 0] = reader.longs(3);
    const [info = 0] = reader.bytes(2);
    const section = reader.word();
    return { name: names.at(name), value, size, type: info & 0xf, binding: info >> 4, section };
  });
}

export function relocationsOf(file: ElfFile, section: ElfSection): ElfRelocation[] {
  const table = new RelocationTable(file, section);
  return Array.from({ length: table.length }, (_, index) => table.item(index));
}

/** Decodes a section's relocations one at a time, since debug data may have millions. */
export class RelocationTable {
  readonly length: number;
  private readonly name: string;
  private readonly reader: ByteReader;
  /** These are the indexes of the relocations, in order of offset. */
  private order?: Uint32Array;

  constructor(
    private readonly file: ElfFile,
    private readonly section: ElfSection,
  ) {
    const {
      type,
      name = '',
      data = new Uint8Array(),
    } = file.relocationTables.get(section.index) ?? {};
    if (type === SHT.REL)
      throw new FormatError(`${name} has relocations without addends, which the 68k never uses`);
    [this.name, this.reader] = [name, new ByteReader(data)];
    this.length = Math.floor(data.length / RELA_SIZE);
  }

  item(index: number): ElfRelocation {
    const [offset, info, addend] = [this.offsetOf(index), this.reader.long(), this.reader.long()];
    const symbol = this.file.symbols[info >>> 8];
    if (!symbol) {
      throw new FormatError(`${this.name} refers to symbol ${info >>> 8}, which does not exist`);
    }
    return { offset, type: info & 0xff, symbol, addend: addend | 0 };
  }

  at(offset: number): ElfRelocation | undefined {
    const order = (this.order ??= this.sorted());
    const index = order[partitionPoint(order, (each) => this.offsetOf(each) < offset)];
    return index !== undefined && this.offsetOf(index) === offset ? this.item(index) : undefined;
  }

  private sorted(): Uint32Array {
    const order = new Uint32Array(this.length).map((_, index) => index);
    const isSorted = order.every(
      (index) => !index || this.offsetOf(index - 1) <= this.offsetOf(index),
    );
    return isSorted ? order : order.sort((a, b) => this.offsetOf(a) - this.offsetOf(b));
  }

  /** Leaves the reader at the next field of the relocation. */
  private offsetOf(index: number): number {
    this.reader.seek(index * RELA_SIZE);
    return this.reader.long() - (this.file.isLinked ? this.section.address : 0);
  }
}
