/** Deeper stacks lose their outer half, so that a runaway guest cannot exhaust the host. */
const MAX_DEPTH = 1 << 15;

export const SLOT_SIZE = 4;

/** No return address can lie at this slot, since its four bytes would not fit. */
const NO_SLOT = 0xffffffff;

/** Serial numbers wrap round while they are still small integers to the host. */
const SERIAL_MASK = 0x3fffffff;

/** This records that a function hook has seen a call's entry, and waits for its return. */
export interface ReturnHook {
  readonly address: number;
  readonly name: string;
  readonly data: unknown;
}

interface HookedFrame {
  readonly frame: number;
  readonly hook: ReturnHook;
  /** This is the lowest slot of this hooked frame and all the outer ones. */
  readonly lowestSlot: number;
}

export interface OpenCall {
  readonly slot: number;
  readonly site: number;
  /** This is the call that the called function is making in turn, if it is making one. */
  readonly innerSite: number | null;
}

export interface CallStackState {
  readonly sites: readonly number[];
  readonly slots: readonly number[];
  readonly serials: readonly number[];
  readonly lastSerial: number;
  readonly hooked: readonly HookedFrame[];
}

const EMPTY: CallStackState = { sites: [], slots: [], serials: [], lastSerial: 0, hooked: [] };

/**
 * The shadow call stack lists the calls that have not returned. Backtraces need it because Amiga
 * compilers omit frame pointers. A frame is identified by its slot, which is the stack address that
 * holds its return address.
 */
export class CallStack {
  private readonly sites: number[];
  private readonly slots: number[];
  /** Each call has the next number, which tells it from an earlier one that had the same slot. */
  private readonly serials: number[];
  private lastSerial: number;
  private depth: number;
  /** The innermost comes last. */
  private hooked: HookedFrame[];

  constructor(state = EMPTY) {
    this.sites = [...state.sites];
    this.slots = [...state.slots];
    this.serials = [...state.serials];
    this.lastSerial = state.lastSerial;
    this.depth = this.sites.length;
    this.hooked = [...state.hooked];
  }

  /** No return through a slot below this one has a hook, so regions may handle it themselves. */
  get lowestHookedSlot(): number {
    return this.hooked.at(-1)?.lowestSlot ?? NO_SLOT;
  }

  /** This is zero if no call is open. */
  get innermostSlot(): number {
    return this.slotAt(this.depth - 1);
  }

  /** Records a call instruction at `site` that has pushed its return address to `slot`. */
  enter(site: number, slot: number): void {
    if (this.depth > 0 && this.innermostSlot <= slot) this.unwindTo(this.liveDepth(slot + 1));
    if (this.depth === this.slots.length) this.makeRoom();
    const { depth, sites, slots, serials } = this;
    sites[depth] = site;
    slots[depth] = slot;
    serials[depth] = this.lastSerial = (this.lastSerial + 1) & SERIAL_MASK;
    this.depth = depth + 1;
  }

  /** Records a return through `slot`. One that matches no call was used as a jump. */
  leave(slot: number): void {
    const frame = this.frameAt(slot);
    if (frame >= 0) this.unwindTo(frame);
  }

  /** Returns the number of the call whose return address is in `slot`, if that call is still live. */
  serialAt(slot: number, sp = 0): number | undefined {
    const frame = this.frameAt(slot);
    return frame >= 0 && frame < this.liveDepth(sp) ? this.serials[frame] : undefined;
  }

  /** Attaches a hook to the call whose return address is in `slot`, if there is such a call. */
  addReturnHook(slot: number, hook: ReturnHook): void {
    const frame = this.frameAt(slot);
    if (frame < 0) return;
    this.dropHooksFrom(frame + 1);
    this.pushHook(frame, hook);
  }

  /** Attaches a hook to a call that may have made further calls, whose hooks stay. */
  insertReturnHook(slot: number, hook: ReturnHook): void {
    const frame = this.frameAt(slot);
    if (frame < 0) return;
    const inner = this.hooked.filter((each) => each.frame > frame);
    this.addReturnHook(slot, hook);
    for (const each of inner) this.pushHook(each.frame, each.hook);
  }

  /** Lists the hooks of the call whose return address is in `slot`, the last added first. */
  returnHooksAt(slot: number): ReturnHook[] {
    const frame = this.frameAt(slot);
    const hooks: ReturnHook[] = [];
    for (let index = this.hooked.length - 1; frame >= 0 && index >= 0; index--) {
      const each = this.hooked[index] as HookedFrame;
      if (each.frame < frame) break;
      if (each.frame === frame) hooks.push(each.hook);
    }
    return hooks;
  }

