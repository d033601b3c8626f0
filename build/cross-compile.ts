/** Compiles one C file with m68k-linux-gnu-gcc, to an ELF file or a hunk executable. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { longAligned } from '../core/src/abi/memory';
import { readElfFile } from '../core/src/formats/elf/file';
import { PACKED_SECTIONS } from '../core/src/formats/hunk-dwarf';
import { counted, debugLines, HUNK, hunkHeader, longs } from '../core/test/hunk-writer';

const ROOT = resolve(fileURLToPath(import.meta.url), '../..');
const KIT = join(ROOT, 'assets/kit');
const FREESTANDING = `-ffreestanding -nostdlib -static -fno-pic -fno-asynchronous-unwind-tables
  -Wl,--emit-relocs,--build-id=none,--no-warn-rwx-segments,-z,noexecstack`.split(/\s+/);
const FLAGS = [
  ...FREESTANDING,
  ...`-m68000 -O1 -g -gdwarf-4 -fno-builtin -fno-inline -fomit-frame-pointer
  -fno-delete-null-pointer-checks -Wno-array-bounds`.split(/\s+/),
];

interface Section {
  readonly name: string;
  readonly start: number;
  readonly size: number;
  readonly contents: Buffer;
}

interface Linked {
  readonly sections: readonly Section[];
  readonly symbols: readonly { address: number; name: string }[];
  readonly fixups: readonly { address: number; symbol: number }[];
  /** For each file, this has the line at each address. */
  readonly lines: ReadonlyMap<string, ReadonlyMap<number, number>>;
}

