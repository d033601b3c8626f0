/** Holds the bytes of guest memory and their shadow, and accesses them without any checks. */
import type { Memory } from '../abi/memory';
import { EACH_BYTE, PAGE_SHIFT, PAGE_SIZE, READ_WRITE, SHADOW } from '../cpu/bus';
import type { Size } from '../cpu/instruction';
import { CONTROL_SIZE } from '../cpu/translate/control-area';
import { newMemory, type WasmMemory } from '../cpu/wasm/host';
import { MASK_BYTES_PER_BYTE, MaskPlanes } from './mask-planes';
import { type MemoryState, PageImages } from './page-images';
import { Plane } from './plane';
import { PACKED_SIZE, ShadowPages } from './shadow-pages';
import type { WriteWatch } from './write-watch';

/** A memory region starts and ends on a page boundary. */
export interface MemoryRegion {
  readonly start: number;
  readonly size: number;
  readonly kind: 'ram' | 'rom';
}

export type Permission = 'none' | 'read' | 'write' | 'read-write';

export interface WatchedRange {
  readonly address: number;
  readonly length: number;
  /** Without this, only writes are watched. */
  readonly access?: keyof typeof WATCH_BITS;
}

const WATCH_BITS = {
  write: SHADOW.watchpoint,
  read: SHADOW.readWatchpoint,
  'read-write': SHADOW.watchpoint | SHADOW.readWatchpoint,
};

/** Each plane ends in padding. The half page keeps a byte and its shadow in different cache sets. */
const SLACK = 1.5 * PAGE_SIZE;
const PAGE = { dirty: 1, hasCode: 2, ram: 4, rom: 8, saved: 16, hasWriteWatch: 32 } as const;

/**
 * One flat buffer covers every region, and the host commits only the pages that get used. Where
 * there is no memory, reads give zero. Writes change only RAM.
 */
export class PagedMemory implements Memory {
  readonly size: number;
  readonly hostMemory: WasmMemory;
  readonly data: DataView;
  readonly shadow: DataView;
  /** This is null unless definedness is tracked. Whatever is written here becomes defined. */
  readonly masks: MaskPlanes | null;
  readonly images: PageImages;
  onCodeChange: (page: number) => void = () => undefined;
  /** This is called before the guest or the OS accesses any byte of a debugger's watchpoint. */
  onWatchpoint: (range: WatchedRange) => void = () => undefined;
  /** Each `WriteWatch` adds itself to this list. */
  readonly writeWatches: WriteWatch[] = [];
  /** Counts the bytes of the ranges that were worked on, as a measure of the host's time. */
  rangeBytes = 0;

  private readonly content: Plane;
  private readonly shadowPlane: Plane;
  private readonly shadowPages: ShadowPages;
  private watchpoints: readonly WatchedRange[] = [];
  private readonly pageFlags: Uint8Array;
  private readonly dirtyPages: number[] = [];

  constructor(
    readonly regions: readonly MemoryRegion[],
    readonly addressMask: number,
    tracksDefinedness = false,
  ) {
    this.size = Math.max(...regions.map(({ start, size }) => start + size));
    const planeSize = this.size + SLACK;
    const [shadowStart, shadowEnd] = [CONTROL_SIZE + planeSize, CONTROL_SIZE + 2 * planeSize];
    const masksStart = shadowEnd + PACKED_SIZE;
    this.hostMemory = newMemory(
      masksStart + (tracksDefinedness ? MASK_BYTES_PER_BYTE * planeSize : 0),
    );
    this.masks = tracksDefinedness
      ? new MaskPlanes(this.hostMemory.buffer, masksStart, planeSize)
      : null;
    this.content = new Plane(this.hostMemory.buffer, CONTROL_SIZE, planeSize);
    this.shadowPlane = new Plane(this.hostMemory.buffer, shadowStart, planeSize);
    this.shadowPages = new ShadowPages(this.hostMemory, shadowStart, shadowEnd);
    this.images = new PageImages(this.content, this.shadowPages, this.masks);
    this.data = this.content.view;
    this.shadow = this.shadowPlane.view;
    this.pageFlags = new Uint8Array(this.size >>> PAGE_SHIFT);
    for (const { start, size, kind } of regions) {
      this.pageFlags.fill(PAGE[kind], start >>> PAGE_SHIFT, (start + size) >>> PAGE_SHIFT);
    }
  }