  /** Lists the open calls whose return address overlaps a range, outermost first. */
  callsWithin(start: number, end: number): OpenCall[] {
    const calls: OpenCall[] = [];
    for (let frame = 0; frame < this.depth; frame++) {
      const slot = this.slotAt(frame);
      if (slot >= end || slot + SLOT_SIZE <= start) continue;
      const innerSite = frame + 1 < this.depth ? (this.sites[frame + 1] ?? null) : null;
      calls.push({ slot, site: this.sites[frame] ?? 0, innerSite });
    }
    return calls;
  }

  /** Returns the data of the outermost open call that has a hook of this name, and any data. */
  outermostData(name: string): unknown {
    return this.hooked.find(({ hook }) => hook.name === name && hook.data !== null)?.hook.data;
  }

  /** Returns the innermost call sites, given the current stack pointer. */
  backtrace(sp: number, limit: number): number[] {
    const depth = this.liveDepth(sp);
    return this.sites.slice(Math.max(0, depth - limit), depth).reverse();
  }

  /** Returns the innermost calls with their slots, given the current stack pointer. */
  openCalls(sp: number, limit: number): Pick<OpenCall, 'site' | 'slot'>[] {
    const depth = this.liveDepth(sp);
    return this.backtrace(sp, limit).map((site, index) => ({
      site,
      slot: this.slotAt(depth - 1 - index),
    }));
  }

  /** Copies the innermost call sites into an array from `start` on. Returns where they end. */
  copyBacktrace(sp: number, into: Uint32Array, start: number): number {
    let end = start;
    for (let frame = this.liveDepth(sp) - 1; frame >= 0 && end < into.length; frame--) {
      into[end++] = this.sites[frame] ?? 0;
    }
    return end;
  }

  /** Returns the site of the innermost live call if its return address is in `slot`, or else zero. */
  callerAt(slot: number): number {
    const frame = this.liveDepth(slot) - 1;
    return this.slotAt(frame) === slot ? (this.sites[frame] ?? 0) : 0;
  }

  save(): CallStackState {
    const { depth, lastSerial } = this;
    return {
      sites: this.sites.slice(0, depth),
      slots: this.slots.slice(0, depth),
      serials: this.serials.slice(0, depth),
      lastSerial,
      hooked: [...this.hooked],
    };
  }

  /**
   * Frames below the stack pointer were left by a longjmp if an older frame lies above it. If
   * none does, the program has moved to another stack at a higher address and they are still live.
   */
  liveDepth(sp: number): number {
    let depth = this.depth;
    while (depth > 0 && this.slotAt(depth - 1) < sp) depth--;
    return depth === 0 ? this.depth : depth;
  }

  /** Returns -1 if no open call has its return address in `slot`. */
  private frameAt(slot: number): number {
    let frame = this.depth - 1;
    while (frame >= 0 && this.slots[frame] !== slot) frame--;
    return frame;
  }

  private unwindTo(depth: number): void {
    this.depth = depth;
    if (this.hooked.length > 0) this.dropHooksFrom(depth);
  }

  private pushHook(frame: number, hook: ReturnHook): void {
    const lowestSlot = Math.min(this.slotAt(frame), this.lowestHookedSlot);
    this.hooked.push({ frame, hook, lowestSlot });
  }

  private dropHooksFrom(frame: number): void {
    while ((this.hooked.at(-1)?.frame ?? -1) >= frame) this.hooked.pop();
  }

  private slotAt(frame: number): number {
    return frame < 0 ? 0 : (this.slots[frame] ?? 0);
  }

  private makeRoom(): void {
    if (this.depth === MAX_DEPTH) {
      this.sites.splice(0, MAX_DEPTH / 2);
      this.slots.splice(0, MAX_DEPTH / 2);
      this.serials.splice(0, MAX_DEPTH / 2);
      this.depth = MAX_DEPTH / 2;
      this.hooked = this.hooked
        .map((each) => ({ ...each, frame: each.frame - MAX_DEPTH / 2 }))
        .filter(({ frame }) => frame >= 0);
    }
    this.sites.push(0);
    this.slots.push(0);
    this.serials.push(0);
  }
}
