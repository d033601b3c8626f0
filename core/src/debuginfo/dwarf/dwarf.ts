/** Reads DWARF 2 to 5, from an ELF file or a hunk file. */
import { partitionPoint } from '../../formats/search';
import { lazy } from '../lazy';
import type { AddLine, DebugReader, FunctionEntry, LineEntry } from '../model';
import { CallFrames } from './call-frames';
import { readFunctions } from './functions';
import { readLinePrograms } from './line-program';
import type { Program } from './locations';
import { DwarfSections, type SectionFinder } from './sections';
import { DwarfVariables } from './variables';

interface InSegment<Entry> {
  readonly segment: number;
  readonly entry: Entry;
}

/** `symbolPrefix` is what the compiler puts before a name to make a symbol of it. */
export function dwarfReader(find: SectionFinder, symbolPrefix: string): DebugReader {
  const frames = lazy(() => new CallFrames(find('.debug_frame')));
  const frameLayoutAt: Program['layoutAt'] = (position) => frames().layoutAt(position);
  return {
    frameLayoutAt,
    readLineTable(add) {
      const endless: InSegment<LineEntry>[] = [];
      readLinePrograms(new DwarfSections(find), (segment, entry) => {
        if (entry.end === undefined) endless.push({ segment, entry });
        else add(segment, entry);
      });
      if (endless.length > 0) endWithFunctions(endless, new DwarfSections(find), add);
    },
    readFunctions: (add) => readFunctions(new DwarfSections(find), symbolPrefix, add),
    openVariables: (symbols) => new DwarfVariables(new DwarfSections(find), symbols, frameLayoutAt),
  };
}

/** Gives each line the end of its function, so that it does not run on into library code. */
function endWithFunctions(
  lines: readonly InSegment<LineEntry>[],
  dwarf: DwarfSections,
  add: AddLine,
): void {
  const functions: InSegment<FunctionEntry>[] = [];
  readFunctions(dwarf, '', (segment, entry) => functions.push({ segment, entry }));
  functions.sort(byPosition);
  for (const line of lines) {
    const found = functions[partitionPoint(functions, (each) => byPosition(each, line) <= 0) - 1];
    const end = found?.segment === line.segment ? (found.entry.end ?? 0) : 0;
    if (end > line.entry.offset) add(line.segment, { ...line.entry, end });
  }
}

function byPosition(a: InSegment<{ offset: number }>, b: InSegment<{ offset: number }>): number {
  return a.segment - b.segment || a.entry.offset - b.entry.offset;
}
