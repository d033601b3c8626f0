/** Tracks which bits of guest memory are undefined, for the CPU, the OS and the checks. */
import type { Memory } from '../abi/memory';
import { PAGE_SIZE } from '../cpu/bus';
import { type Definedness, originAt, type Use } from '../cpu/definedness/definedness';
import type { Size } from '../cpu/instruction';
import { Emitter } from './events';
import { firstUndefinedByte, type MaskPlanes, type Runs } from './mask-planes';
import type { PagedMemory } from './paged-memory';

export interface UndefinedUse {
  readonly use: Use;
  readonly origin: number;
  /** A read by the host has the address of its first undefined byte here. */
  readonly address?: number;
}

/**
 * Only bytes that may be written are ever made undefined. A read of freed memory or of a wall is
 * then one fault, and what is done with its result is not another.
 */
export class TrackedMemory implements Definedness {
  readonly masks: DataView;
  readonly origins: Int32Array;
  readonly events = new Emitter<{ used: UndefinedUse }>();
  /** Whoever explains origins replaces this. */
  frameSource: (instructionAddress: number) => number | null = () => 0;

  /** `copying` is the checked access that knows nothing of definedness. */
  constructor(
    private readonly raw: PagedMemory,
    private readonly planes: MaskPlanes,
    readonly copying: Memory,
  ) {
    this.masks = planes.masks;
    this.origins = planes.origins;
  }

  /** Returns the access for the host, whose reads are uses and whose writes are defined. */
  hostAccess(): Memory {
    const { masks, copying } = this;
    const { size: end, addressMask } = this.raw;
    // The sizes are written out, because every field of every struct is accessed through these.
    return {
      read8: (address) => {
        const at = (address & addressMask) >>> 0;
        if (at < end && masks.getInt8(at)) this.useRange(at, 1);
        return copying.read8(address);
      },
      read16: (address) => {
        const at = (address & addressMask) >>> 0;
        if (at < end && masks.getInt16(at, true)) this.useRange(at, 2);
        return copying.read16(address);
      },
      read32: (address) => {
        const at = (address & addressMask) >>> 0;
        if (at < end && masks.getInt32(at, true)) this.useRange(at, 4);
        return copying.read32(address);
      },
      write8: (address, value) => {
        const at = (address & addressMask) >>> 0;
        copying.write8(address, value);
        if (at < end) masks.setInt8(at, 0);
      },
      write16: (address, value) => {
        const at = (address & addressMask) >>> 0;
        copying.write16(address, value);
        if (at < end) masks.setInt16(at, 0, true);
      },
      write32: (address, value) => {
        const at = (address & addressMask) >>> 0;
        copying.write32(address, value);
        if (at < end) masks.setInt32(at, 0, true);
      },
    };
  }

  maskAt(address: number, size: Size): number {
    const at = this.raw.physical(address);
    return at < this.raw.size ? this.planes.maskAt(at, size) : 0;
  }

  originAt(address: number, size: Size, mask: number): number {
    return this.planes.originAt(this.raw.physical(address) + firstUndefinedByte(size, mask));
  }

  setMask(address: number, size: Size, mask: number, origin: number): void {
    const at = this.raw.physical(address);
    if (mask << (32 - size * 8) !== 0 && this.raw.isWritable(at, size))
      this.planes.setMask(at, size, mask, origin);
  }

  /** A region looks only at the ends of a frame that fits in a page, so this does the same. */
  reserveFrame(address: number, length: number, source: number): void {
    const { raw } = this;
    const at = raw.physical(address);
    const isRam =
      length <= PAGE_SIZE
        ? raw.isWritable(at) && raw.isWritable(at + length - 1)
        : raw.isWritable(at, length);
    if (isRam) this.undefine(at, length, source);
  }

  use(use: Use, origin: number): void {
    this.events.emit('used', { use, origin });
  }

  /** Reports the first undefined byte of a range that the host reads. */
  useRange(at: number, length: number): void {
    if (at + length > this.raw.size) return;
    const first = this.planes.firstUndefined(at, at + length);
    // A read that is forbidden is a fault already.
    if (first < at + length && this.raw.firstForbidden(at, length, false) === null)
      this.events.emit('used', {
        use: 'read',
        origin: this.planes.originAt(first),
        address: first,
      });
  }

  markUndefined(address: number, length: number, source: number): void {
    const at = this.raw.physical(address);
    if (this.raw.isWritable(at, length)) this.undefine(at, length, source);
  }

  markDefined(address: number, length: number): void {
    const at = this.raw.physical(address);
    const end = Math.min(at + length, this.raw.size);
    if (this.planes.firstUndefined(at, end) >= end) return;
    this.raw.markChanged(at, end);
    this.planes.define(at, end);
  }

  /** Takes the undefined bytes of a range that is about to be copied. */
  runsIn(at: number, length: number): Runs | null {
    return this.planes.runsIn(at, Math.min(at + length, this.raw.size));
  }

  /** Gives them to the copy, once that has been written. */
  copyRuns(runs: Runs, from: number, to: number, length: number): void {
    if (this.raw.isWritable(to, length)) this.planes.apply(runs, to - from);
  }

  private undefine(at: number, length: number, source: number): void {
    if (length === 0) return;
    this.raw.markChanged(at, at + length);
    this.planes.undefine(at, at + length, originAt(source, 0));
  }
}
