/** Says which function the code of one segment belongs to, from its symbols and its debug data. */
import { byOffset, type SymbolEntry } from '../formats/executable';
import { partitionPoint } from '../formats/search';
import type { FunctionEntry, InlinedCall } from './model';
import { sizeInName } from './names';
import type { SymbolExtents } from './symbol-extents';

/** Deeper calls lose their outermost frames, so that no file can make a stack of any length. */
const MAX_INLINED_FRAMES = 32;
const MAX_ALIASES = 16;

function lastIndexAt(entries: readonly { offset: number }[], offset: number): number {
  return partitionPoint(entries, (entry) => entry.offset <= offset) - 1;
}

export class FunctionTable {
  /** These come from the debug data, and are in order of offset. */
  readonly entries: readonly FunctionEntry[];

  constructor(
    private readonly symbols: readonly SymbolEntry[],
    entries: FunctionEntry[],
    private readonly extents?: SymbolExtents,
  ) {
    this.entries = entries.sort(byOffset);
  }

  /** A symbol gives the name where there is one, so that -g does not change how it is spelt. */
  at(offset: number): FunctionEntry | undefined {
    const entry = this.entries[lastIndexAt(this.entries, offset)];
    const symbol = this.symbolAt(offset);
    const nearest = symbol && symbol.offset >= (entry?.offset ?? 0) ? symbol : entry;
    if (!nearest) return undefined;
    if (entry?.end !== undefined && nearest.offset < entry.end)
      return offset < entry.end ? nearest : undefined;
    const size = sizeInName(nearest.name);
    if (size) return offset < nearest.offset + size ? nearest : undefined;
    return this.extents?.endsBefore(nearest, offset) ? undefined : nearest;
  }

  /** Returns the inlined calls that an offset lies in, innermost first. */
  inlinedAt(offset: number): InlinedCall[] {
    const entry = this.entries[lastIndexAt(this.entries, offset)];
    const code = entry?.inlined?.findLast((each) => offset >= each.offset && offset < each.end);
    const calls: InlinedCall[] = [];
    for (let call = code?.call; call && calls.length < MAX_INLINED_FRAMES; call = call.caller)
      calls.push(call);
    return calls;
  }

  /** Of several symbols at one offset, one with a size is a function and not a linker's label. */
  private symbolAt(offset: number): SymbolEntry | undefined {
    const index = lastIndexAt(this.symbols, offset);
    const last = this.symbols[index];
    if (!last || sizeInName(last.name) !== 0) return last;
    const aliases = this.symbols.slice(Math.max(0, index - MAX_ALIASES), index);
    return aliases.findLast((each) => each.offset === last.offset && sizeInName(each.name)) ?? last;
  }
}
