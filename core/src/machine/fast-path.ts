/**
 * The fast path carries out the accesses that the shadow allows and that nobody watches. Every field
 * of every struct is accessed through it. The functions are terse closures over their parameters so
 * that V8 can inline them; written plainly, a long list walk takes 50% longer.
 */
import type { Memory } from '../abi/memory';
import { EACH_BYTE, READ_TEST, SHADOW, WRITE_TEST } from '../cpu/bus';
import type { Size } from '../cpu/instruction';
import type { PagedMemory } from './paged-memory';

/** The slow path gets every other access, by its physical address. */
export interface SlowPath {
  readSlowly(at: number, size: Size): number;
  writeSlowly(at: number, size: Size, value: number): void;
}

type Read = Memory['read8'];
type Write = Memory['write8'];
type Reader = (
  end: number,
  data: DataView,
  shadow: DataView,
  tested: number,
  wanted: number,
  slow: Read,
) => Read;
type Writer = (
  end: number,
  data: DataView,
  shadow: DataView,
  tested: number,
  wanted: number,
  slow: Write,
) => Write;

const READERS: Record<Size, Reader> = {
  1: (end, data, shadow, tested, wanted, slow) => (at) =>
    (at >>>= 0) < end && (shadow.getInt8(at) & tested) === wanted ? data.getUint8(at) : slow(at),
  2: (end, data, shadow, tested, wanted, slow) => (at) =>
    (at >>>= 0) < end && (shadow.getInt16(at, true) & tested) === wanted
      ? data.getUint16(at)
      : slow(at),
  4: (end, data, shadow, tested, wanted, slow) => (at) =>
    (at >>>= 0) < end && (shadow.getInt32(at, true) & tested) === wanted
      ? data.getUint32(at)
      : slow(at),
};

const WRITERS: Record<Size, Writer> = {
  1: (end, data, shadow, tested, wanted, slow) => (at, value) =>
    (at >>>= 0) < end && (shadow.getInt8(at) & tested) === wanted
      ? data.setInt8(at, value)
      : slow(at, value),
  2: (end, data, shadow, tested, wanted, slow) => (at, value) =>
    (at >>>= 0) < end && (shadow.getInt16(at, true) & tested) === wanted
      ? data.setInt16(at, value)
      : slow(at, value),
  4: (end, data, shadow, tested, wanted, slow) => (at, value) =>
    (at >>>= 0) < end && (shadow.getInt32(at, true) & tested) === wanted
      ? data.setInt32(at, value)
      : slow(at, value),
};

export function checkedAccess(raw: PagedMemory, slow: SlowPath): Memory {
  const { size: end, data, shadow } = raw;
  const reader = (size: Size): Read => {
    const tested = Math.imul(READ_TEST, EACH_BYTE[size]);
    const wanted = SHADOW.readable * EACH_BYTE[size];
    return READERS[size](end, data, shadow, tested, wanted, (address) =>
      slow.readSlowly(raw.physical(address), size),
    );
  };
  const writer = (size: Size): Write => {
    const tested = Math.imul(WRITE_TEST, EACH_BYTE[size]);
    const wanted = SHADOW.writable * EACH_BYTE[size];
    return WRITERS[size](end, data, shadow, tested, wanted, (address, value) =>
      slow.writeSlowly(raw.physical(address), size, value),
    );
  };
  return {
    read8: reader(1),
    read16: reader(2),
    read32: reader(4),
    write8: writer(1),
    write16: writer(2),
    write32: writer(4),
  };
}