  physical(address: number): number {
    return (address & this.addressMask) >>> 0;
  }

  regionAt(address: number): MemoryRegion | undefined {
    return this.regions.find(({ start, size }) => address >= start && address < start + size);
  }

  read8(address: number): number {
    const at = (address & this.addressMask) >>> 0;
    return at < this.size ? this.data.getUint8(at) : 0;
  }

  read16(address: number): number {
    return (this.read8(address) << 8) | this.read8(address + 1);
  }

  read32(address: number): number {
    const at = (address & this.addressMask) >>> 0;
    if (at + 4 <= this.size) return this.data.getUint32(at);
    return ((this.read16(at) << 16) | this.read16(at + 2)) >>> 0;
  }

  read(address: number, size: Size): number {
    if (size === 4) return this.read32(address);
    return size === 2 ? this.read16(address) : this.read8(address);
  }

  write8(address: number, value: number): void {
    const at = this.physical(address);
    if (this.prepareWrite(at, at + 1)) this.data.setUint8(at, value);
  }

  write16(address: number, value: number): void {
    this.write(address, 2, value);
  }

  write32(address: number, value: number): void {
    const at = this.physical(address);
    if (endInPage(at, at + 4) < at + 4) this.write(address, 4, value);
    else if (this.prepareWrite(at, at + 4)) this.data.setInt32(at, value);
  }

  write(address: number, size: Size, value: number): void {
    for (let offset = 0; offset < size; offset++) {
      this.write8(address + offset, value >> ((size - 1 - offset) * 8));
    }
  }

  /** Returns a copy of a range. A wild length is cut off soon after memory ends. */
  readBytes(address: number, length: number): Uint8Array {
    const region = length > PAGE_SIZE ? this.regionAt(address) : undefined;
    const available = region ? region.start + region.size - address : 0;
    const bytes = new Uint8Array(Math.min(length, available + PAGE_SIZE));
    bytes.set(this.viewOf(address, bytes.length));
    return bytes;
  }

  /** Returns a range without copying it. The caller must neither change nor keep it. */
  viewOf(address: number, length: number): Uint8Array {
    this.rangeBytes += length;
    return this.content.bytes.subarray(address, address + length);
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    const end = this.beginRange(address, bytes.length);
    for (let from = address, to; from < end; from = to) {
      to = endInPage(from, end);
      if (!this.prepareWrite(from, to)) continue;
      this.content.bytes.set(bytes.subarray(from - address, to - address), from);
    }
  }

  /** Announces that the caller is about to write to a range of RAM directly, through `data`. */
  announceWrite(address: number, length: number): void {
    const end = address + length;
    for (let from = address, to; from < end; from = to) {
      to = endInPage(from, end);
      this.prepareWrite(from, to);
    }
  }

  /** Fills a range with a repeated long, which is aligned to the addresses. */
  fill(address: number, length: number, pattern: number): void {
    this.fillPlane(this.content, PAGE.ram, address, length, pattern | 0);
  }

  loadRom(address: number, image: Uint8Array): void {
    this.protect(address, image.length, 'read');
    this.content.bytes.set(image, address);
  }

  protect(address: number, length: number, permission: Permission): void {
    const bits = bitsOf(permission) * EACH_BYTE[4];
    this.fillPlane(this.shadowPlane, PAGE.ram | PAGE.rom, address, length, bits);
    if (this.watchpoints.length > 0) this.markWatchpoints(true);
  }