function tool(name: string, ...args: string[]): string {
  try {
    return execFileSync(`m68k-linux-gnu-${name}`, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw isMissing
      ? new Error('The cross compiler is missing. On Debian, install gcc-m68k-linux-gnu.')
      : error;
  }
}

function fromHex(digits = ''): number {
  return parseInt(digits, 16);
}

function readLinked(elf: string): Linked {
  const image = readFileSync(elf);
  const headers = tool('objdump', '-h', elf).matchAll(
    /\d+ \.(text|data|bss) +(\w+) +(\w+) +\w+ +(\w+)/g,
  );
  const tables = tool('readelf', '-rW', elf).split('Relocation section');
  const lines = new Map<string, Map<number, number>>();
  const rows = tool('objdump', '--dwarf=decodedline', elf).matchAll(
    /^(\S+\.c) +(\d+) +(0x\w+|0)\b/gm,
  );
  for (const [, file = '', line, address] of rows) {
    lines.set(
      file,
      (lines.get(file) ?? new Map<number, number>()).set(fromHex(address), Number(line)),
    );
  }
  return {
    sections: [...headers].map(([, name = '', size, start, offset]) => ({
      name,
      start: fromHex(start),
      size: fromHex(size),
      contents: image.subarray(fromHex(offset), fromHex(offset) + fromHex(size)),
    })),
    symbols: [...tool('nm', '-n', elf).matchAll(/(\w{8}) [TtDdBb] (\S+)/g)].map(
      ([, address, name = '']) => ({
        address: fromHex(address),
        name,
      }),
    ),
    fixups: tables
      .filter((table) => /^ '\.rela\.(text|data)'/.test(table))
      .flatMap((table) => [...table.matchAll(/(\w{8}) +\w{8} R_68K_32 +(\w{8})/g)])
      .map(([, address, symbol]) => ({ address: fromHex(address), symbol: fromHex(symbol) })),
    lines,
  };
}

function hunkFor(
  { name, start, size, contents }: Section,
  { sections, symbols, fixups, lines }: Linked,
): Buffer[] {
  const isInside = ({ address }: { address: number }): boolean =>
    address >= start && address < start + size;
  const relocations = sections.flatMap((target, index) => {
    const end = sections[index + 1]?.start ?? Infinity;
    const own = fixups.filter(
      (fixup) => isInside(fixup) && fixup.symbol >= target.start && fixup.symbol < end,
    );
    const offsets = own.map(({ address }) => address - start);
    for (const offset of offsets)
      contents.writeInt32BE(contents.readInt32BE(offset) - target.start, offset);
    return offsets.length ? [longs(offsets.length, index, ...offsets)] : [];
  });
  const names = symbols
    .filter(isInside)
    .flatMap((each) => [counted(`_${each.name}`), longs(each.address - start)]);
  const list = (type: number, items: Buffer[]): Buffer[] =>
    items.length ? [longs(type), ...items, longs(0)] : [];
  const sorted = (table: ReadonlyMap<number, number>): number[] =>
    [...table].sort(([a], [b]) => a - b).flatMap(([address, line]) => [line, address]);
  return [
    ...(name === 'bss'
      ? [longs(HUNK.BSS, Math.ceil(size / 4))]
      : [longs(name === 'text' ? HUNK.CODE : HUNK.DATA), counted(contents)]),
    ...list(HUNK.RELOC32, relocations),
    ...list(HUNK.SYMBOL, names),
    ...(name === 'text'
      ? [...lines].map(([file, table]) => debugLines(file, 0, sorted(table)))
      : []),
    longs(HUNK.END),
  ];
}

/** `use` gets the path of the ELF file, which is deleted afterwards. */
function withLinked<T>(args: readonly string[], use: (elf: string) => T): T {
  const scratch = mkdtempSync(join(tmpdir(), 'execscope-'));
  try {
    const elf = join(scratch, 'linked.elf');
    const paths = [`-ffile-prefix-map=${ROOT}=.`, '-T', join(KIT, 'link.ld')];
    tool('gcc', ...paths, ...args, '-o', elf);
    return use(elf);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function withElf<T>(source: string, flags: readonly string[], use: (elf: string) => T): T {
  return withLinked([...FLAGS, ...flags, '-I', KIT, join(KIT, 'start.c'), source], use);
}

/** Builds for a 68020 with an FPU, without the kit's startup code and its choice of optimisations. */
export function compileAlone(sources: readonly string[], flags: readonly string[]): Buffer {
  const args = [...FREESTANDING, '-m68020', '-m68881', ...flags, ...sources];
  return withLinked(args, (elf) => readFileSync(elf));
}

/** Packs the DWARF sections into one block, as amiga-gcc's linker does. */
function dwarfBlock(elf: string): Buffer[] {
  const { sections } = readElfFile(readFileSync(elf));
  const parts = PACKED_SECTIONS.flatMap((name) => {
    const data = Buffer.from(sections.find((each) => each.name === name)?.data ?? []);
    return [longs(data.length), data, Buffer.alloc(longAligned(data.length) - data.length)];
  });
  return [longs(HUNK.DEBUG), counted(Buffer.concat(parts)), longs(HUNK.END)];
}

/**
 * A source may ask for more flags with a comment such as "Build with -m68020 -m68881." With -gdwarf-5
 * among them, the file keeps its DWARF, and so its variables. Otherwise it has only line blocks.
 */
export function compileToHunks(source: string): Buffer {
  const asked = /Build with((?: -[\w=-]+)+)/.exec(readFileSync(source, 'latin1'))?.[1];
  const flags = asked?.trim().split(' ') ?? [];
  const keepsDwarf = flags.includes('-gdwarf-5');
  return withElf(source, flags, (elf) => {
    const linked = { ...readLinked(elf), ...(keepsDwarf && { lines: new Map() }) };
    const header = hunkHeader(...linked.sections.map(({ size }) => Math.ceil(size / 4)));
    return Buffer.concat([
      header,
      ...linked.sections.flatMap((section) => hunkFor(section, linked)),
      ...(keepsDwarf ? dwarfBlock(elf) : []),
    ]);
  });
}

/**
 * `frames` is what addr2line says of each word of the code, with repeats left out: its offset, and
 * then the function, file and line of each frame.
 */
export function compileWithFrames(
  source: string,
  flags: readonly string[],
): { bytes: Buffer; frames: string[] } {
  return withElf(source, flags, (elf) => {
    const size = readLinked(elf).sections[0]?.size ?? 0;
    const offsets = Array.from({ length: size / 2 }, (_, index) => (index * 2).toString(16));
    const answers = tool('addr2line', '-afis', '-j', '.text', '-e', elf, ...offsets).split(/^0x/m);
    const rows = answers.slice(1).map((answer) => {
      const [offset, ...frames] = answer
        .replace(/ \(discriminator \d+\)/g, '')
        .trim()
        .split('\n');
      return [fromHex(offset), frames.join(' ')] as const;
    });
    const changes = rows.filter(([, frames], index) => frames !== rows[index - 1]?.[1]);
    return { bytes: readFileSync(elf), frames: changes.map((row) => row.join(' ')) };
  });
}

/** `rows` is the line table as objdump reads it: file, line (`-` ends a sequence) and address. */
export function compileToElf(
  source: string,
  flags: readonly string[],
): { bytes: Buffer; rows: string[] } {
  return withElf(source, flags, (elf) => {
    const table = tool('objdump', '--dwarf=decodedline', elf);
    const rows = [...table.matchAll(/^(\S+) +(\d+|-) +(0x\w+|0)\b/gm)];
    return { bytes: readFileSync(elf), rows: rows.map((row) => row.slice(1).join(' ')) };
  });
}
