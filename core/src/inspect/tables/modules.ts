/** Lists the executables in memory, and the symbols of one of them. */
import { SegmentHeader } from '../../abi/dos/process';
import { fromBptr } from '../../abi/types';
import { debugInfoOf } from '../../debuginfo/debug-info';
import type { LoadedModule, LoadedSegment } from '../../os/kernel/loaded-modules';
import type { Inspected } from '../inspected';
import { mapLazily, structSubject } from '../listing';
import type { Listing, Row, RowQuery, Rows } from '../views';

export interface ModuleRow extends Row {
  readonly segList: number;
  readonly address: number;
  readonly name: string;
  readonly kind: 'library' | 'program';
  readonly segments: number;
  readonly size: number;
  readonly symbols: number;
  readonly lines: number;
}

export interface SymbolRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly hunk: number;
  /** A symbol reaches up to the next one, or to the end of the segment. */
  readonly size: number;
  readonly source: string;
}

export function firstHeaderOf({ segList }: LoadedModule): number {
  return (fromBptr(segList) - SegmentHeader.offsets.next) >>> 0;
}

export function moduleRows({ os }: Inspected): Listing<ModuleRow> {
  const rows = os.state.modules.value.map((module): ModuleRow => {
    const { name, segList, segments, isLibrary } = module;
    const debugInfo = debugInfoOf(module.symbolFile);
    const sum = (count: (segment: LoadedSegment, hunk: number) => number): number =>
      segments.reduce((total, segment, hunk) => total + count(segment, hunk), 0);
    return {
      subject: structSubject(SegmentHeader, firstHeaderOf(module)),
      segList,
      address: segments[0]?.address ?? 0,
      name,
      kind: isLibrary ? 'library' : 'program',
      segments: segments.length,
      size: sum(({ size }) => size),
      symbols: sum((_, hunk) => debugInfo.symbols(hunk).length),
      lines: sum((_, hunk) => debugInfo.lines(hunk).length),
    };
  });
  return { rows, problem: null };
}

export function symbolsOf({ segments, symbolFile }: LoadedModule): Rows<SymbolRow> {
  const debugInfo = debugInfoOf(symbolFile);
  const entries = segments.flatMap((_, hunk) =>
    debugInfo.symbols(hunk).map((symbol, index) => ({ symbol, hunk, index })),
  );
  return mapLazily(entries, ({ symbol: { name, offset }, hunk, index }) => {
    const { address, size } = segments[hunk] as LoadedSegment;
    const line = debugInfo.lineAt(hunk, offset);
    return {
      subject: null,
      address: address + offset,
      name,
      hunk,
      size: (debugInfo.symbols(hunk)[index + 1]?.offset ?? size) - offset,
      source: line ? `${line.file}:${line.line}` : '',
    };
  });
}

/** The scope's `segList` selects the module. */
export function symbolRows(
  { os }: Inspected,
  { scope }: RowQuery,
): Listing<SymbolRow, Rows<SymbolRow>> {
  const module = os.state.modules.value.find(({ segList }) => segList === scope.segList);
  return { rows: module ? symbolsOf(module) : [], problem: null };
}
