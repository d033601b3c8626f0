/** Guest memory as programs see it: every access is checked against the shadow. */
import { type Bus, EACH_BYTE, SHADOW, WRITE_TEST } from '../cpu/bus';
import { VECTOR_COUNT, VECTOR_SIZE } from '../cpu/exceptions';
import type { Size } from '../cpu/instruction';
import type { WasmMemory } from '../cpu/wasm/host';
import type { PagedMemory } from './paged-memory';

/** Below this lie the exception vectors, which a null pointer must neither read nor change. */
export const LOW_MEMORY_END = VECTOR_COUNT * VECTOR_SIZE;

function inEachSize(bits: number): [byte: number, word: number, long: number] {
  return [bits * EACH_BYTE[1], bits * EACH_BYTE[2], bits * EACH_BYTE[4]];
}

const [READ_8, READ_16, READ_32] = inEachSize(SHADOW.readable);
const [WRITE_8, WRITE_16, WRITE_32] = inEachSize(SHADOW.writable);
const [TEST_8, TEST_16, TEST_32] = inEachSize(WRITE_TEST);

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
export class AddressSpace implements Bus {
  readonly size: number;
  readonly addressMask: number;
  readonly hostMemory: WasmMemory;
  readonly data: DataView;
  readonly shadow: DataView;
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
  }

  // These six are written out in full, since every field of every struct goes through them.
  read8(address: number): number {
    const at = (address & this.addressMask) >>> 0;
    const isPlain = at < this.size && (this.shadow.getInt8(at) & READ_8) === READ_8;
    return isPlain ? this.data.getUint8(at) : this.readSlowly(at, 1);
  }

  read16(address: number): number {
    const at = (address & this.addressMask) >>> 0;
    const isPlain = at < this.size && (this.shadow.getInt16(at, true) & READ_16) === READ_16;
    return isPlain ? this.data.getUint16(at) : this.readSlowly(at, 2);
  }

  read32(address: number): number {
    const at = (address & this.addressMask) >>> 0;
    const isPlain = at < this.size && (this.shadow.getInt32(at, true) & READ_32) === READ_32;
    return isPlain ? this.data.getUint32(at) : this.readSlowly(at, 4);
  }

  write8(address: number, value: number): void {
    const at = (address & this.addressMask) >>> 0;
    const isPlain = at < this.size && (this.shadow.getInt8(at) & TEST_8) === WRITE_8;
    if (isPlain) this.data.setInt8(at, value);
    else this.writeSlowly(at, 1, value);
  }

  write16(address: number, value: number): void {
    const at = (address & this.addressMask) >>> 0;
    const isPlain = at < this.size && (this.shadow.getInt16(at, true) & TEST_16) === WRITE_16;
    if (isPlain) this.data.setInt16(at, value);
    else this.writeSlowly(at, 2, value);
  }

  write32(address: number, value: number): void {
    const at = (address & this.addressMask) >>> 0;
    const isPlain = at < this.size && (this.shadow.getInt32(at, true) & TEST_32) === WRITE_32;
    if (isPlain) this.data.setInt32(at, value);
    else this.writeSlowly(at, 4, value);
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

  fetch(address: number): number | null {
    const at = this.raw.physical(address);
    const isReadable = at < this.size && (this.shadow.getInt16(at) & READ_16) === READ_16;
    return isReadable ? this.data.getUint16(at) : null;
  }

  readVector(address: number): number {
    return this.raw.read32(address);
  }

  watchCode(address: number, length: number): void {
    this.raw.watchCode(address, length);
  }

  private readSlowly(at: number, size: Size): number {
    const register = this.peripheral?.read(at, size) ?? null;
    if (register !== null) return register;
    return this.admits(at, size, false) ? this.raw.read(at, size) : 0;
  }

  private writeSlowly(at: number, size: Size, value: number): void {
    if (this.peripheral?.write(at, size, value)) return;
    if (this.admits(at, size, true)) this.raw.write(at, size, value);
  }

  /** Reports a forbidden access, and says whether it may go on. */
  private admits(address: number, size: number, isWrite: boolean): boolean {
    const forbidden = this.raw.firstForbidden(address, size, isWrite);
    if (forbidden === null) return true;
    this.onFault({ address, size, isWrite, forbidden });
    return forbidden >= LOW_MEMORY_END;
  }
}
