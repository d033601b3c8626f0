/**
 * The quick way to memory, for accesses that the shadow plainly allows. Every field of every struct
 * comes through here. These are closures because V8 builds a closure's constants into its code.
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

function inEachSize(bits: number): [byte: number, word: number, long: number] {
  return [bits * EACH_BYTE[1], bits * EACH_BYTE[2], bits * EACH_BYTE[4]];
}

const [READ_8, READ_16, READ_32] = inEachSize(SHADOW.readable);
const [WRITE_8, WRITE_16, WRITE_32] = inEachSize(SHADOW.writable);
const [TEST_8, TEST_16, TEST_32] = inEachSize(WRITE_TEST);

export function checkedAccess(raw: PagedMemory, slow: SlowAccess): CheckedAccess {
  const { size, addressMask, data, shadow } = raw;
  const shadowLongs = new Int32Array(shadow.buffer, shadow.byteOffset, size / 4);
  /** It looks at whole aligned longs, which is quicker and errs on the safe side. */
  const arePlain = (at: number, longs: number, tested: number, wanted: number): boolean => {
    if (at + longs * 4 > size) return false;
    const end = ((at + 3) >> 2) + longs;
    let wrong = 0;
    for (let n = at >> 2; n < end; n++) wrong |= (shadowLongs[n] ?? 0) ^ wanted;
    return (wrong & tested) === 0;
  };
  const access: CheckedAccess = {
    read8: (address) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt8(at) & READ_8) === READ_8) return data.getUint8(at);
      return slow.readSlowly(at, 1);
    },
    read16: (address) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt16(at, true) & READ_16) === READ_16) return data.getUint16(at);
      return slow.readSlowly(at, 2);
    },
    read32: (address) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt32(at, true) & READ_32) === READ_32) return data.getUint32(at);
      return slow.readSlowly(at, 4);
    },
    write8: (address, value) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt8(at) & TEST_8) === WRITE_8) data.setInt8(at, value);
      else slow.writeSlowly(at, 1, value);
    },
    write16: (address, value) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt16(at, true) & TEST_16) === WRITE_16) data.setInt16(at, value);
      else slow.writeSlowly(at, 2, value);
    },
    write32: (address, value) => {
      const at = (address & addressMask) >>> 0;
      if (at < size && (shadow.getInt32(at, true) & TEST_32) === WRITE_32) data.setInt32(at, value);
      else slow.writeSlowly(at, 4, value);
    },
    readLongs: (address, into, count) => {
      const at = (address & addressMask) >>> 0;
      if (arePlain(at, count, READ_32, READ_32))
        for (let n = 0; n < count; n++) into[n] = data.getInt32((at + n * 4) | 0);
      else for (let n = 0; n < count; n++) into[n] = access.read32(address + n * 4);
    },
    writeLongs: (address, from, count) => {
      const at = (address & addressMask) >>> 0;
      if (arePlain(at, count, TEST_32, WRITE_32))
        for (let n = 0; n < count; n++) data.setInt32((at + n * 4) | 0, from[n] ?? 0);
      else for (let n = 0; n < count; n++) access.write32(address + n * 4, from[n] ?? 0);
    },
  };
  return access;
}
