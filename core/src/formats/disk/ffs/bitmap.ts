import { ULONG } from '../../../abi/types';
import { FormatError } from '../../format-error';
import { sumOfLongs } from '../image-source';
import { type Block, type BlockReader, ROOT_FIELD } from './blocks';

const BITS_PER_LONG = 32;
/** In an extension block, the last long leads to the next. */
const NEXT_EXTENSION = -1;

function* bitmapKeys(blocks: BlockReader, root: Block): Generator<number> {
  yield* root.longs(ROOT_FIELD.bitmaps, ROOT_FIELD.bitmapExtension);
  for (let key = root.long(ROOT_FIELD.bitmapExtension); key;) {
    const extension = blocks.unchecked(key, 'the list of bitmap blocks');
    yield* extension.longs(0, NEXT_EXTENSION);
    key = extension.long(NEXT_EXTENSION);
  }
}

function popCount(value: number): number {
  const pairs = value - ((value >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Each bitmap block has a checksum, and then a bit that is set for each free block. */
export function countFreeBlocks(blocks: BlockReader, root: Block): number {
  if (!root.long(ROOT_FIELD.bitmapFlag)) throw new FormatError('the bitmap is not validated');
  const seen = new Set<number>();
  let left = blocks.extent.blocks - blocks.extent.reserved;
  let free = 0;
  for (const key of bitmapKeys(blocks, root)) {
    if (seen.has(key)) throw new FormatError(`the bitmap has a loop at block ${key}`);
    seen.add(key);
    const bitmap = blocks.unchecked(key, 'the bitmap');
    if (sumOfLongs(bitmap.bytes) !== 0)
      throw new FormatError(`the bitmap, block ${key}, has a bad checksum`);
    for (let at = 1; at < bitmap.bytes.length / ULONG.size; at++, left -= BITS_PER_LONG) {
      free += popCount(bitmap.long(at) & (2 ** Math.min(left, BITS_PER_LONG) - 1));
      if (left <= BITS_PER_LONG) return free;
    }
  }
  throw new FormatError('the bitmap is too short for the volume');
}
