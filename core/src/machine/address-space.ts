/** Guest memory as programs see it: every access is checked against the shadow. */
import type { Memory } from '../abi/memory';
import type { Bus } from '../cpu/bus';
import { VECTOR_COUNT, VECTOR_SIZE } from '../cpu/exceptions';
import type { Size } from '../cpu/instruction';
import type { WasmMemory } from '../cpu/wasm/host';
import type { PagedMemory } from './paged-memory';
import { checkedAccess, type SlowAccess } from './fast-path';

/** Below this lie the exception vectors, which a null pointer must neither read nor change. */
export const LOW_MEMORY_END = VECTOR_COUNT * VECTOR_SIZE;

/** An access that the shadow does not allow. */
export interface AccessFault {
  readonly address: number;
  readonly size: number;
  readonly isWrite: boolean;
  /** The first of its bytes that is forbidden. */
  readonly forbidden: number;
}

/** Registers at addresses where there is no memory. */
export interface Peripheral {
  /** Null, or false, if no register answers. */
  read(address: number, size: Size): number | null;
  write(address: number, size: Size, value: number): boolean;
}

/** A forbidden access is reported to `onFault`. Outside low memory it then happens anyway. */
export class AddressSpace implements Bus, SlowAccess {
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
  peripheral: Peripheral | null = null;
  onFault: (fault: AccessFault) => void = () => undefined;
  onCodeChange: (page: number) => void = () => undefined;

  /** `raw` is the same memory without the checks, for the allocator and for views. */
  constructor(readonly raw: PagedMemory) {
    this.size = raw.size;
    this.addressMask = raw.addressMask;
    this.hostMemory = raw.hostMemory;
    this.data = raw.data;
    this.shadow = raw.shadow;
    raw.onCodeChange = (page) => this.onCodeChange(page);
    Object.assign(this, checkedAccess(raw, this));
  }

  /** Reads a range as one access. */
  readBytes(address: number, length: number): Uint8Array {
    const at = this.raw.physical(address);
    const bytes = this.raw.readBytes(at, length);
    return this.admits(at, length, false) ? bytes : bytes.fill(0);
  }

  /** Writes a range as one access. */
  writeBytes(address: number, bytes: Uint8Array): void {
    const at = this.raw.physical(address);
    if (this.admits(at, bytes.length, true)) this.raw.writeBytes(at, bytes);
  }

  /** One read and then one write. Ranges that lie apart need no buffer between them. */
  copy(source: number, destination: number, length: number): void {
    const { raw } = this;
    const from = raw.physical(source);
    const isApart = Math.abs(raw.physical(destination) - from) >= length;
    const isPlain = isApart && raw.firstForbidden(from, length, false) === null;
    this.writeBytes(destination, isPlain ? raw.viewOf(from, length) : this.readBytes(from, length));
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

  readSlowly(at: number, size: Size): number {
    const register = this.peripheral?.read(at, size) ?? null;
    if (register !== null) return register;
    return this.admits(at, size, false) ? this.raw.read(at, size) : 0;
  }

  writeSlowly(at: number, size: Size, value: number): void {
    if (this.peripheral?.write(at, size, value)) return;
    if (!this.admits(at, size, true)) return;
    if (size === 4) this.raw.write32(at, value);
    else this.raw.write(at, size, value);
  }

  /** Reports a forbidden access, and says whether it may go on. */
  private admits(address: number, size: number, isWrite: boolean): boolean {
    const forbidden = this.raw.firstForbidden(address, size, isWrite);
    if (forbidden === null) return true;
    this.onFault({ address, size, isWrite, forbidden });
    return forbidden >= LOW_MEMORY_END;
  }
}
