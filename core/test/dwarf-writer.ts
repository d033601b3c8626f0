/** Helps tests to write DWARF by hand. The code of such a file is linked for address 0x100. */
import { R_68K } from '../src/formats/elf/relocation-types';
import type { Executable } from '../src/formats/executable';
import { parseExecutable } from '../src/formats/parse-executable';
import { elfFile } from './elf-writer';
import { longs, words } from './hunk-writer';

export const bytes = (...parts: (number | string | Buffer)[]) =>
  Buffer.concat(
    parts.map((each) => (typeof each === 'number' ? Buffer.of(each) : Buffer.from(each))),
  );
export const sized = (...parts: Buffer[]) => bytes(longs(Buffer.concat(parts).length), ...parts);

export function elfWith(debug: Record<string, Buffer>): Executable {
  const relocations: [number, number, string][] = [[0, R_68K.NONE, '']];
  const sections = [
    { name: '.text', data: Buffer.alloc(512), address: 0x100, relocations },
    ...Object.entries(debug).map(([name, data]) => ({ name: `.debug_${name}`, data })),
  ];
  return parseExecutable(elfFile({ entry: 0x100, sections }));
}

export const unit5 = (...entries: Buffer[]) => sized(words(5), bytes(1, 4, longs(0)), ...entries);
