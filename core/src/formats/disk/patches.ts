/**
 * Writes to a disk image are kept in an immutable tree of chunks. Each write makes a new tree that
 * shares most of its memory with the old one, so checkpoints are cheap.
 */
import { type ImageSource, readExactly } from './image-source';

const CHUNK_SIZE = 8192;
const FAN_OUT = 64;
/** Each level, from the root down, has this many chunks below a child. The tree can hold 512 TB. */
const SPANS = [5, 4, 3, 2, 1, 0].map((level) => FAN_OUT ** level);
export const MAX_IMAGE_SIZE = CHUNK_SIZE * FAN_OUT ** SPANS.length;

type Tree = Uint8Array | undefined | readonly Tree[];

export interface Patches {
  readonly tree: Tree;
  /** The host memory that the chunks take. */
  readonly bytes: number;
}

export const NO_PATCHES: Patches = { tree: undefined, bytes: 0 };

export interface Patch {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

function branches(tree: Tree): readonly Tree[] {
  return tree && !(tree instanceof Uint8Array) ? tree : [];
}

function chunkAt(tree: Tree, index: number): Uint8Array | undefined {
  for (const span of SPANS) tree = branches(tree)[Math.floor(index / span) % FAN_OUT];
  return tree as Uint8Array | undefined;
}

function withChunk(tree: Tree, index: number, chunk: Uint8Array, level = 0): Tree {
  const span = SPANS[level];
  if (span === undefined) return chunk;
  const copy = branches(tree).slice();
  const slot = Math.floor(index / span) % FAN_OUT;
  copy[slot] = withChunk(copy[slot], index, chunk, level + 1);
  return copy;
}

/** Yields the index of each chunk that a range touches, and the part of the range that is in it. */
function* overlaps(offset: number, length: number): Generator<[number, from: number, to: number]> {
  for (let from = offset; from < offset + length;) {
    const index = Math.floor(from / CHUNK_SIZE);
    const to = Math.min(offset + length, (index + 1) * CHUNK_SIZE);
    yield [index, from, to];
    from = to;
  }
}

/** Returns the image with the patches applied. Each read returns a copy. */
export function patchedSource(source: ImageSource, { tree }: Patches): ImageSource {
  const read = (offset: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(source.read(offset, length));
    for (const [index, from, to] of overlaps(offset, tree ? bytes.length : 0)) {
      const start = index * CHUNK_SIZE;
      const chunk = chunkAt(tree, index);
      if (chunk) bytes.set(chunk.subarray(from - start, to - start), from - offset);
    }
    return bytes;
  };
  return { name: source.name, size: source.size, read };
}

export function withPatch(source: ImageSource, patches: Patches, patch: Patch): Patches {
  let { tree, bytes } = patches;
  for (const [index, from, to] of overlaps(patch.offset, patch.bytes.length)) {
    const start = index * CHUNK_SIZE;
    const old = chunkAt(tree, index);
    const size = Math.min(CHUNK_SIZE, source.size - start);
    const chunk = new Uint8Array(size);
    if (to - from < size) chunk.set(old ?? readExactly(source, start, size));
    chunk.set(patch.bytes.subarray(from - patch.offset, to - patch.offset), from - start);
    tree = withChunk(tree, index, chunk);
    if (!old) bytes += size;
  }
  return { tree, bytes };
}

/** Returns the patches in order of offset. */
export function listPatches({ tree }: Patches): Patch[] {
  const below = (node: Tree, index: number): Patch[] =>
    node instanceof Uint8Array
      ? [{ offset: index * CHUNK_SIZE, bytes: node }]
      : branches(node).flatMap((child, slot) => below(child, index * FAN_OUT + slot));
  return below(tree, 0);
}
