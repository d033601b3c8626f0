/** Looks up modules and symbols by address. An end address is that of the last byte. */
import { DL, SymbolInfo } from '../../../abi/debug';
import { ref } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { HOOK, type Hook } from '../../../abi/utility';
import { debugInfoOf } from '../../../debuginfo/debug-info';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { andThen, continuation, type Frame, type Outcome } from '../../kernel/calls/continuation';
import { type LoadedModule, locate } from '../../kernel/loaded-modules';
import type { Os } from '../../kernel/os';
import { CallHookPkt } from '../utility/hooks';
import { tagItems } from '../utility/tag-list';
import { addressOfName, DebugBase, debugBase } from './names';
import { type SegmentWithSection, segmentAt, type SizedSymbol } from './registry';

/** A symbol without a size reaches to the next one. */
function endOf(module: LoadedModule, hunk: number, { offset, size }: SizedSymbol): number {
  const end = size ? offset + size : debugInfoOf(module.symbolFile).nextSymbolOffset(hunk, offset);
  return (module.segments[hunk]?.address ?? 0) + end - 1;
}

/** Each tag's data says where its answer goes. Nothing is written for an unknown address. */
export function DecodeLocationA(os: Os, address: number, tagList: number): boolean {
  const location = locate(os.state.modules.value, address);
  const segment: SegmentWithSection | undefined = location?.module.segments[location.hunk];
  if (!location || !segment) return false;
  const { module, hunk, symbol: nearest } = location;
  const symbol = nearest && address <= endOf(module, hunk, nearest) ? nearest : undefined;
  const answers: Partial<Record<number, () => number>> = {
    [DL.ModuleName]: () => addressOfName(os, debugBase(os), module.name),
    [DL.FirstSegment]: () => module.segList,
    [DL.SegmentName]: () => addressOfName(os, debugBase(os), segment.section?.name),
    [DL.SegmentPointer]: () => segment.section?.bptr ?? segmentAt(segment.address),
    [DL.SegmentNumber]: () => segment.section?.number ?? hunk,
    [DL.SegmentStart]: () => segment.address,
    [DL.SegmentEnd]: () => segment.address + segment.size - 1,
    [DL.SymbolName]: () => addressOfName(os, debugBase(os), symbol?.name),
    [DL.SymbolStart]: () => (symbol ? segment.address + symbol.offset : 0),
    [DL.SymbolEnd]: () => (symbol ? endOf(module, hunk, symbol) : 0),
  };
  for (const item of [...tagItems(os, tagList)]) {
    const answer = answers[item.ti_Tag];
    if (answer) os.memory.write32(item.ti_Data, answer());
  }
  return true;
}

/** Fills in `info` for the nth symbol of all modules. Returns false if there are not that many. */
function describeSymbol(os: Os, base: DebugBase, info: SymbolInfo, position: number): boolean {
  let index = position;
  for (const module of os.state.modules.value) {
    for (const [hunk, segment] of module.segments.entries()) {
      const symbols = segment.size ? debugInfoOf(module.symbolFile).symbols(hunk) : [];
      const symbol = symbols[index];
      index -= symbols.length;
      if (!symbol) continue;
      info.si_Size = SymbolInfo.size;
      info.si_ModuleName = addressOfName(os, base, module.name);
      info.si_SymbolName = addressOfName(os, base, symbol.name);
      info.si_SymbolStart = segment.address + symbol.offset;
      info.si_SymbolEnd = endOf(module, hunk, symbol);
      return true;
    }
  }
  return false;
}

type Cursor = [base: DebugBase, hook: Hook, info: SymbolInfo, position: number];

function enumerateFrom(os: Os, ...[base, hook, info, position]: Cursor): Outcome<number> {
  if (describeSymbol(os, base, info, position)) {
    const call = CallHookPkt(os, hook, 0, info.address);
    return andThen(os, call, nextSymbol(base, hook, info, position + 1));
  }
  freeSystem(os, info);
  return 0;
}

const nextSymbol: (...cursor: Cursor) => Frame<number> = continuation(
  'EnumerateNextSymbol',
  [ref(() => DebugBase), HOOK, ref(() => SymbolInfo), ULONG],
  (os, base, hook, info, position) => enumerateFrom(os, base, hook, info, position),
);

/** Calls the hook with a SymbolInfo for every symbol. No tags are defined. */
export function EnumerateSymbolsA(os: Os, hook: Hook): Outcome<number> {
  const info = newStruct(os, SymbolInfo);
  return info ? enumerateFrom(os, debugBase(os), hook, info, 0) : 0;
}
