/** Reads DWARF 2 to 5 from the debug sections of an ELF file. */
import { debugSections, type ElfDebugData } from '../../formats/elf/debug-sections';
import { StringTable } from '../../formats/string-table';
import type { DebugReader } from '../model';
import { type LineContext, readLinePrograms } from './line-program';

export function dwarfReader(elf: ElfDebugData): DebugReader {
  const stringTables = {
    str: new StringTable(debugSections(elf, '.debug_str')[0]?.data),
    line_str: new StringTable(debugSections(elf, '.debug_line_str')[0]?.data),
  };
  return {
    readLineTable(add) {
      for (const section of debugSections(elf, '.debug_line')) {
        const context: LineContext = {
          strings: (reader, table) => stringTables[table].at(section.readLong(reader)),
          address: (reader) => section.readAddress(reader),
        };
        readLinePrograms(section.data, context, add);
      }
    },
  };
}
