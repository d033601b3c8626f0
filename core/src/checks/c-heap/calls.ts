/** Acts as `malloc`, `realloc` and `free` are entered and left: swaps originals and stand-ins. */
import { REGISTER } from '../../cpu/registers';
import { Cell } from '../../machine/checkpoint';
import { Emitter } from '../../machine/events';
import type { Backtrace } from '../backtraces';
import type { CheckContext } from '../check';
import type { Block } from '../heap/blocks';
import { judgeFamily, judgeStranger } from './bad-frees';
import { type GuestFunction, replaceResult, skipCall } from './guest-function';
import type { Heaps } from './heaps';
import type { StandIn, StandIns } from './stand-ins';

/** An Exec block that exceeds a request by less than this is the requested block itself. */
const MAX_ROUNDING = 16;
/** One that exceeds it by at most this has room for a header, and for no other block. */
const MAX_OVERHEAD = 64;

/** A call of an allocator that has not returned. The call stack keeps it. */
export interface OpenCall {
  /** This is null for a call that allocates nothing. */
  readonly size: number | null;
  readonly when: number;
  /** The block that is being resized. */
  readonly old: StandIn | null;
  /** This is true if the block to resize is not a stand-in, so that its contents are unknown. */
  readonly resizesStranger: boolean;
  /** This is the state of the program's memory before the call of an unproven allocator. */
  readonly fingerprint: number | null;
}

/** Says on whose behalf an allocator is called. */
export interface Caller {
  readonly allocator: string;
  readonly where: Backtrace;
  readonly isRuntime: boolean;
  /** A sweep may make the call fail. */
  readonly mayFail: boolean;
}

export function isWholeBlock(
  { size, pool }: Pick<Block, 'size' | 'pool'>,
  wanted: number,
): boolean {
  return pool === 0 && size >= wanted && size < wanted + MAX_ROUNDING;
}

export class AllocatorCalls {
  /** This counts the blocks that got no stand-in because memory was short. */
  readonly unchecked = new Cell(0);
  /** A sweep answers true for one call. */
  shouldFail: (call: string, where: Backtrace) => boolean = () => false;
  readonly events = new Emitter<{
    freed: StandIn;
    /** The runtime itself frees an original, from a list of its own. */
    reclaimed: StandIn;
    /** The function has handed out a block that is still in use. */
    abandoned: GuestFunction;
  }>();

  constructor(
    private readonly context: CheckContext,
    private readonly standIns: StandIns,
    private readonly heaps: Heaps,
  ) {
    context.os.machine.state.addFieldsOf(this);
  }

  /**
   * `caller` is null for a call from within the allocator, as of `malloc` by `calloc`. Such a call
   * deals in originals. Returns null if the call was skipped, or if its return does not matter.
   */
  enter(called: GuestFunction, caller: Caller | null): OpenCall | null {
    const { os, backtraces, mungwall } = this.context;
    const { name, family } = called.declared;
    const address = called.argument('block') ?? 0;
    const old = this.standIns.byAddress.get(address) ?? null;
    const { trust } = this.heaps.of(called.module);
    const isIgnored = trust === 'abandoned' || (trust === 'refuted' && family !== 'named');
    if (!old && (!caller || isIgnored)) return null;
    const each = called.argument('size');
    const size = each === undefined ? null : each * (called.argument('count') ?? 1);
    const isRefused = old
      ? !mungwall.mayFree(old.block, name)
      : address !== 0 && trust === 'proven' && this.refusesStranger(called, address);
    const isProven = trust !== 'unproven' || family === 'named';
    if (
      isRefused ||
      (size && isProven && caller?.mayFail && this.shouldFail(caller.allocator, caller.where))
    ) {
      skipCall(os, 0);
      return null;
    }
    if (old) this.handBack(called, old, size === null);
    return {
      size,
      when: backtraces.now,
      old: size === null ? null : old,
      resizesStranger: address !== 0 && !old,
      fingerprint: isProven || size === null ? null : this.heaps.fingerprint(),
    };
  }

  leave(called: GuestFunction, call: OpenCall, caller: Caller): void {
    const { os } = this.context;
    const { size, old } = call;
    if (size === null) return;
    const original = os.cpu.registers.get(REGISTER.d0) >>> 0;
    if (!original && old && size > 0) {
      this.standIns.attach(old);
      return;
    }
    if (original) {
      const result = this.substitute(called, { ...call, size }, caller, original);
      if (old) os.memory.copy(old.block.address, result, Math.min(old.block.size, size));
      if (result !== original) replaceResult(os, result);
    }
    if (old) this.free(called, old, caller.where);
  }

