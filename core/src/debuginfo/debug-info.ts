/** Answers questions about an executable's code, whatever the format of its debug data. */
import { byOffset, type SegmentOffset, type SymbolEntry } from '../formats/executable';
import { partitionPoint } from '../formats/search';
import { FunctionTable } from './function-table';
import type { DebugReader, FunctionEntry, LineEntry, SourceFrame } from './model';
import { matchesPath, matchesSymbol, readableName, spellingMatcher } from './names';
import { readersFor, type SymbolFile } from './readers';
import { symbolExtents } from './symbol-extents';
import type { FrameLayout } from './unwind/frame-layout';
import { VariableIndex } from './variable-index';

/** The list of breakpoints repeats its searches at every update, so their results are cached. */
const MAX_CACHED_SEARCHES = 1024;

/** The first byte of a run of code that comes from one line. */
export interface LineStart extends SegmentOffset {
  readonly line: number;
}

const instances = new WeakMap<SymbolFile, DebugInfo>();

/** Every load of a file shares one DebugInfo, which decodes nothing until it is asked. */
export function debugInfoOf(file: SymbolFile): DebugInfo {
  let info = instances.get(file);
  if (!info) instances.set(file, (info = new DebugInfo(file)));
  return info;
}

/** Keeps the starts that have the lowest line number. */
export function earliestLine<T extends LineStart>(starts: readonly T[]): T[] {
  const least = starts.reduce((lowest, { line }) => Math.min(lowest, line), Infinity);
  return starts.filter(({ line }) => line === least);
}

/** Returns the index of the first entry after `offset`. The entries are in order of offset. */
function indexAfter(entries: readonly { offset: number }[], offset: number): number {
  return partitionPoint(entries, (entry) => entry.offset <= offset);
}

function cached<T>(cache: Map<string, T>, key: string, search: () => T): T {
  if (cache.size > MAX_CACHED_SEARCHES) cache.clear();
  const result = cache.get(key) ?? search();
  cache.set(key, result);
  return result;
}

/** Positions are given as a segment and an offset, so they hold wherever the file is loaded. */
class DebugInfo {
  private chosenReaders?: readonly DebugReader[];
  private functionTables?: readonly FunctionTable[];
  private lineTables?: readonly (readonly LineEntry[])[];
  private variableIndex?: VariableIndex;
  private fileNames?: readonly string[];
  private readonly symbolSearches = new Map<string, readonly SegmentOffset[]>();
  private readonly nameSearches = new Map<string, readonly SegmentOffset[]>();
  private readonly lineSearches = new Map<string, readonly LineStart[]>();

  constructor(private readonly file: SymbolFile) {}

  /** Returns a segment's symbols in order of offset. */
  symbols(segment: number): readonly SymbolEntry[] {
    return this.file.sections[segment]?.symbols ?? [];
  }

  /** Returns the last symbol at or before an offset. To name code, use `functionAt`. */
  symbolAt(segment: number, offset: number): SymbolEntry | undefined {
    const symbols = this.symbols(segment);
    return symbols[indexAfter(symbols, offset) - 1];
  }

  /** Returns the offset of the first symbol after an offset, or else the size of the segment. */
  nextSymbolOffset(segment: number, offset: number): number {
    const { symbols = [], size = 0 } = this.file.sections[segment] ?? {};
    return symbols[indexAfter(symbols, offset)]?.offset ?? size;
  }

  /** Finds every symbol of a name, and decodes no debug data. Static functions may share a name. */
  findSymbol(name: string): readonly SegmentOffset[] {
    return cached(this.symbolSearches, name, () =>
      this.file.sections.flatMap(({ symbols }, segment) =>
        symbols
          .filter((symbol) => matchesSymbol(symbol.name, name))
          .map(({ offset }) => ({ segment, offset })),
      ),
    );
  }

  /** Finds the symbols, and the functions in the debug data, by any spelling of their name. */
  findName(name: string): readonly SegmentOffset[] {
    const matches = spellingMatcher(name);
    const startsIn = (segment: number): number[] => {
      const described = this.functions(segment)?.entries ?? [];
      const unlisted = described.filter(
        ({ offset }) => this.symbolAt(segment, offset)?.offset !== offset,
      );
      const found = [...this.symbols(segment), ...unlisted].filter((each) => matches(each.name));
      return [...new Set(found.map(({ offset }) => offset))];
    };
    return cached(this.nameSearches, name, () =>
      this.file.sections.flatMap((_, segment) =>
        startsIn(segment).map((offset) => ({ segment, offset })),
      ),
    );
  }

