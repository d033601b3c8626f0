/** The bytes of guest memory and their shadow, read and written without any checks. */
import type { Memory } from '../abi/memory';
import { EACH_BYTE, PAGE_SHIFT, PAGE_SIZE, SHADOW } from '../cpu/bus';
import type { Size } from '../cpu/instruction';

/** Starts and ends on a page boundary. */
export interface MemoryRegion {
  readonly start: number;
  readonly size: number;
  readonly kind: 'ram' | 'rom';
}

export type Permission = 'none' | 'read' | 'read-write';

interface PageImage {
  readonly data: Uint8Array;
  readonly permissions: Uint8Array;
}

/** The pages that were ever touched. Checkpoints share the images of unchanged ones. */
export type MemoryState = ReadonlyMap<number, PageImage>;

export interface WatchedRange {
  readonly address: number;
  readonly length: number;
}

type RangeAction = (from: number, to: number) => void;

const PERMISSION_BITS: Readonly<Record<Permission, number>> = {
  none: 0,
  read: SHADOW.readable,
  'read-write': SHADOW.readable | SHADOW.writable,
};
const PAGE = { dirty: 1, hasCode: 2, ram: 4, rom: 8 } as const;

/**
 * One flat buffer covers every region, and the host commits only the pages that get used. Where
 * there is no memory, reads give zero. Writes change only RAM.
 */
export class PagedMemory implements Memory {
  readonly size: number;
  readonly data: DataView;
  readonly shadow: DataView;
  onCodeChange: (page: number) => void = () => undefined;
  /** Told before any byte of a watched range is written, by whomever. */
  onWatchedWrite: (range: WatchedRange) => void = () => undefined;

  private watched: readonly WatchedRange[] = [];
  private readonly bytes: Uint8Array;
  private readonly shadowBytes: Uint8Array;
  private readonly pageFlags: Uint8Array;
  private readonly dirtyPages: number[] = [];
  /** What each page held at the last save or restore. */
  private images = new Map<number, PageImage>();

  constructor(
    readonly regions: readonly MemoryRegion[],
    readonly addressMask: number,
  ) {
    this.size = Math.max(...regions.map(({ start, size }) => start + size));
    this.bytes = new Uint8Array(this.size + PAGE_SIZE);
    this.shadowBytes = new Uint8Array(this.size + PAGE_SIZE);
    this.data = new DataView(this.bytes.buffer);
    this.shadow = new DataView(this.shadowBytes.buffer);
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
    const at = this.physical(address);
    return at < this.size ? this.data.getUint8(at) : 0;
  }

  read16(address: number): number {
    return (this.read8(address) << 8) | this.read8(address + 1);
  }

  read32(address: number): number {
    const at = this.physical(address);
    if (at + 4 <= this.size) return this.data.getUint32(at);
    return ((this.read16(at) << 16) | this.read16(at + 2)) >>> 0;
  }

  read(address: number, size: Size): number {
    if (size === 4) return this.read32(address);
    return size === 2 ? this.read16(address) : this.read8(address);
  }

  write8(address: number, value: number): void {
    const at = this.physical(address);
    if (!this.hasFlag(at >>> PAGE_SHIFT, PAGE.ram)) return;
    this.prepareChange(at, at + 1);
    this.bytes[at] = value;
  }

  write16(address: number, value: number): void {
    this.write(address, 2, value);
  }

  write32(address: number, value: number): void {
    this.write(address, 4, value);
  }

  write(address: number, size: Size, value: number): void {
    for (let offset = 0; offset < size; offset++) {
      this.write8(address + offset, value >> ((size - 1 - offset) * 8));
    }
  }

  /** A copy of a range. A wild length is cut off soon after memory ends. */
  readBytes(address: number, length: number): Uint8Array {
    const region = length > PAGE_SIZE ? this.regionAt(address) : undefined;
    const available = region ? region.start + region.size - address : 0;
    const bytes = new Uint8Array(Math.min(length, available + PAGE_SIZE));
    bytes.set(this.bytes.subarray(address, address + bytes.length));
    return bytes;
  }

  writeBytes(address: number, bytes: Uint8Array): void {
    this.change(address, bytes.length, PAGE.ram, (from, to) => {
      this.bytes.set(bytes.subarray(from - address, to - address), from);
    });
  }

  /** Fills a range with a repeated long, which is aligned to the addresses. */
  fill(address: number, length: number, pattern: number): void {
    this.change(address, length, PAGE.ram, (from, to) => {
      for (let at = from; at < to;) {
        if (at % 4 === 0 && at + 4 <= to) {
          this.data.setUint32(at, pattern);
          at += 4;
        } else {
          this.bytes[at] = pattern >> (24 - (at % 4) * 8);
          at++;
        }
      }
    });
  }

  loadRom(address: number, image: Uint8Array): void {
    this.protect(address, image.length, 'read');
    this.bytes.set(image, address);
  }

