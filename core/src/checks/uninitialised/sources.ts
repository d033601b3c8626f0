/** Numbers the places that undefined bits come from, so that an origin fits in one long. */
import { decode } from '../../cpu/decode/decode';
import { MAX_SOURCES } from '../../cpu/definedness/definedness';
import { SP } from '../../cpu/registers';
import { Table } from '../../machine/checkpoint';
import type { Os } from '../../os/kernel/os';
import type { Backtrace, Backtraces } from '../backtraces';

export type Source = { readonly where: Backtrace } & (
  | {
      readonly kind: 'block';
      readonly allocator: string;
      /** An origin holds only the low word of its offset, which is then not worth showing. */
      readonly isLarge: boolean;
    }
  | { readonly kind: 'frame'; readonly address: number }
  | { readonly kind: 'scratch'; readonly call: string }
);

/** This stands for every source after the numbers have run out. */
export const UNKNOWN_SOURCE = 0;
/** A recursive program allocates from endlessly many stacks, but few of them differ this near the top. */
const BLOCK_FRAMES = 8;

/**
 * vbcc's exit code loads a saved stack pointer, and lowers it at once to reach what it pushed at the
 * start. Two such instructions are one switch of stacks, and reserve nothing.
 */
function followsLoadOfSp({ memory, cpu }: Os, address: number): boolean {
  return [2, 4, 6].some((length) => {
    const { mnemonic, operands, next } = decode(
      (at) => memory.raw.read16(at),
      address - length,
      cpu.model,
    );
    const target = operands[1];
    return (
      next === address &&
      mnemonic === 'movea' &&
      target?.kind === 'register' &&
      target.register === SP
    );
  });
}

export class Sources {
  private readonly all = new Table<number, Source>();
  private readonly byKey = new Table<string, number>();
  // These caches spare the frequent lookups from making a key.
  private byBacktrace = new WeakMap<Backtrace, number>();
  private readonly byAddress = new Map<number, number>();
  /** By address, this has the numbers that translated code may hold as constants. */
  private readonly translated = new Map<number, number>();

  constructor(
    private readonly os: Os,
    private readonly backtraces: Backtraces,
  ) {
    os.machine.state.addFieldsOf(this);
    os.machine.state.onRestore(() => this.dropCaches());
    // Other code may lie at an address afterwards.
    os.events.on('codeLoaded', () => this.byAddress.clear());
  }

  get(number: number): Source | undefined {
    return this.all.get(number);
  }

  block(allocator: string, size: number, stack: Backtrace): number {
    const isLarge = size > MAX_SOURCES;
    const known = this.byBacktrace.get(stack) ?? UNKNOWN_SOURCE;
    const source = this.get(known);
    if (source?.kind === 'block' && source.allocator === allocator && source.isLarge === isLarge)
      return known;
    const where = { ...stack, addresses: stack.addresses.slice(0, BLOCK_FRAMES) };
    const name = `${allocator} ${isLarge} ${where.task}`;
    const number = this.number(name, { kind: 'block', allocator, isLarge, where });
    this.byBacktrace.set(stack, number);
    return number;
  }

  /** Stands for the stack space that the instruction at an address reserves. */
  frame(address: number): number | null {
    const known = this.byAddress.get(address) ?? UNKNOWN_SOURCE;
    if (this.get(known)?.kind === 'frame') return known;
    if (followsLoadOfSp(this.os, address)) return null;
    const number = this.number(`frame ${address}`, {
      kind: 'frame',
      address,
      where: this.backtraces.at(address),
    });
    if (number !== UNKNOWN_SOURCE) this.translated.set(address, number);
    this.byAddress.set(address, number);
    return number;
  }

  /** Stands for the scratch registers after the call at an address. */
  scratch(call: string, address: number): number {
    const known = this.byAddress.get(address) ?? UNKNOWN_SOURCE;
    const source = this.get(known);
    if (source?.kind === 'scratch' && source.call === call) return known;
    const where = this.backtraces.at(address);
    const number = this.number(`after ${call}`, { kind: 'scratch', call, where });
    this.byAddress.set(address, number);
    return number;
  }

  private number(name: string, source: Source): number {
    const { addresses, modules } = source.where;
    const key = [name, ...addresses, ...modules.map((module) => module.name)].join();
    const known = this.byKey.get(key);
    if (known !== undefined) {
      // The same file may have been rebuilt and loaded again, with other lines at these addresses.
      if (this.get(known)?.where.modules[0] !== modules[0]) this.all.set(known, source);
      return known;
    }
    const number = this.all.size + 1;
    if (number === MAX_SOURCES) return UNKNOWN_SOURCE;
    this.byKey.set(key, number);
    this.all.set(number, source);
    return number;
  }

  private dropCaches(): void {
    this.byBacktrace = new WeakMap();
    this.byAddress.clear();
    for (const [address, number] of this.translated) {
      const source = this.get(number);
      if (source?.kind === 'frame' && source.address === address) continue;
      this.translated.delete(address);
      this.os.cpu.invalidate(address);
    }
  }
}
