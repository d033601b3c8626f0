/** Finds the fixed place that a function or a variable has in its module. */
import type { SegmentOffset } from '../../formats/executable';
import { lazy } from '../lazy';
import type { Symbols } from '../variables';
import { DW_AT, DW_TAG } from './constants';
import type { Entry } from './entries';
import { addressIn } from './expressions';
import { expressionAt } from './location-lists';
import { codeRangesOf } from './ranges';

export function isExternal(entry: Entry): boolean {
  return entry.ownerOf(DW_AT.external)?.flag(DW_AT.external) ?? false;
}

function statedPositionOf(entry: Entry): SegmentOffset | undefined {
  const located = entry.ownerOf(DW_AT.location);
  const expression = located && expressionAt(located, DW_AT.location);
  const address = expression && addressIn(expression);
  return address === undefined ? undefined : expression?.section.locate(address);
}

export class Positions {
  /** Where the hunks of addresses are only assumed, each global's symbol must bear that out. */
  readonly areBorneOut = lazy(() =>
    this.allVariables().every((entry) => {
      const stated = statedPositionOf(entry);
      const symbol = stated && this.symbolOf(entry);
      return !symbol || (symbol.segment === stated.segment && symbol.offset === stated.offset);
    }),
  );

  constructor(
    private readonly symbols: Symbols,
    private readonly allVariables: () => Entry[],
  ) {}

  of(entry: Entry): SegmentOffset | undefined {
    // What is only declared may be defined in code that has no debug data, but has symbols.
    if (entry.flag(DW_AT.declaration)) return this.symbolOf(entry);
    if (entry.tag === DW_TAG.subprogram) {
      const [first] = codeRangesOf(entry);
      return first && { segment: first.segment, offset: first.offset };
    }
    const stated = statedPositionOf(entry);
    if (!stated || !entry.unit.tree.section.assumesLayout) return stated;
    return this.symbolOf(entry) ?? (this.areBorneOut() ? stated : undefined);
  }

  private symbolOf(entry: Entry): SegmentOffset | undefined {
    const name = entry.ownerOf(DW_AT.linkage_name)?.string(DW_AT.linkage_name) ?? entry.name;
    const found = name !== undefined && isExternal(entry) ? this.symbols.findSymbol(name) : [];
    return found.length === 1 ? found[0] : undefined;
  }
}
