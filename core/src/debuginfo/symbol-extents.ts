/**
 * Tells where the function of a symbol ends, from its code. A hunk file's symbols have no size, and
 * its static functions have no symbol, so the symbol before them would otherwise lend them its name.
 */
import { decode } from '../cpu/decode/decode';
import type { Instruction, Mnemonic, Operand } from '../cpu/instruction';
import type { OverlayNode, Section, SymbolEntry } from '../formats/executable';
import { partitionPoint } from '../formats/search';
import { type EntryPoints, findEntryPoints, pointersInto, wordAt } from './entry-points';
import type { SymbolFile } from './readers';

/** In assembly code a label does stand for all up to the next, so only C names are cut short. */
const C_NAME = /^[_@]/;
const RETURNS: readonly Mnemonic[] = ['rts', 'rtd', 'rtr', 'rte'];
const BRANCHES: readonly Mnemonic[] = ['bra', 'bcc', 'dbcc', 'jmp'];
const UNDECODED: readonly Mnemonic[] = ['linea', 'linef', 'invalid'];
/** This bounds the work for a function. What lies beyond counts as hidden code. */
const MAX_INSTRUCTIONS = 20_000;

interface Flow {
  /** The instructions that control can reach from the symbol, in order of address. */
  readonly reached: readonly Pick<Instruction, 'address' | 'next'>[];
  /** The function may have further code, such as the cases of a switch. */
  readonly hasHiddenCode: boolean;
}

/** Returns an item for each segment. It is undefined where symbols can be trusted as they are. */
export function symbolExtents(file: SymbolFile): (SymbolExtents | undefined)[] {
  if (file.debugData?.format !== 'hunk') return [];
  const { sections } = file as Extract<SymbolFile, { debugData: object }>;
  // The relocations of an overlay node count the hunks of the nodes before it too.
  const { first = 0 } = file as Partial<OverlayNode>;
  let pointers: number[][] | undefined;
  return sections.map((section, hunk) => {
    const search = (): EntryPoints =>
      findEntryPoints(
        section,
        first + hunk,
        (pointers ??= pointersInto(sections, first))[hunk] ?? [],
      );
    return section.kind === 'code' ? new SymbolExtents(section, search) : undefined;
  });
}

export class SymbolExtents {
  private entryPoints?: EntryPoints;
  private readonly flows = new Map<number, Flow>();

  constructor(
    private readonly section: Section,
    private readonly search: () => EntryPoints,
  ) {}

  /**
   * An offset is in another function if control cannot get there from the symbol, and if an entry
   * point lies between it and the last code that control does reach.
   */
  endsBefore(symbol: SymbolEntry, offset: number): boolean {
    if (!C_NAME.test(symbol.name)) return false;
    const { possible, certain } = (this.entryPoints ??= this.search());
    if (!hasAnyWithin(possible, symbol.offset + 1, offset)) return false;
    let flow = this.flows.get(symbol.offset);
    if (!flow) this.flows.set(symbol.offset, (flow = this.follow(symbol.offset, certain)));
    const { reached, hasHiddenCode } = flow;
    const last = reached[partitionPoint(reached, ({ address }) => address <= offset) - 1];
    return hasAnyWithin(hasHiddenCode ? certain : possible, last?.next ?? 0, offset);
  }

  private follow(start: number, certain: readonly number[]): Flow {
    const { data, symbols } = this.section;
    const nextSymbol = symbols[partitionPoint(symbols, ({ offset }) => offset <= start)];
    const end = Math.min(nextSymbol?.offset ?? Infinity, data.length);
    const reached = new Map<number, Pick<Instruction, 'address' | 'next'>>();
    const pending = [start];
    let hasHiddenCode = false;
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      // A tail call leads into another function, and so does the way on from a call of exit.
      const isOutside = at < start || at >= end || (at !== start && hasAnyWithin(certain, at, at));
      if (isOutside || reached.has(at)) continue;
      const instruction = decode((offset) => wordAt(data, offset), at, '68020');
      // The symbol may be that of a constant, which reads as instructions that are out of step.
      if (hasAnyWithin(certain, at + 1, instruction.next - 1)) continue;
      reached.set(at, { address: at, next: instruction.next });
      const successors = reached.size < MAX_INSTRUCTIONS ? successorsOf(instruction) : null;
      if (successors) pending.push(...successors);
      else hasHiddenCode = true;
    }
    return { reached: [...reached.values()].sort((a, b) => a.address - b.address), hasHiddenCode };
  }
}

function hasAnyWithin(ascending: readonly number[], first: number, last: number): boolean {
  return (ascending[partitionPoint(ascending, (each) => each < first)] ?? Infinity) <= last;
}

/** Returns where control can go next, with calls taken to return, or null if that is unknown. */
function successorsOf({ mnemonic, operands, next }: Instruction): number[] | null {
  if (RETURNS.includes(mnemonic)) return [];
  if (UNDECODED.includes(mnemonic)) return null;
  if (!BRANCHES.includes(mnemonic)) return [next];
  const targets = targetsOf(operands.at(-1));
  return targets && (mnemonic === 'bra' || mnemonic === 'jmp' ? targets : [...targets, next]);
}

function targetsOf(operand: Operand | undefined): number[] | null {
  switch (operand?.kind) {
    case 'target':
    case 'relative':
    case 'absolute':
      return [operand.address];
    // This is a jump to a library's function.
    case 'displacement':
      return [];
    default:
      return null;
  }
}
