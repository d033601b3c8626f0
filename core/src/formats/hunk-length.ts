/** Finds where a hunk file ends, for a reader whose source has more after it or no end at all. */
import { longAligned } from '../abi/memory';
import { HUNK } from './hunk';

const LONG_BYTES = 4;
const WITHOUT_MEMORY_FLAGS = 0x1fffffff;
/** If a hunk's size has both of its top bits set, a long with its requirements follows. */
const HAS_REQUIREMENTS = 3;

/** Yields the size of each count that it needs. A negative number skips that many bytes. */
type Walk = Generator<number, void, number>;

function* skipCounted(extraLongs: number, unit = LONG_BYTES): Walk {
  for (let count = yield unit; count; count = yield unit) yield -(count + extraLongs) * unit;
}

function* skipHunk(type: number): Walk {
  if (type === HUNK.RELOC32 || type === HUNK.SYMBOL) return yield* skipCounted(1);
  const hasWords = [HUNK.RELOC32SHORT, HUNK.DREL32, HUNK.RELRELOC32].some((each) => each === type);
  if (hasWords) return yield* skipCounted(1, LONG_BYTES / 2);
  const longs = (yield LONG_BYTES) & WITHOUT_MEMORY_FLAGS;
  if (type !== HUNK.BSS) yield -longs * LONG_BYTES;
}

function* walkFile(): Walk {
  if ((yield LONG_BYTES) !== HUNK.HEADER) return;
  yield* skipCounted(0);
  yield -LONG_BYTES;
  const first = yield LONG_BYTES;
  let left = (yield LONG_BYTES) - first + 1;
  for (let index = 0; index < left; index++)
    if ((yield LONG_BYTES) >>> 30 === HAS_REQUIREMENTS) yield -LONG_BYTES;
  while (left > 0) {
    const type = (yield LONG_BYTES) & WITHOUT_MEMORY_FLAGS;
    if (type === HUNK.END) left--;
    else yield* skipHunk(type);
  }
}

/** Says how many more bytes the file has at least. Zero means that these are all of it. */
export function bytesMissingFrom(start: Uint8Array): number {
  const view = new DataView(start.buffer, start.byteOffset, start.length);
  const walk = walkFile();
  let at = 0;
  for (let step = walk.next(); !step.done;) {
    const size = step.value;
    if (size === LONG_BYTES) at = longAligned(at);
    at += Math.abs(size);
    if (at > start.length) return at - start.length;
    const read = size === LONG_BYTES ? view.getUint32(at - size) : view.getUint16(at - 2);
    step = walk.next(read);
  }
  return 0;
}
