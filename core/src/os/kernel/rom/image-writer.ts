import { encodeLatin1, type Memory } from '../../../abi/memory';
import type { Struct, StructType } from '../../../abi/struct';

/** Lays out a memory image from its start, and lets struct views fill it in. */
export class ImageWriter implements Memory {
  private readonly view: DataView;
  private used = 0;

  constructor(
    private readonly start: number,
    capacity: number,
  ) {
    this.view = new DataView(new ArrayBuffer(capacity));
  }

  /** Returns the address of whatever comes next. */
  get here(): number {
    return this.start + this.used;
  }

  get bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.used);
  }

  /** Leaves room, and keeps what follows word-aligned. */
  reserve(size: number): number {
    const address = this.here;
    this.used += size + (size % 2);
    return address;
  }

  struct<T extends Struct>(type: StructType<T>): T {
    return new type(this, this.reserve(type.size));
  }

  word(value: number): void {
    this.write16(this.reserve(2), value);
  }

  long(value: number): void {
    this.write32(this.reserve(4), value);
  }

  string(text: string): number {
    const address = this.reserve(text.length + 1);
    this.bytes.set(encodeLatin1(text), address - this.start);
    return address;
  }

  read8(address: number): number {
    return this.view.getUint8(address - this.start);
  }

  read16(address: number): number {
    return this.view.getUint16(address - this.start);
  }

  read32(address: number): number {
    return this.view.getUint32(address - this.start);
  }

  write8(address: number, value: number): void {
    this.view.setUint8(address - this.start, value);
  }

  write16(address: number, value: number): void {
    this.view.setUint16(address - this.start, value);
  }

  write32(address: number, value: number): void {
    this.view.setUint32(address - this.start, value);
  }
}
