/** Chooses the readers for a file's debug data. */
import { debugSections } from '../formats/elf/debug-sections';
import type { Executable, HunkDebugData, Section } from '../formats/executable';
import { type NamedSections, packedSections, sectionsInHunks } from '../formats/hunk-dwarf';
import { dwarfReader } from './dwarf/dwarf';
import { isLineBlock, lineBlockReader } from './hunk-lines';
import type { DebugReader } from './model';
import { Hunks } from './stabs/hunks';
import { stabsReader } from './stabs/stabs';
import { isStabsBlock } from './stabs/table';

/** Code that a program has loaded by itself comes with symbols at most. */
interface SymbolsOnly {
  readonly sections: readonly Pick<Section, 'size' | 'symbols'>[];
  readonly debugData?: undefined;
}

/** What describes the code of a module. It is plain data. */
export type SymbolFile = Executable | SymbolsOnly;

export function readersFor(file: SymbolFile): DebugReader[] {
  if (!file.debugData) return [];
  const { sections, debugData } = file;
  return debugData.format === 'elf'
    ? [dwarfReader((name) => debugSections(debugData, name), '')]
    : hunkReaders(sections, debugData);
}

/** A hunk file may mix formats, because its modules may come from different compilers. */
function hunkReaders(
  hunks: readonly Section[],
  { blocks, firstCodeHunk }: HunkDebugData,
): DebugReader[] {
  const ofBlocks = blocks.flatMap(({ hunk, bytes }) => {
    if (isLineBlock(bytes)) return lineBlockReader(bytes, hunk, hunks[hunk]?.symbols ?? []);
    // What amiga-gcc writes follows the last hunk, but describes the first code hunk.
    if (isStabsBlock(bytes)) return stabsReader(bytes, new Hunks(hunks, firstCodeHunk));
    return dwarfReaders(packedSections(bytes, hunks, firstCodeHunk), '_');
  });
  // vbcc's names have their underscore already.
  return [...ofBlocks, ...dwarfReaders(sectionsInHunks(hunks), '')];
}

function dwarfReaders(sections: NamedSections | undefined, symbolPrefix: string): DebugReader[] {
  return sections ? [dwarfReader((name) => [sections.get(name) ?? []].flat(), symbolPrefix)] : [];
}
