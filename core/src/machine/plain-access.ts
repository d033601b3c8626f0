/**
 * The quick way to memory, for accesses that the shadow plainly allows. Every field of every struct
 * comes through here. V8 inlines only so much bytecode into a caller, so these are kept as short as
 * can be: closures over parameters, which it builds into its code and need not check at each use.
 */
import type { Memory } from '../abi/memory';
import { EACH_BYTE, SHADOW, WRITE_TEST } from '../cpu/bus';
import type { Size } from '../cpu/instruction';
import type { PagedMemory } from './paged-memory';

export interface CheckedAccess extends Memory {
  /** These move the first `count` longs of an array, each as an access of its own. */
  readLongs(address: number, into: Int32Array, count: number): void;
  writeLongs(address: number, from: Int32Array, count: number): void;
}

/** Gets every other access, by its physical address. */
export interface SlowAccess {
  readSlowly(at: number, size: Size): number;
  writeSlowly(at: number, size: Size, value: number): void;
}

type Read = Memory['read8'];
type Write = Memory['write8'];
type Reader = (end: number, data: DataView, shadow: DataView, wanted: number, slow: Read) => Read;
type Writer = (
  end: number,
  data: DataView,
  shadow: DataView,
  tested: number,
  wanted: number,
  slow: Write,
) => Write;

const READERS: Record<Size, Reader> = {
  1: (end, data, shadow, wanted, slow) => (at) =>
    (at >>>= 0) < end && !(~shadow.getInt8(at) & wanted) ? data.getUint8(at) : slow(at),
  2: (end, data, shadow, wanted, slow) => (at) =>
    (at >>>= 0) < end && !(~shadow.getInt16(at) & wanted) ? data.getUint16(at) : slow(at),
  4: (end, data, shadow, wanted, slow) => (at) =>
    (at >>>= 0) < end && !(~shadow.getInt32(at) & wanted) ? data.getUint32(at) : slow(at),
};

const WRITERS: Record<Size, Writer> = {
  1: (end, data, shadow, tested, wanted, slow) => (at, value) =>
    (at >>>= 0) < end && (shadow.getInt8(at) & tested) === wanted
      ? data.setInt8(at, value)
      : slow(at, value),
  2: (end, data, shadow, tested, wanted, slow) => (at, value) =>
    (at >>>= 0) < end && (shadow.getInt16(at) & tested) === wanted
      ? data.setInt16(at, value)
      : slow(at, value),
  4: (end, data, shadow, tested, wanted, slow) => (at, value) =>
    (at >>>= 0) < end && (shadow.getInt32(at) & tested) === wanted
      ? data.setInt32(at, value)
      : slow(at, value),
};

const [READ_32, WRITE_32, TEST_32] = [
  SHADOW.readable * EACH_BYTE[4],
  SHADOW.writable * EACH_BYTE[4],
  Math.imul(WRITE_TEST, EACH_BYTE[4]),
];

export function checkedAccess(raw: PagedMemory, slow: SlowAccess): CheckedAccess {
  const { size: end, data, shadow } = raw;
  const reader = (size: Size): Read =>
    READERS[size](end, data, shadow, SHADOW.readable * EACH_BYTE[size], (address) =>
      slow.readSlowly(raw.physical(address), size),
    );
  const writer = (size: Size): Write => {
    const tested = Math.imul(WRITE_TEST, EACH_BYTE[size]);
    const wanted = SHADOW.writable * EACH_BYTE[size];
    return WRITERS[size](end, data, shadow, tested, wanted, (address, value) =>
      slow.writeSlowly(raw.physical(address), size, value),
    );
  };
  const shadowLongs = new Int32Array(shadow.buffer, shadow.byteOffset, end / 4);
  /** It looks at whole aligned longs, which is quicker and errs on the safe side. */
  const arePlain = (at: number, longs: number, tested: number, wanted: number): boolean => {
    if (at + longs * 4 > end) return false;
    const last = ((at + 3) >> 2) + longs;
    let wrong = 0;
    for (let n = at >> 2; n < last; n++) wrong |= (shadowLongs[n] ?? 0) ^ wanted;
    return (wrong & tested) === 0;
  };
  const access: CheckedAccess = {
    read8: reader(1),
    read16: reader(2),
    read32: reader(4),
    write8: writer(1),
    write16: writer(2),
    write32: writer(4),
    readLongs: (address, into, count) => {
      const at = address >>> 0;
      if (arePlain(at, count, READ_32, READ_32))
        for (let n = 0; n < count; n++) into[n] = data.getInt32((at + n * 4) | 0);
      else for (let n = 0; n < count; n++) into[n] = access.read32(address + n * 4);
    },
    writeLongs: (address, from, count) => {
      const at = address >>> 0;
      if (arePlain(at, count, TEST_32, WRITE_32))
        for (let n = 0; n < count; n++) data.setInt32((at + n * 4) | 0, from[n] ?? 0);
      else for (let n = 0; n < count; n++) access.write32(address + n * 4, from[n] ?? 0);
    },
  };
  return access;
}
