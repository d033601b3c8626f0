import { ByteReader } from '../../formats/byte-reader';
import { FormatError } from '../../formats/format-error';
import { decodeName } from '../../formats/string-table';

const MORE = 0x80;
const SIGN = 0x40;
/** Ten bytes are enough for 64 bits. */
const MAX_LEB_LENGTH = 10;

/** A ByteReader that also reads DWARF's variable-length values. */
export class DwarfCursor extends ByteReader {
  unsigned(): number {
    return this.leb128(false);
  }

  signed(): number {
    return this.leb128(true);
  }

  /** Reads a constant that may have more bits than a number holds. */
  exact(isSigned: boolean): bigint {
    const start = this.position;
    this.unsigned();
    const groups = this.data.subarray(start, this.position);
    const value = groups.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & ~MORE), 0n);
    return isSigned ? BigInt.asIntN(groups.length * 7, value) : value;
  }

  /** Returns a cursor that reads on from here by itself. */
  copy(): DwarfCursor {
    const copy = new DwarfCursor(this.data);
    copy.position = this.position;
    return copy;
  }

  string(): string {
    return this.takeString().restAsText();
  }

  /** Skips a string and its final zero, and returns a cursor over its characters. */
  takeString(): DwarfCursor {
    const start = this.position;
    while (this.byte() !== 0);
    const length = this.position - 1 - start;
    this.position = start;
    const characters = this.take(length);
    this.byte();
    return characters;
  }

  /** Decodes the remaining bytes, and leaves the position as it is. */
  restAsText(): string {
    return decodeName(this.data.subarray(this.position));
  }

  /** Skips `length` bytes and returns a cursor over them, which counts positions as this one does. */
  take(length: number): DwarfCursor {
    const start = this.position;
    this.bytes(length);
    const part = new DwarfCursor(this.data.subarray(0, this.position));
    part.position = start;
    return part;
  }

  private leb128(isSigned: boolean): number {
    let value = 0;
    for (let index = 0, weight = 1; index < MAX_LEB_LENGTH; index++, weight *= MORE) {
      const byte = this.byte();
      if (byte & MORE) value += (byte - MORE) * weight;
      else return value + (isSigned && byte & SIGN ? byte - MORE : byte) * weight;
    }
    throw new FormatError('a number in its debug data has no end');
  }
}