  /** Fills the RAM in a range with a repeated long, and sets its permission. */
  fillAndProtect(address: number, length: number, pattern: number, permission: Permission): void {
    this.fill(address, length, pattern);
    this.fillPlane(this.shadowPlane, PAGE.ram, address, length, bitsOf(permission) * EACH_BYTE[4]);
    if (this.watchpoints.length > 0) this.markWatchpoints(true);
  }

  /** Returns the first byte of a range that may not be read, or written. It is null if none is. */
  firstForbidden(address: number, length: number, isWrite: boolean): number | null {
    const needed = isWrite ? SHADOW.writable : SHADOW.readable;
    const end = address + length;
    const at = this.shadowPlane.firstWithout(address, Math.min(end, this.size), needed);
    return at < end ? at : null;
  }

  /** Returns the union of the shadow bytes of a range. */
  shadowBitsIn(address: number, length: number): number {
    return address < this.size
      ? this.shadowPlane.bitsIn(address, Math.min(address + length, this.size))
      : 0;
  }

  /** Clears the marks of return addresses that no open call has any more. */
  unmarkReturnAddresses(address: number, length: number): void {
    this.shadowPlane.changeBits(
      address,
      Math.min(address + length, this.size),
      SHADOW.returnAddress,
      0,
    );
  }

  isWritable(address: number, length = 1): boolean {
    return this.firstForbidden(address, length, true) === null;
  }

  watchCode(address: number, length: number): void {
    for (let offset = 0; offset < length; offset++) {
      const at = this.physical(address + offset);
      if (at >= this.size) return;
      this.shadow.setUint8(at, this.shadow.getUint8(at) | SHADOW.code);
      this.setFlag(at >>> PAGE_SHIFT, PAGE.hasCode, true);
    }
  }

  /** Sets or clears the shadow bit that all write watches share. Only `WriteWatch` calls this. */
  markWriteWatched(address: number, length: number, on: boolean): void {
    const end = address + length;
    this.shadowPlane.changeBits(address, end, SHADOW.writeWatch, on ? SHADOW.writeWatch : 0);
    for (let at = address; on && at < end; at = endInPage(at, end))
      this.setFlag(at >>> PAGE_SHIFT, PAGE.hasWriteWatch, true);
  }

  setWatchpoints(ranges: readonly WatchedRange[]): void {
    this.markWatchpoints(false);
    this.watchpoints = ranges;
    this.markWatchpoints(true);
  }

  /** Tells the debugger's watchpoints that the guest or the OS is about to read a range. */
  announceRead(address: number, length: number): void {
    if (this.watchpoints.length > 0 && length > 0)
      this.reportWatchpoints(address, address + length, WATCH_BITS.read);
  }

  /** Makes the next checkpoint take a range of RAM whose masks are about to change. */
  markChanged(from: number, to: number): void {
    for (let page = from >>> PAGE_SHIFT; page <= (to - 1) >>> PAGE_SHIFT; page++)
      if (this.hasFlag(page, PAGE.ram) && !this.hasFlag(page, PAGE.dirty)) this.markDirty(page);
  }

  save(): MemoryState {
    // One loop does both, while the page is still in the host's cache.
    for (const page of this.dirtyPages.splice(0)) {
      this.images.renew(page);
      this.markSaved(page);
    }
    return this.images.save();
  }

  restore(state: MemoryState): void {
    for (const page of this.images.restore(state, this.dirtyPages.splice(0))) {
      this.dropCode(page);
      this.markSaved(page);
    }
    for (const watch of this.writeWatches) watch.isTriggered = true;
    this.markWatchpoints(true);
  }

  /** Adds a long range to `rangeBytes`. Returns its end, clipped to the end of memory. */
  private beginRange(address: number, length: number): number {
    const end = Math.min(address + length, this.size);
    if (end - address > PAGE_SIZE) this.rangeBytes += end - address;
    return end;
  }

