/** Reads the functions, and the calls that were inlined into them: section 3.3 of DWARF 2 to 5. */
import { unlessDamaged } from '../../formats/format-error';
import type { AddFunction, InlinedCall, InlinedCode } from '../model';
import { DW_AT, DW_TAG } from './constants';
import { type Entry, EntryTree, type Unit } from './entries';
import { codeRangesOf } from './ranges';
import type { DwarfSections } from './sections';

/** The function, and perhaps the inlined call, that the entries below some depth belong to. */
interface Scope {
  readonly depth: number;
  /** The lists of the function's inlined code, by segment. */
  readonly inlined: ReadonlyMap<number, InlinedCode[]>;
  readonly call?: InlinedCall;
}

/** A damaged unit gives the functions before the damage, and spoils no other unit. */
export function readFunctions(dwarf: DwarfSections, symbolPrefix: string, add: AddFunction): void {
  for (const section of dwarf.all('.debug_info')) {
    for (const unit of new EntryTree(dwarf, section).units)
      unlessDamaged(() => new FunctionReader(unit, symbolPrefix, add).read());
  }
}

class FunctionReader {
  constructor(
    private readonly unit: Unit,
    private readonly symbolPrefix: string,
    private readonly add: AddFunction,
  ) {}

  read(): void {
    const scopes: Scope[] = [];
    for (const [entry, depth] of this.unit.root.descendants()) {
      while ((scopes.at(-1)?.depth ?? 0) >= depth) scopes.pop();
      const scope = scopes.at(-1);
      if (entry.tag === DW_TAG.subprogram) {
        scopes.push({ depth, inlined: this.addFunction(entry) });
      } else if (entry.tag === DW_TAG.inlined_subroutine && scope) {
        scopes.push({ depth, inlined: scope.inlined, call: this.addCall(entry, scope) });
      }
    }
  }

  /** Returns the lists that the function's inlined code is to be added to. */
  private addFunction(entry: Entry): Scope['inlined'] {
    const lists = new Map<number, InlinedCode[]>();
    const ranges = codeRangesOf(entry);
    const name = ranges.length > 0 ? this.nameOf(entry) : undefined;
    if (!name) return lists;
    for (const { segment, offset, end } of ranges) {
      const inlined = lists.get(segment) ?? [];
      lists.set(segment, inlined);
      this.add(segment, { name, offset, end, inlined });
    }
    return lists;
  }

  private addCall(entry: Entry, { inlined, call: caller }: Scope): InlinedCall {
    const callSite = this.unit.sourceLine(
      entry.number(DW_AT.call_file),
      entry.number(DW_AT.call_line),
    );
    const call = { name: this.nameOf(entry), callSite, caller };
    for (const { segment, offset, end } of codeRangesOf(entry))
      inlined.get(segment)?.push({ offset, end, call });
    return call;
  }

  /** A linkage name is preferred, because in C++ only that has the class and the parameters. */
  private nameOf(entry: Entry): string | undefined {
    const entries = entry.withOrigins();
    for (const attribute of [DW_AT.linkage_name, DW_AT.MIPS_linkage_name, DW_AT.name]) {
      for (const each of entries) {
        const name = each.string(attribute);
        if (name) return this.symbolPrefix + name;
      }
    }
    return undefined;
  }
}
