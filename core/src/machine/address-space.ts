/** This is guest memory as programs see it. Every access is checked against the shadow. */
import type { Memory } from '../abi/memory';
import { type Bus, EACH_BYTE, SHADOW } from '../cpu/bus';
import { VECTOR_COUNT, VECTOR_SIZE } from '../cpu/exceptions';
import type { Size } from '../cpu/instruction';
import type { WasmMemory } from '../cpu/wasm/host';
import { type AddressRange, DeviceMap } from './device-map';
import { Emitter } from './events';
import { checkedAccess, type SlowPath } from './fast-path';
import type { PagedMemory } from './paged-memory';
import { TrackedMemory } from './tracked-memory';

/** Below this lie the exception vectors, which a null pointer must neither read nor change. */
export const LOW_MEMORY_END = VECTOR_COUNT * VECTOR_SIZE;

const RETURN_ADDRESS = SHADOW.returnAddress * EACH_BYTE[4];

/** Describes an access that the shadow does not allow. */
export interface AccessFault {
  readonly address: number;
  readonly size: number;
  readonly isWrite: boolean;
  /** This is the address of its first forbidden byte. */
  readonly forbidden: number;
}

export interface MemoryEvents {
  fault: AccessFault;
  /** A write is about to change bytes that are marked as holding a return address. */
  returnAddressWrite: { readonly address: number; readonly size: number };
}

/** A range that may be read, but only after its owner has had the chance to fill it. */
export interface ReadTrap extends AddressRange {
  /** This gets the first byte of the range that is about to be read. */
  readonly onRead: (address: number) => void;
}

/** A forbidden access emits a `fault`. Outside low memory the access then happens anyway. */
export class AddressSpace implements Bus, SlowPath {
  readonly size: number;
  readonly addressMask: number;
  readonly hostMemory: WasmMemory;
  readonly data: DataView;
  readonly shadow: DataView;
  declare readonly read8: Memory['read8'];
  declare readonly read16: Memory['read16'];
  declare readonly read32: Memory['read32'];
  declare readonly write8: Memory['write8'];
  declare readonly write16: Memory['write16'];
  declare readonly write32: Memory['write32'];
  readonly definedness: TrackedMemory | null;
  /** This is checked too, but reading undefined bits through it is no use of them. */
  readonly copying: Memory;
  readonly devices: DeviceMap;
  readonly events = new Emitter<MemoryEvents>();
  onCodeChange: (page: number) => void = () => undefined;
  /** A trap is no part of the state. It fires only while the shadow, which is, has its bytes write-only. */
  private readonly readTraps = new Map<number, ReadTrap>();

  /** `raw` is the same memory without the checks, for the allocator and for views. */
  constructor(readonly raw: PagedMemory) {
    this.size = raw.size;
    this.addressMask = raw.addressMask;
    this.hostMemory = raw.hostMemory;
    this.data = raw.data;
    this.shadow = raw.shadow;
    this.devices = new DeviceMap(raw.regions);
    raw.onCodeChange = (page) => this.onCodeChange(page);
    const access = (this.copying = checkedAccess(raw, this));
    this.definedness = raw.masks && new TrackedMemory(raw, raw.masks, access);
    Object.assign(this, this.definedness?.hostAccess() ?? access);
  }

  /** Reads a range as one access. */
  readBytes(address: number, length: number): Uint8Array {
    const at = this.raw.physical(address);
    this.definedness?.useRange(at, length);
    return this.readRange(at, length);
  }

  /** Writes a range as one access. */
  writeBytes(address: number, bytes: Uint8Array): void {
    const at = this.raw.physical(address);
    if (this.checkAccess(at, bytes.length, true)) this.raw.writeBytes(at, bytes);
  }

  /** Copies as one read and then one write. Undefined bits are copied too, which is no use of them. */
  copy(source: number, destination: number, length: number): void {
    const { raw } = this;
    const from = raw.physical(source);
    const to = raw.physical(destination);
    const isAllowed = raw.firstForbidden(from, length, false) === null;
    const undefinedBytes = isAllowed ? this.definedness?.runsIn(from, length) : null;
    const needsNoBuffer = isAllowed && Math.abs(to - from) >= length;
    if (needsNoBuffer) raw.announceRead(from, length);
    this.writeBytes(to, needsNoBuffer ? raw.viewOf(from, length) : this.readRange(from, length));
    if (undefinedBytes) this.definedness?.copyRuns(undefinedBytes, from, to, length);
  }

  /** Sends every read of a range down the slow path, where its owner hears of it first. */
  trapReads(trap: ReadTrap): void {
    this.readTraps.set(trap.start, trap);
    this.raw.protect(trap.start, trap.size, 'write');
  }

  fetch(address: number): number | null {
    const at = this.raw.physical(address);
    return this.raw.firstForbidden(at, 2, false) === null ? this.data.getUint16(at) : null;
  }

  readVector(address: number): number {
    return this.raw.read32(address);
  }

  watchCode(address: number, length: number): void {
    this.raw.watchCode(address, length);
  }

  markReturnAddress(slot: number, on: boolean): void {
    const at = this.raw.physical(slot);
    if (at >= this.size) return;
    const others = this.shadow.getInt32(at) & ~RETURN_ADDRESS;
    this.shadow.setInt32(at, on ? others | RETURN_ADDRESS : others);
  }

  readSlowly(at: number, size: Size): number {
    const register = this.devices.read(at, size);
    if (register !== null) return register;
    return this.checkAccess(at, size, false) ? this.raw.read(at, size) : 0;
  }

  writeSlowly(at: number, size: Size, value: number): void {
    if (this.devices.write(at, size, value)) return;
    if (!this.checkAccess(at, size, true)) return;
    if (size === 4) this.raw.write32(at, value);
    else this.raw.write(at, size, value);
  }

  private readRange(at: number, length: number): Uint8Array {
    const bytes = this.raw.readBytes(at, length);
    return this.checkAccess(at, length, false) ? bytes : bytes.fill(0);
  }

  /** Reports the access if it is forbidden. Returns whether it should be carried out. */
  checkAccess(address: number, size: number, isWrite: boolean): boolean {
    const forbidden = this.raw.firstForbidden(address, size, isWrite);
    if (!isWrite) this.raw.announceRead(address, size);
    if (isWrite && this.raw.shadowBitsIn(address, size) & SHADOW.returnAddress)
      this.events.emit('returnAddressWrite', { address, size });
    if (forbidden === null) return true;
    const trap = isWrite ? null : this.readTrapAt(forbidden);
    if (trap) {
      trap.onRead(forbidden);
      const end = trap.start + trap.size;
      return end >= address + size || this.checkAccess(end, address + size - end, false);
    }
    this.events.emit('fault', { address, size, isWrite, forbidden });
    return forbidden >= LOW_MEMORY_END;
  }

  private readTrapAt(address: number): ReadTrap | null {
    for (const trap of this.readTraps.values())
      if (address >= trap.start && address < trap.start + trap.size)
        return this.raw.isWritable(address) ? trap : null;
    return null;
  }
}
