/**
 * Converts a linked ELF file in the way of BartmanAbyss/elf2hunk: each section becomes a hunk, and
 * each symbol gets its size after its name.
 */
import { readElfFile, relocationsOf, SHF, SHT } from '../src/formats/elf/file';
import { R_68K } from '../src/formats/elf/relocation-types';
import { counted, HUNK, hunkHeader, longs } from './hunk-writer';

export function elf2hunk(bytes: Uint8Array, { isStripped = false } = {}): Buffer {
  const file = readElfFile(bytes);
  const loaded = file.sections.filter(({ flags, size }) => flags & SHF.ALLOC && size > 0);
  const sizes = loaded.map(({ size }) => (size + 4) >> 2);
  const hunks = loaded.flatMap((section, hunk) => {
    const contents = Buffer.concat([section.data], (sizes[hunk] ?? 0) * 4);
    const relocations = relocationsOf(file, section)
      .filter(({ type }) => type === R_68K.ABS32)
      .map(({ offset, symbol }) => {
        const target = loaded.findIndex(({ index }) => index === symbol.section);
        contents.writeInt32BE(
          contents.readInt32BE(offset) - (loaded[target]?.address ?? 0),
          offset,
        );
        return longs(1, target, offset);
      });
    const symbols = file.symbols
      .filter((symbol) => symbol.section === section.index && symbol.name && !isStripped)
      .flatMap(({ name, size, value }) => [
        counted(`${name}@${size.toString(16)}`),
        longs(value - section.address),
      ]);
    return [
      ...(section.type === SHT.NOBITS
        ? [longs(HUNK.BSS, contents.length / 4)]
        : [longs(section.flags & SHF.EXECINSTR ? HUNK.CODE : HUNK.DATA), counted(contents)]),
      ...[longs(HUNK.SYMBOL), ...symbols, longs(0)],
      ...[longs(HUNK.RELOC32), ...relocations, longs(0, HUNK.END)],
    ];
  });
  return Buffer.concat([hunkHeader(...sizes), ...hunks]);
}
