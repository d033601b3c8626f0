/** Gives a hunk file that elf2hunk made the debug data of the ELF file that it was made from. */
import { sameBytes } from '../../abi/memory';
import {
  byOffset,
  type Executable,
  type Section,
  type SegmentOffset,
  type SymbolEntry,
} from '../executable';
import { FormatError } from '../format-error';
import { labelsOf } from './elf';
import { type ElfFile, type ElfSection, isElfFile, readElfFile, relocationsOf, SHF } from './file';

const LONG_SIZE = 4;
const OTHER_BUILD = 'it is from another build';

/** Returns the contents of a file beside the executable, or null. Nothing may change them later. */
export type NeighbourReader = (name: string) => Uint8Array | null;

/** The loads of a file share their debug data, as long as its ELF file stays the same too. */
const pairings = new WeakMap<Executable, { bytes: Uint8Array; paired: Executable }>();

export function elfNameFor(fileName: string): string {
  return `${fileName.replace(/(?<=.)\.[^.]*$/, '')}.elf`;
}

/** For `game` or `game.exe`, this looks for `game.elf`, unless the file has debug data of its own. */
export function withElfBeside(
  executable: Executable,
  fileName: string,
  read: NeighbourReader,
): Executable {
  const { debugData } = executable;
  if (debugData.format === 'elf' || debugData.blocks.length > 0) return executable;
  const name = elfNameFor(fileName);
  const bytes = read(name);
  if (!bytes || !isElfFile(bytes)) return executable;
  const known = pairings.get(executable);
  if (known && sameBytes(known.bytes, bytes)) return known.paired;
  try {
    const paired = pairWithElf(executable, bytes);
    pairings.set(executable, { bytes, paired });
    return paired;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { ...executable, unusedDebugFile: { name, reason: error.message } };
  }
}

/** Throws a FormatError that says why, unless both files hold the same code and data. */
function pairWithElf(executable: Executable, bytes: Uint8Array): Executable {
  const file = readElfFile(bytes);
  const starts = placeSections(file, executable.sections);
  const origins = file.sections.map((section) => {
    const start = starts.get(section);
    const base = file.isLinked ? section.address : 0;
    return start && { segment: start.segment, offset: start.offset - base };
  });
  const linkAddresses = [...starts]
    .map(([{ address }, { segment, offset }]) => ({ segment, address: address - offset }))
    .sort((a, b) => a.address - b.address);
  return {
    sections: withSymbols(executable.sections, file, origins),
    debugData: { format: 'elf', file, origins, linkAddresses },
  };
}

/** Each section becomes a hunk, unless position-independent code was put into a single one. */
function placeSections(file: ElfFile, hunks: readonly Section[]): Map<ElfSection, SegmentOffset> {
  const loaded = file.sections.filter(({ flags, size }) => flags & SHF.ALLOC && size > 0);
  const isMerged = hunks.length === 1 && loaded.length > 1;
  if (!isMerged && loaded.length !== hunks.length) throw new FormatError(OTHER_BUILD);
  const starts = new Map<ElfSection, SegmentOffset>();
  loaded.forEach((section, index) => {
    const start = isMerged
      ? { segment: 0, offset: section.address }
      : { segment: index, offset: 0 };
    const { size, data } = hunks[start.segment] as Section;
    const padding = size - start.offset - section.size;
    const fits = padding >= 0 && (isMerged || padding <= LONG_SIZE);
    if (!fits || !hasContents(data.subarray(start.offset), file, section))
      throw new FormatError(OTHER_BUILD);
    starts.set(section, start);
  });
  return starts;
}

/** The longs that are relocated differ, since each hunk counts its addresses from 0. */
function hasContents(hunk: Uint8Array, file: ElfFile, section: ElfSection): boolean {
  const isRelocated = new Uint8Array(section.data.length);
  for (const { offset } of relocationsOf(file, section))
    if (offset >= 0) isRelocated.fill(1, offset, offset + LONG_SIZE);
  return section.data.every((byte, at) => isRelocated[at] || byte === (hunk[at] ?? 0));
}

/**
 * A stripped file gets all the symbols. Any other gets those of C++, because elf2hunk demangles
 * them without their parameters, which hides which `operator new` is which.
 */
function withSymbols(
  hunks: readonly Section[],
  file: ElfFile,
  origins: readonly (SegmentOffset | undefined)[],
): Section[] {
  const isStripped = hunks.every(({ symbols }) => symbols.length === 0);
  const added = hunks.map((): SymbolEntry[] => []);
  for (const { name, section, value } of labelsOf(file)) {
    const origin = origins[section];
    if (!origin || origin.offset + value < 0) continue;
    if (isStripped || name.startsWith('_Z'))
      added[origin.segment]?.push({ name, offset: origin.offset + value });
  }
  // Of several names for one offset the last is shown, and that remains the hunk file's own.
  return hunks.map((hunk, index) => ({
    ...hunk,
    symbols: [...(added[index] ?? []), ...hunk.symbols].sort(byOffset),
  }));
}
