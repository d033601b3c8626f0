import { ULONG } from '../../../abi/types';
import { FormatError } from '../../format-error';
import { type Block, BLOCK_TYPE, type BlockReader, checkBlock, FIELD } from './blocks';
import type { FfsFeatures, Header } from './headers';

/** The old file system starts each data block with a header. */
const OLD_DATA_START = FIELD.table * ULONG.size;

/** Returns how many bytes of a file each data block holds. */
export function payloadSize(blockSize: number, { isFast }: FfsFeatures): number {
  return blockSize - (isFast ? 0 : OLD_DATA_START);
}

/** Reads the contents of one file, and follows its extension blocks only as far as is needed. */
export class FileData {
  /** The file's header block, followed by the extension blocks that have been read so far. */
  private readonly lists: Block[];
  private readonly seen = new Set<number>();
  private readonly payload: number;

  constructor(
    private readonly blocks: BlockReader,
    private readonly features: FfsFeatures,
    private readonly file: Header,
  ) {
    this.lists = [file.block];
    this.payload = payloadSize(blocks.extent.blockSize, features);
  }

  read(position: number, length: number): Uint8Array {
    const end = Math.min(position + length, this.file.size);
    if (end <= position) return new Uint8Array();
    // The last block is looked up first, so that a corrupt size fails before memory is allocated.
    const last = Math.floor((end - 1) / this.payload);
    this.keyOf(last);
    const bytes = new Uint8Array(end - position);
    for (let at = position; at < end;) {
      for (const data of this.runFrom(Math.floor(at / this.payload), last)) {
        const skip = at % this.payload;
        const part = data.subarray(skip, skip + end - at);
        bytes.set(part, at - position);
        at += part.length;
      }
    }
    return bytes;
  }

  /** Reads the file's blocks from `first` towards `last`, as far as they follow each other on the disk. */
  private runFrom(first: number, last: number): Uint8Array[] {
    const what = `the data of "${this.file.name}"`;
    const key = this.keyOf(first);
    let count = 1;
    while (first + count <= last && this.keyOf(first + count) === key + count) count++;
    return this.blocks
      .run(key, count, what)
      .map((block) =>
        this.features.isFast
          ? block.bytes
          : checkBlock(block, BLOCK_TYPE.DATA, what).bytes.subarray(OLD_DATA_START),
      );
  }

  private keyOf(index: number): number {
    const { tableSize } = this.file.block;
    const list = this.listAt(Math.floor(index / tableSize));
    const key = list?.long(FIELD.tableEnd - 1 - (index % tableSize));
    if (key) return key;
    const { name, size } = this.file;
    throw new FormatError(`"${name}" has too few blocks for its size of ${size} bytes`);
  }

  private listAt(position: number): Block | undefined {
    const { lists, seen, file } = this;
    while (lists.length <= position) {
      const key = lists.at(-1)?.long(FIELD.extension);
      if (!key) break;
      if (seen.has(key))
        throw new FormatError(`the block list of "${file.name}" has a loop at block ${key}`);
      lists.push(this.blocks.checked(key, BLOCK_TYPE.LIST, `the block list of "${file.name}"`));
      seen.add(key);
    }
    return lists[position];
  }
}
