/** Reads the blocks of OFS and FFS volumes. As in AmigaDOS, a block's number is called its key. */
import { ULONG } from '../../../abi/types';
import { decodeLatin1 } from '../../../abi/memory';
import { FormatError } from '../../format-error';
import { type ImageSource, readExactly, sumOfLongs, viewOf } from '../image-source';
import type { Extent } from '../partitions';

export const BLOCK_TYPE = { HEADER: 2, DATA: 8, LIST: 16, COMMENT: 64 } as const;

/** Positions are in longs. A negative one counts from the end, as blocks come in several sizes. */
export const FIELD = {
  type: 0,
  ownKey: 1,
  checksum: 5,
  /** A directory's hash table, a file's data blocks from last to first, or a soft link's path. */
  table: 6,
  tableEnd: -50,
  owner: -49,
  protection: -48,
  size: -47,
  comment: -46,
  date: -23,
  name: -20,
  linkTarget: -11,
  hashChain: -4,
  parent: -3,
  extension: -2,
  subtype: -1,
} as const;

export const ROOT_FIELD = {
  bitmapFlag: -50,
  bitmaps: -49,
  bitmapExtension: -24,
  created: -7,
} as const;

/** With long names, the comment follows the name and may move to a block of its own. */
export const LONG_NAME_FIELD = { name: -46, commentBlock: -18, date: -15 } as const;

const TICKS_PER_MINUTE = 3000;
const MINUTES_PER_DAY = 1440;

export class Block {
  private readonly view: DataView;

  constructor(
    readonly key: number,
    readonly bytes: Uint8Array,
  ) {
    this.view = viewOf(bytes);
  }

  /** The number of longs in the block's hash table or list of data blocks. */
  get tableSize(): number {
    return (this.offsetOf(FIELD.tableEnd) - this.offsetOf(FIELD.table)) / ULONG.size;
  }

  /** An ST_ type. */
  get subtype(): number {
    return this.long(FIELD.subtype) | 0;
  }

  offsetOf(field: number): number {
    return field * ULONG.size + (field < 0 ? this.bytes.length : 0);
  }

  long(field: number): number {
    return this.view.getUint32(this.offsetOf(field));
  }

  longs(from: number, to: number): number[] {
    const length = (this.offsetOf(to) - this.offsetOf(from)) / ULONG.size;
    return Array.from({ length }, (_, index) => this.long(from + index));
  }

  /** Reads the BCPL string that starts `skip` bytes into a field. */
  text(field: number, maxLength: number, skip = 0): string {
    const start = this.offsetOf(field) + skip + 1;
    const length = Math.min(this.bytes[start - 1] ?? 0, maxLength);
    return decodeLatin1(this.bytes.subarray(start, start + length));
  }

  /** Reads a DateStamp, and returns it in fiftieths of a second since 1978. */
  date(field: number): number {
    const [days = 0, minute = 0, tick = 0] = this.longs(field, field + 3).map((each) => each | 0);
    return Math.max(0, (days * MINUTES_PER_DAY + minute) * TICKS_PER_MINUTE + tick);
  }
}

/** Reads the blocks of one partition. `what` names a block in errors, as in "the root block". */
export class BlockReader {
  constructor(
    private readonly source: ImageSource,
    readonly extent: Extent,
  ) {}

  /** Reads blocks that follow each other, in one read of the source. */
  run(first: number, count: number, what: string): Block[] {
    const { offset, blockSize, blocks } = this.extent;
    if (first < 1 || first + count > blocks) {
      const key = first < 1 ? first : Math.max(first, blocks);
      throw new FormatError(`${what} is said to be block ${key}, which is outside the volume`);
    }
    const bytes = readExactly(this.source, offset + first * blockSize, count * blockSize);
    return Array.from(
      { length: count },
      (_, at) => new Block(first + at, bytes.subarray(at * blockSize, (at + 1) * blockSize)),
    );
  }

  unchecked(key: number, what: string): Block {
    return this.run(key, 1, what)[0] as Block;
  }

  checked(key: number, type: number, what: string): Block {
    return checkBlock(this.unchecked(key, what), type, what);
  }
}

export function checkBlock(block: Block, type: number, what: string): Block {
  if (sumOfLongs(block.bytes) !== 0)
    throw new FormatError(`${what}, block ${block.key}, has a bad checksum`);
  if (block.long(FIELD.type) !== type)
    throw new FormatError(`${what}, block ${block.key}, is the wrong type of block`);
  return block;
}