  /** Fills the parts of a range that lie in pages of the given kinds. */
  private fillPlane(
    plane: Plane,
    kinds: number,
    address: number,
    length: number,
    pattern: number,
  ): void {
    const end = this.beginRange(address, length);
    for (let from = address, to; from < end; from = to) {
      to = endInPage(from, end);
      const mayChange =
        plane === this.content ? this.prepareWrite(from, to) : this.prepareChange(from, to, kinds);
      if (mayChange) plane.fill(from, to, pattern);
    }
  }

  /** Calls `prepareChange` for a write of data to RAM, which also makes the bytes defined. */
  private prepareWrite(from: number, to: number): boolean {
    if (!this.prepareChange(from, to, PAGE.ram)) return false;
    this.masks?.define(from, to);
    return true;
  }

  /**
   * Tells watchpoints, checkpoints and caches that a range within one page is about to change.
   * Returns false instead if the page is of none of the given kinds.
   */
  private prepareChange(from: number, to: number, kinds: number): boolean {
    const page = from >>> PAGE_SHIFT;
    const flags = this.pageFlags[page] ?? 0;
    if (!(flags & kinds)) return false;
    if (this.watchpoints.length > 0) this.reportWatchpoints(from, to, WATCH_BITS.write);
    if (!(flags & PAGE.dirty)) this.markDirty(page);
    if (flags & (PAGE.hasCode | PAGE.hasWriteWatch)) this.invalidateCaches(from, to);
    return true;
  }

  private invalidateCaches(from: number, to: number): void {
    const bits = this.shadowPlane.bitsIn(from, to);
    if (bits & SHADOW.code) this.dropCode(from >>> PAGE_SHIFT);
    if (bits & SHADOW.writeWatch)
      for (const watch of this.writeWatches) watch.isTriggered ||= watch.overlaps(from, to - from);
  }

  private reportWatchpoints(from: number, to: number, bit: number): void {
    for (const range of this.watchpoints) {
      const { address, length, access = 'write' } = range;
      if (WATCH_BITS[access] & bit && from < address + length && to > address)
        this.onWatchpoint(range);
    }
  }

  private markWatchpoints(isOn: boolean): void {
    for (const { address, length, access = 'write' } of this.watchpoints) {
      const [end, bits] = [Math.min(address + length, this.size), WATCH_BITS[access]];
      if (address < end) this.shadowPlane.changeBits(address, end, bits, isOn ? bits : 0);
    }
  }

  private dropCode(page: number): void {
    if (!this.hasFlag(page, PAGE.hasCode)) return;
    this.setFlag(page, PAGE.hasCode, false);
    this.shadowPlane.changeBits(page * PAGE_SIZE, (page + 1) * PAGE_SIZE, SHADOW.code, 0);
    this.onCodeChange(page);
  }

  private markDirty(page: number): void {
    if (this.hasFlag(page, PAGE.saved)) this.shadowPages.run('clearSaved', page);
    this.setFlag(page, PAGE.dirty, true);
    this.dirtyPages.push(page);
  }

  private markSaved(page: number): void {
    this.setFlag(page, PAGE.dirty, false);
    this.setFlag(page, PAGE.saved, true);
    this.shadowPages.run('setSaved', page);
  }

  private hasFlag(page: number, flag: number): boolean {
    return ((this.pageFlags[page] ?? 0) & flag) !== 0;
  }

  private setFlag(page: number, flag: number, on: boolean): void {
    this.pageFlags[page] = ((this.pageFlags[page] ?? 0) & ~flag) | (on ? flag : 0);
  }
}

function bitsOf(permission: Permission): number {
  if (permission === 'none') return 0;
  if (permission === 'write') return SHADOW.writable;
  return permission === 'read' ? SHADOW.readable : READ_WRITE;
}

/** Returns the end of a range or of its first page, whichever comes first. */
function endInPage(from: number, end: number): number {
  return Math.min(end, from - (from & (PAGE_SIZE - 1)) + PAGE_SIZE);
}
