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
  readonly read8: Bus['read8'];
  readonly read16: Bus['read16'];
  readonly read32: Bus['read32'];
  readonly write8: Bus['write8'];
  readonly write16: Bus['write16'];
  readonly write32: Bus['write32'];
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

    // Every field of every struct goes through these. V8 builds a closure's constants into code.
    const { size, addressMask, data, shadow } = raw;
    this.read8 = (address) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt8(at) & READ_8) === READ_8) return data.getUint8(at);
      return this.readSlowly(at, 1);
    };
    this.read16 = (address) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt16(at, true) & READ_16) === READ_16) return data.getUint16(at);
      return this.readSlowly(at, 2);
    };
    this.read32 = (address) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt32(at, true) & READ_32) === READ_32) return data.getUint32(at);
      return this.readSlowly(at, 4);
    };
    this.write8 = (address, value) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt8(at) & TEST_8) === WRITE_8) data.setInt8(at, value);
      else this.writeSlowly(at, 1, value);
    };
    this.write16 = (address, value) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt16(at, true) & TEST_16) === WRITE_16) data.setInt16(at, value);
      else this.writeSlowly(at, 2, value);
    };
    this.write32 = (address, value) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt32(at, true) & TEST_32) === WRITE_32) data.setInt32(at, value);
      else this.writeSlowly(at, 4, value);
    };
  }

  /** Reads longs, each as an access of its own, into the start of an array. */
  readLongs(address: number, into: Int32Array, count: number): void {
    const { data } = this;
    const at = this.raw.physical(address);
    if (this.arePlain(at, count, READ_32, READ_32))
      for (let n = 0; n < count; n++) into[n] = data.getInt32(at + n * 4);
    else for (let n = 0; n < count; n++) into[n] = this.read32(address + n * 4);
  }

  writeLongs(address: number, from: Int32Array, count: number): void {
    const { data } = this;
    const at = this.raw.physical(address);
    if (this.arePlain(at, count, TEST_32, WRITE_32))
      for (let n = 0; n < count; n++) data.setInt32(at + n * 4, from[n] ?? 0);
    else for (let n = 0; n < count; n++) this.write32(address + n * 4, from[n] ?? 0);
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

  private arePlain(at: number, longs: number, tested: number, wanted: number): boolean {
    const { shadow } = this;
    const end = at + longs * 4;
    if (end > this.size) return false;
    let wrong = 0;
    for (; at < end; at += 4) wrong |= shadow.getInt32(at, true) ^ wanted;
    return (wrong & tested) === 0;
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
