/**
 * Watches the vectors that lead to 68k code, which no trap sees: the functions of a library or a
 * device that is not in ROM, and patches. They must keep their registers, and must not be called
 * after the last close.
 */
import { LIBRARIES_WITH_OWN_CONVENTION } from '../../abi/callbacks';
import { JumpVector, LIB_OPEN, LIB_VECTSIZE, Library } from '../../abi/exec/libraries';
import { OPEN_DEVICE, OPEN_LIBRARY } from '../../abi/exec/resources';
import { EXEC_VECTORS } from '../../abi/vectors/exec';
import type { RemoveHook } from '../../cpu/hooks';
import { AddressTable } from '../../machine/address-table';
import { isInRom } from '../../machine/configuration';
import type { LibraryFunction } from '../../os/kernel/calls/library-call';
import type { Backtrace } from '../backtraces';
import { Check, type CheckContext } from '../check';
import type { CallRules } from './call-rules';
import {
  putBack,
  type SavedRegisters,
  saveRegisters,
  setOf,
  USUALLY_KEPT,
} from './saved-registers';

/** Exec saves A6 itself before it calls one of the standard vectors. */
const KEPT_FOR_ROM = USUALLY_KEPT & ~setOf(['a6']);

interface Watched {
  readonly base: number;
  /** This is the set of registers that the function must keep. */
  readonly kept: number;
  readonly patchedAt: Backtrace | null;
}

interface Entry {
  readonly saved: SavedRegisters;
  readonly returnAddress: number;
}

export class GuestVectors extends Check {
  /** The key is the vector's address. */
  private readonly watched = new AddressTable<Watched>();
  /** The CPU's hooks are not state, so these are made to match `watched` after a restore. */
  private readonly hooks = new Map<number, RemoveHook>();

  constructor(
    context: CheckContext,
    private readonly rules: CallRules,
  ) {
    super(context);
    const { os, mungwall } = context;
    os.events.on('libraryMade', ({ library }) => this.watchLibrary(library.address));
    // A library may give each opener a base of its own.
    os.events.on('acquired', ({ kind, handle }) => {
      if (kind === OPEN_LIBRARY || kind === OPEN_DEVICE) this.watchLibrary(handle);
    });
    os.events.on('patched', ({ library, offset }) => this.watchPatch(library.address, offset));
    mungwall.events.on('removed', ({ address, size }) => {
      if (this.watched.size === 0) return;
      for (const vector of this.watched.keysWithin(address, size)) this.watch(vector, null);
    });
    os.machine.state.onRestore(() => {
      for (const vector of [...this.hooks.keys(), ...this.watched.keys()]) this.matchHook(vector);
    });
  }

  private leadsToRom(vector: number): boolean {
    return isInRom(new JumpVector(this.context.os.memory.raw, vector).target);
  }

  private nameOf(base: number): string {
    return new Library(this.context.os.memory.raw, base).lib_Node.name;
  }

  private watchLibrary(base: number): void {
    if (this.leadsToRom(base + LIB_OPEN)) return;
    const { lib_NegSize } = new Library(this.context.os.memory.raw, base);
    const hasOwnConvention = LIBRARIES_WITH_OWN_CONVENTION.includes(this.nameOf(base));
    const watched = { base, kept: USUALLY_KEPT, patchedAt: null };
    for (let vector = base + LIB_OPEN; vector >= base - lib_NegSize; vector -= LIB_VECTSIZE) {
      if (hasOwnConvention) this.watch(vector, null);
      else if (!this.watched.has(vector) && !this.leadsToRom(vector)) this.watch(vector, watched);
    }
  }

  private watchPatch(base: number, offset: number): void {
    const declared = this.declarationOf(base, offset)?.vector;
    // The code that Supervisor runs may change any register for its caller.
    if (this.leadsToRom(base + offset) || declared === EXEC_VECTORS.Supervisor) {
      this.watch(base + offset, null);
      return;
    }
    const preserved = (declared?.preserves ?? []).filter(
      (name) => name !== 'd0' || !declared?.result,
    );
    const patchedAt = this.context.backtraces.here();
    this.watch(base + offset, { base, kept: USUALLY_KEPT | setOf(preserved), patchedAt });
  }

  private declarationOf(base: number, offset: number): LibraryFunction | undefined {
    const library = this.nameOf(base);
    const module = this.context.os.rom.modules.find(({ name }) => name === library);
    return module?.library?.functions.find(({ vector }) => vector.offset === offset);
  }

  private watch(vector: number, watched: Watched | null): void {
    if (watched) this.watched.set(vector, watched);
    else this.watched.delete(vector);
    this.matchHook(vector);
  }

  private matchHook(vector: number): void {
    const remove = this.hooks.get(vector);
    if (this.watched.has(vector) === (remove !== undefined)) return;
    if (remove) {
      remove();
      this.hooks.delete(vector);
      return;
    }
    const added = this.context.os.cpu.hooks.addFunctionHook<Entry>(vector, {
      name: 'GuestVectors',
      onEntry: () => this.entered(vector),
      onReturn: (entry) => this.returned(vector, entry),
    });
    this.hooks.set(vector, added);
  }

  private describe(vector: number, base: number): string {
    const offset = vector - base;
    const name = this.declarationOf(base, offset)?.name;
    return name ?? `Function ${offset} of ${this.nameOf(base) || 'a library'}`;
  }

  private entered(vector: number): Entry {
    const { cpu, memory } = this.context.os;
    const { base = 0, patchedAt } = this.watched.get(vector) ?? {};
    // A patch hands the call on to the trap, where it is judged.
    if (!patchedAt) this.rules.judgeClosed(base, () => this.describe(vector, base));
    return {
      saved: saveRegisters(cpu.registers),
      returnAddress: memory.raw.read32(cpu.registers.sp),
    };
  }

  private returned(vector: number, { saved, returnAddress }: Entry): void {
    const { os, findings, backtraces } = this.context;
    const { registers } = os.cpu;
    const watched = this.watched.get(vector);
    // A function such as longjmp returns to another place, with that place's registers.
    if (!watched || os.memory.raw.read32(registers.sp) !== returnAddress) return;
    const { base, kept, patchedAt } = watched;
    const changed = putBack(registers, saved, isInRom(returnAddress) ? kept & KEPT_FOR_ROM : kept);
    if (!changed) return;
    const name = this.describe(vector, base);
    const returnedAt = backtraces.here();
    const calledAt = {
      ...returnedAt,
      addresses: returnedAt.addresses.slice(isInRom(os.cpu.instructionAddress) ? 0 : 1),
    };
    findings.report({
      kind: 'register-clobbered',
      message: `${patchedAt ? `The patch on ${name.replace(/^Function /, 'function ')}` : name} changed ${changed}, which it must keep`,
      where: patchedAt ?? (calledAt.addresses.length > 0 ? calledAt : returnedAt),
      related: [['returned', returnedAt]],
    });
  }
}
