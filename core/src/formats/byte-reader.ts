import { decodeLatin1 } from '../abi/memory';
import { FormatError } from './format-error';

/** Reads big-endian data in order, and refuses to read past its end. */
export class ByteReader {
  position = 0;
  /** Names the part that is being read, for the error message if the data ends too soon. */
  context = 'the header';
  private readonly view: DataView;

  constructor(protected readonly data: Uint8Array) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  get remaining(): number {
    return this.data.length - this.position;
  }

  byte(): number {
    return this.view.getUint8(this.advance(1));
  }

  word(): number {
    return this.view.getUint16(this.advance(2));
  }

  long(): number {
    return this.view.getUint32(this.advance(4));
  }

  words(count: number): number[] {
    return Array.from({ length: count }, () => this.word());
  }

  longs(count: number): number[] {
    return Array.from({ length: count }, () => this.long());
  }

  seek(position: number): void {
    this.position = 0;
    this.advance(position);
  }

  bytes(count: number): Uint8Array {
    return this.data.subarray(this.advance(count), this.position);
  }

  /** Reads Latin-1 text that is padded with zeros to fill `count` bytes. */
  text(count: number): string {
    const bytes = this.bytes(count);
    const end = bytes.indexOf(0);
    return decodeLatin1(end < 0 ? bytes : bytes.subarray(0, end));
  }

  private advance(count: number): number {
    if (count > this.remaining) {
      const { length } = this.data;
      throw new FormatError(
        `the file is cut short: it ends after ${length} bytes, in ${this.context}`,
      );
    }
    return (this.position += count) - count;
  }
}