  /** Returns the function that an offset lies in, or undefined if nothing names it. */
  functionAt(segment: number, offset: number): FunctionEntry | undefined {
    return this.functions(segment)?.at(offset);
  }

  /** Returns the function at an offset, or else the last symbol before it. */
  labelAt(segment: number, offset: number): SymbolEntry | undefined {
    return this.functionAt(segment, offset) ?? this.symbolAt(segment, offset);
  }

  /** Returns the frames of an instruction, innermost first. All but the last were inlined. */
  framesAt(segment: number, offset: number): [SourceFrame, ...SourceFrame[]] {
    const entry = this.functionAt(segment, offset);
    const calls = this.functions(segment)?.inlinedAt(offset) ?? [];
    const frame = (depth: number): SourceFrame => {
      const call = calls[depth];
      const symbol = (call ?? entry)?.name;
      const readable = symbol && readableName(symbol);
      const source = depth === 0 ? this.lineAt(segment, offset) : calls[depth - 1]?.callSite;
      return {
        ...(symbol && { symbol }),
        ...(readable !== symbol && { function: readable }),
        ...(source && { file: source.file, line: source.line }),
        ...(call && { inlined: true }),
      };
    };
    return [frame(0), ...calls.map((_, index) => frame(index + 1))];
  }

  /** Returns a segment's line table in order of offset. */
  lines(segment: number): readonly LineEntry[] {
    this.lineTables ??= this.buildLineTables();
    return this.lineTables[segment] ?? [];
  }

  /** Returns the source line that the code at an offset comes from. */
  lineAt(segment: number, offset: number): LineEntry | undefined {
    const lines = this.lines(segment);
    const entry = lines[indexAfter(lines, offset) - 1];
    return offset < (entry?.end ?? Infinity) ? entry : undefined;
  }

  /**
   * Finds where the code of a line begins, or else that of the next line that has any. If a file is
   * named exactly `path`, those that only end in it do not count.
   */
  findLine(path: string, line: number): readonly LineStart[] {
    const startsIn = (segment: number, isExact: boolean): LineStart[] =>
      this.lines(segment)
        .filter((entry, index, all) => entry.line >= line && entry.line !== all[index - 1]?.line)
        .filter((entry) => (isExact ? entry.file === path : matchesPath(entry.file, path)))
        .map((entry) => ({ segment, offset: entry.offset, line: entry.line }));
    return cached(this.lineSearches, `${path}:${line}`, () => {
      const isExact = this.sourceFiles().includes(path);
      return earliestLine(this.file.sections.flatMap((_, segment) => startsIn(segment, isExact)));
    });
  }

  /** Returns each file that the line tables name, once. */
  sourceFiles(): readonly string[] {
    return (this.fileNames ??= this.listSourceFiles());
  }

  private listSourceFiles(): string[] {
    const files = new Set<string>();
    for (const segment of this.file.sections.keys()) {
      for (const { file } of this.lines(segment)) files.add(file);
    }
    return [...files];
  }

  /** Returns what the debug data says of the stack frame at an instruction, if anything. */
  frameLayoutAt(position: SegmentOffset): FrameLayout | undefined {
    let layout: FrameLayout | undefined;
    for (const reader of this.readers) layout ??= reader.frameLayoutAt?.(position);
    return layout;
  }

  /** The variables and types are decoded one source file at a time, as they are asked for. */
  get variables(): VariableIndex {
    return (this.variableIndex ??= new VariableIndex(
      this.readers.flatMap((reader) => reader.openVariables?.(this) ?? []),
    ));
  }

  private get readers(): readonly DebugReader[] {
    return (this.chosenReaders ??= readersFor(this.file));
  }

  private functions(segment: number): FunctionTable | undefined {
    this.functionTables ??= this.buildFunctionTables();
    return this.functionTables[segment];
  }

  private buildFunctionTables(): FunctionTable[] {
    const lists = this.file.sections.map((): FunctionEntry[] => []);
    for (const reader of this.readers) {
      reader.readFunctions?.((segment, entry) => lists[segment]?.push(entry));
    }
    const extents = symbolExtents(this.file);
    return lists.map(
      (entries, segment) => new FunctionTable(this.symbols(segment), entries, extents[segment]),
    );
  }

  private buildLineTables(): LineEntry[][] {
    const tables = this.file.sections.map((): LineEntry[] => []);
    for (const reader of this.readers) {
      reader.readLineTable((segment, entry) => tables[segment]?.push(entry));
    }
    return tables.map((table) => table.sort(byOffset));
  }
}

export type { DebugInfo };