  protect(address: number, length: number, permission: Permission): void {
    this.change(address, length, PAGE.ram | PAGE.rom, (from, to) => {
      this.shadowBytes.fill(PERMISSION_BITS[permission], from, to);
    });
    if (this.watched.length > 0) this.markWatched(SHADOW.watched);
  }

  /** The first byte of a range that may not be read, or written; null if there is none. */
  firstForbidden(address: number, length: number, isWrite: boolean): number | null {
    const needed = isWrite ? SHADOW.writable : SHADOW.readable;
    for (let at = address; at < address + length; at++) {
      if (at >= this.size || !(this.shadow.getUint8(at) & needed)) return at;
    }
    return null;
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

  watchWrites(ranges: readonly WatchedRange[]): void {
    this.markWatched(0);
    this.watched = ranges;
    this.markWatched(SHADOW.watched);
  }

  save(): MemoryState {
    for (const page of this.dirtyPages.splice(0)) {
      const data = this.readBytes(page * PAGE_SIZE, PAGE_SIZE);
      const permissions = this.shadowPage(page).slice();
      changeBits(permissions, PERMISSION_BITS['read-write'], 0);
      this.images.set(page, { data, permissions });
      this.markSaved(page);
    }
    return new Map(this.images);
  }

  restore(state: MemoryState): void {
    const dirty = this.dirtyPages.splice(0);
    const blank = new Uint8Array(PAGE_SIZE);
    for (const page of new Set([...dirty, ...this.images.keys(), ...state.keys()])) {
      const image = state.get(page);
      if (image === this.images.get(page) && !this.hasFlag(page, PAGE.dirty)) continue;
      this.dropCode(page);
      this.bytes.set(image?.data ?? blank, page * PAGE_SIZE);
      this.shadowBytes.set(image?.permissions ?? blank, page * PAGE_SIZE);
      this.markSaved(page);
    }
    this.images = new Map(state);
    this.markWatched(SHADOW.watched);
  }

  /** Changes, page by page, the parts of a range that lie in pages of the given kinds. */
  private change(address: number, length: number, kinds: number, action: RangeAction): void {
    const end = Math.min(address + length, this.size);
    for (let from = address; from < end;) {
      const page = from >>> PAGE_SHIFT;
      const to = Math.min(end, (page + 1) * PAGE_SIZE);
      if (this.hasFlag(page, kinds)) {
        this.prepareChange(from, to);
        action(from, to);
      }
      from = to;
    }
  }

  /** Tells checkpoints and the code cache that a range within one page is about to change. */
  private prepareChange(from: number, to: number): void {
    const page = from >>> PAGE_SHIFT;
    if (this.watched.length > 0) this.reportWatched(from, to);
    if (!this.hasFlag(page, PAGE.dirty)) {
      this.setFlag(page, PAGE.dirty, true);
      this.dirtyPages.push(page);
      changeBits(this.shadowPage(page), ~SHADOW.saved, 0);
    }
    for (let at = from; at < to && this.hasFlag(page, PAGE.hasCode); at++) {
      if (this.shadow.getUint8(at) & SHADOW.code) this.dropCode(page);
    }
  }

  private reportWatched(from: number, to: number): void {
    for (const range of this.watched)
      if (from < range.address + range.length && to > range.address) this.onWatchedWrite(range);
  }

  private markWatched(bit: number): void {
    for (const { address, length } of this.watched) {
      for (let at = address; at < Math.min(address + length, this.size); at++)
        this.shadow.setUint8(at, (this.shadow.getUint8(at) & ~SHADOW.watched) | bit);
    }
  }

  private dropCode(page: number): void {
    if (!this.hasFlag(page, PAGE.hasCode)) return;
    this.setFlag(page, PAGE.hasCode, false);
    changeBits(this.shadowPage(page), ~SHADOW.code, 0);
    this.onCodeChange(page);
  }

  private markSaved(page: number): void {
    this.setFlag(page, PAGE.dirty, false);
    changeBits(this.shadowPage(page), ~0, SHADOW.saved);
  }

  private shadowPage(page: number): Uint8Array {
    return this.shadowBytes.subarray(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  }

  private hasFlag(page: number, flag: number): boolean {
    return ((this.pageFlags[page] ?? 0) & flag) !== 0;
  }

  private setFlag(page: number, flag: number, on: boolean): void {
    this.pageFlags[page] = ((this.pageFlags[page] ?? 0) & ~flag) | (on ? flag : 0);
  }
}

/** Keeps some bits of every byte in a page and sets others, a long at a time. */
function changeBits(page: Uint8Array, keep: number, set: number): void {
  const longs = new Int32Array(page.buffer, page.byteOffset, page.length / 4);
  const kept = (keep & 0xff) * EACH_BYTE[4];
  const added = set * EACH_BYTE[4];
  for (let index = 0; index < longs.length; index++) {
    longs[index] = ((longs[index] ?? 0) & kept) | added;
  }
}
