/** Chooses the readers for a file's debug data. */
import type { DebugData, Section } from '../formats/executable';
import { dwarfReader } from './dwarf/dwarf';
import { isLineBlock, lineBlockReader } from './hunk-lines';
import type { DebugReader } from './model';
import { isStabsBlock, stabsReader } from './stabs';

/** The parts of an executable that describe its code. They are plain data. */
export interface SymbolFile {
  readonly sections: readonly Pick<Section, 'size' | 'symbols'>[];
  readonly debugData?: DebugData;
}

/** A hunk file may mix formats, because its modules may come from different compilers. */
export function readersFor({ sections, debugData }: SymbolFile): DebugReader[] {
  if (!debugData) return [];
  if (debugData.format === 'elf') return [dwarfReader(debugData)];
  return debugData.blocks.flatMap(({ hunk, bytes }) => {
    if (isLineBlock(bytes)) return lineBlockReader(bytes, hunk, sections[hunk]?.symbols ?? []);
    // Stabs follow the last hunk, but describe the first code hunk.
    return isStabsBlock(bytes) ? stabsReader(bytes, debugData.firstCodeHunk) : [];
  });
}
