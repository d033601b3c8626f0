/** Writes small 68k ELF files for tests. */
import { SHF, SHN, SHT, STB } from '../src/formats/elf/file';
import { longs, words } from './hunk-writer';

const HEADER_SIZE = 52;
const PROGBITS = 1;
const STRTAB = 3;

export interface TestSection {
  name: string;
  /** A number is the size of a section without contents. */
  data: Buffer | number;
  address?: number;
  flags?: number;
  /** A symbol is given by its name. Each section has a symbol of its own name. */
  relocations?: [offset: number, type: number, symbol: string, addend?: number][];
}

export interface TestSymbol {
  name: string;
  /** This is a section's name, or an SHN value. */
  section?: string | number;
  value?: number;
  size?: number;
  type?: number;
  binding?: number;
}

export interface TestElf {
  sections: TestSection[];
  symbols?: TestSymbol[];
  /** A file with an entry point is a linked one. */
  entry?: number;
  machine?: number;
}

function flagsFor(name: string): number {
  if (name.startsWith('.debug')) return 0;
  return name.startsWith('.text') ? SHF.ALLOC | SHF.EXECINSTR : SHF.ALLOC;
}

export function elfFile({ sections, symbols = [], entry, machine = 4 }: TestElf): Buffer {
  let strings = '\0';
  const intern = (name: string): number => (strings += `${name}\0`).length - name.length - 1;
  const indexOf = (name: string): number => sections.findIndex((each) => each.name === name) + 1;
  const all: TestSymbol[] = [
    { name: '', binding: STB.LOCAL },
    ...sections.map(({ name, address = 0 }) => ({ name, section: name, value: address, type: 3 })),
    ...symbols,
  ];
  const symbolTable = all.flatMap(
    ({ name, section = SHN.UNDEF, value = 0, size = 0, type = 0, binding = STB.GLOBAL }) => [
      longs(intern(name), value, size),
      words(((binding << 4) | type) << 8, typeof section === 'string' ? indexOf(section) : section),
    ],
  );

  const headers: Buffer[] = [Buffer.alloc(40)];
  let body = Buffer.alloc(0);
  const add = (
    { name, data, address = 0, flags = 0 }: TestSection,
    type: number,
    [link, info]: [number, number] = [0, 0],
  ): void => {
    const size = typeof data === 'number' ? data : data.length;
    const offset = HEADER_SIZE + body.length;
    headers.push(longs(intern(name), type, flags, address, offset, size, link, info, 1, 0));
    if (typeof data !== 'number') body = Buffer.concat([body, data]);
  };
  for (const each of sections) {
    add(
      { flags: flagsFor(each.name), ...each },
      Buffer.isBuffer(each.data) ? PROGBITS : SHT.NOBITS,
    );
  }
  const stringsIndex = sections.length + 2 + sections.filter((each) => each.relocations).length;
  add({ name: '.symtab', data: Buffer.concat(symbolTable) }, SHT.SYMTAB, [stringsIndex, 0]);
  for (const { name, address = 0, relocations } of sections) {
    if (!relocations) continue;
    const entries = relocations.map(([offset, type, symbol, addend = 0]) =>
      longs(address + offset, (all.findIndex((each) => each.name === symbol) << 8) | type, addend),
    );
    const table = { name: `.rela${name}`, data: Buffer.concat(entries) };
    add(table, SHT.RELA, [sections.length + 1, indexOf(name)]);
  }
  add({ name: '', data: Buffer.from(strings, 'latin1') }, STRTAB);
  return Buffer.concat([
    Buffer.from('\x7fELF\x01\x02\x01'.padEnd(16, '\0')),
    words(entry === undefined ? 1 : 2, machine),
    longs(1, entry ?? 0, 0, HEADER_SIZE + body.length, 0),
    words(HEADER_SIZE, 0, 0, 40, headers.length, stringsIndex),
    body,
    ...headers,
  ]);
}
