/** Deeper stacks lose their outer half, so that a runaway guest cannot exhaust the host. */
const MAX_DEPTH = 1 << 15;

export interface CallStackState {
  readonly sites: readonly number[];
  readonly slots: readonly number[];
}

/**
 * The calls that have not returned, kept outside guest memory because Amiga compilers omit frame
 * pointers. A frame is known by its slot: the stack address that holds its return address.
 */
export class CallStack {
  private readonly sites: number[];
  private readonly slots: number[];
  private depth: number;

  constructor(state: CallStackState = { sites: [], slots: [] }) {
    this.sites = [...state.sites];
    this.slots = [...state.slots];
    this.depth = this.sites.length;
  }

  /** Zero if no call is open. */
  get innermostSlot(): number {
    return this.slotAt(this.depth - 1);
  }

  /** Records a call instruction at `site` that has pushed its return address to `slot`. */
  enter(site: number, slot: number): void {
    if (this.depth > 0 && this.innermostSlot <= slot) this.depth = this.liveDepth(slot + 1);
    if (this.depth === this.slots.length) this.makeRoom();
    const { depth, sites, slots } = this;
    sites[depth] = site;
    slots[depth] = slot;
    this.depth = depth + 1;
  }

  /** Records a return through `slot`. One that matches no call was used as a jump. */
  leave(slot: number): void {
    for (let frame = this.depth - 1; frame >= 0; frame--) {
      if (this.slots[frame] === slot) {
        this.depth = frame;
        return;
      }
    }
  }

  /** The innermost call sites, given the current stack pointer. */
  backtrace(sp: number, limit: number): number[] {
    const depth = this.liveDepth(sp);
    return this.sites.slice(Math.max(0, depth - limit), depth).reverse();
  }

  /** The same, into what is left of an array from `start`. Returns where it ends there. */
  copyBacktrace(sp: number, into: Uint32Array, start: number): number {
    let end = start;
    for (let frame = this.liveDepth(sp) - 1; frame >= 0 && end < into.length; frame--) {
      into[end++] = this.sites[frame] ?? 0;
    }
    return end;
  }

  /** The site of the call whose return address is in `slot`, or zero if that is not the last. */
  callerAt(slot: number): number {
    const frame = this.liveDepth(slot) - 1;
    return this.slotAt(frame) === slot ? (this.sites[frame] ?? 0) : 0;
  }

  save(): CallStackState {
    return { sites: this.sites.slice(0, this.depth), slots: this.slots.slice(0, this.depth) };
  }

  /**
   * Frames below the stack pointer were left by a longjmp if an older frame lies above it. If
   * none does, the program has moved to another stack at a higher address and they still stand.
   */
  liveDepth(sp: number): number {
    let depth = this.depth;
    while (depth > 0 && this.slotAt(depth - 1) < sp) depth--;
    return depth === 0 ? this.depth : depth;
  }

  private slotAt(frame: number): number {
    return frame < 0 ? 0 : (this.slots[frame] ?? 0);
  }

  private makeRoom(): void {
    if (this.depth === MAX_DEPTH) {
      this.sites.splice(0, MAX_DEPTH / 2);
      this.slots.splice(0, MAX_DEPTH / 2);
      this.depth = MAX_DEPTH / 2;
    }
    this.sites.push(0);
    this.slots.push(0);
  }
}