  /** Answers for the stand-in, whose size is all that the program may use. */
  measure(called: GuestFunction): void {
    const standIn = this.standIns.byAddress.get(called.argument('block') ?? 0);
    if (standIn) skipCall(this.context.os, standIn.block.size);
  }

  /** Gives the allocator its original. A stand-in that is resized stays until the call returns. */
  private handBack(called: GuestFunction, standIn: StandIn, isFinal: boolean): void {
    const { findings, backtraces } = this.context;
    const mismatch = judgeFamily(called, standIn);
    if (mismatch) findings.report({ ...mismatch, where: backtraces.ofCaller() });
    called.replaceArgument('block', standIn.original);
    if (isFinal) this.free(called, standIn, backtraces.ofCaller());
    else this.standIns.detach(standIn);
  }

  private free({ declared }: GuestFunction, standIn: StandIn, where: Backtrace): void {
    this.standIns.free(standIn, where, declared.name);
    this.events.emit('freed', standIn);
  }

  private refusesStranger({ module, declared }: GuestFunction, address: number): boolean {
    const { context } = this;
    const reclaimed = this.standIns.forOriginal(address);
    if (reclaimed) {
      this.events.emit('reclaimed', reclaimed);
      return false;
    }
    const fault = judgeStranger(context, this.heaps.of(module), declared.name, address);
    if (fault) context.findings.report({ ...fault, where: context.backtraces.ofCaller() });
    return fault !== null;
  }

  /** Returns the address that the program is to get in place of the original. */
  private substitute(
    called: GuestFunction,
    call: OpenCall & { readonly size: number },
    { allocator, where, isRuntime, mayFail }: Caller,
    original: number,
  ): number {
    const { mungwall } = this.context;
    const { module, declared } = called;
    const { size, fingerprint } = call;
    if (!this.trusts(called, call, original)) return original;
    const below = mungwall.index.atOrBelow(original);
    const isOwn = below && below.allocatedWhen > call.when && below.size <= size + MAX_OVERHEAD;
    const ownArena = isOwn && below.pool === 0 ? below : null;
    // The first call had to run, to prove the allocator. Its block is now nobody's to free.
    if (
      fingerprint !== null &&
      size &&
      mayFail &&
      !call.resizesStranger &&
      this.shouldFail(allocator, where)
    ) {
      if (ownArena) mungwall.disown(ownArena);
      return 0;
    }
    if (ownArena?.address === original && isWholeBlock(ownArena, size)) {
      if (!this.heaps.of(module).wrapsExec) this.heaps.change(module, { wrapsExec: true });
      return original;
    }
    this.heaps.noteOriginal(module, original);
    const { family } = declared;
    const { segList } = module;
    const standIn = this.standIns.create({
      size,
      allocator,
      where,
      original,
      family,
      when: call.when,
      segList,
      isRuntimes: isRuntime,
      ownArena,
    });
    if (!standIn) {
      this.unchecked.value++;
      return original;
    }
    // Only the language says that a block starts undefined. Any other keeps what the allocator wrote.
    const { address } = standIn.block;
    if (family !== 'named' && declared.name !== 'calloc' && !call.resizesStranger)
      this.context.uninitialised.markUndefined(address, size, allocator, where);
    return address;
  }

  /** Says whether a result is a new block, and revises what is known of the allocator. */
  private trusts(called: GuestFunction, call: OpenCall, original: number): boolean {
    const { module } = called;
    const { trust } = this.heaps.of(module);
    const { raw } = this.context.os.memory;
    const isPlausible =
      raw.regionAt(original)?.kind === 'ram' &&
      raw.isWritable(original, call.size ?? 0) &&
      !this.standIns.byAddress.has(original);
    if (trust === 'unproven' && call.fingerprint !== null) {
      const hasRecorded = isPlausible && call.fingerprint !== this.heaps.fingerprint();
      const isAllocator = hasRecorded && !called.ignoresArguments;
      // An empty block may be a fixed address, and so says nothing either way.
      if (isAllocator || call.size !== 0)
        this.heaps.change(module, { trust: isAllocator ? 'proven' : 'refuted' });
      return isAllocator;
    }
    const isFollowed =
      trust === 'proven' || (called.declared.family === 'named' && trust !== 'abandoned');
    if (!isFollowed || !isPlausible) return false;
    if (this.standIns.forOriginal(original)?.block.size) {
      this.heaps.change(module, { trust: 'abandoned' });
      this.events.emit('abandoned', called);
      return false;
    }
    if (trust !== 'proven') this.heaps.change(module, { trust: 'proven' });
    return true;
  }
}
