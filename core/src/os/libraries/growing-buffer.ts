/** Collects bytes in guest memory, which bounds how many there can be. */
import type { GrowingBuffer } from '../../abi/growing-buffer';
import { allocateSystem, freeSystem } from '../exec/memory/heap';
import type { Os } from '../kernel/os';

const MAX_LENGTH = 2 ** 30;

/** A gap before `offset` is filled with zeros. Returns false if there is not enough memory. */
export function writeAt(
  os: Os,
  buffer: GrowingBuffer,
  offset: number,
  source: number,
  count: number,
): boolean {
  const end = offset + count;
  if (end > MAX_LENGTH) return false;
  if (end > buffer.capacity) {
    const roomy = allocateSystem(os, 2 * end);
    const data = roomy || allocateSystem(os, end);
    if (!data) return false;
    if (buffer.length) os.memory.copy(buffer.data, data, buffer.length);
    freeSystem(os, buffer.data);
    Object.assign(buffer, { data, capacity: roomy ? 2 * end : end });
  }
  if (count) os.memory.copy(source, buffer.data + offset, count);
  buffer.length = Math.max(buffer.length, end);
  return true;
}

export function emptyBuffer(os: Os, buffer: GrowingBuffer): void {
  freeSystem(os, buffer.data);
  Object.assign(buffer, { data: 0, capacity: 0, length: 0 });
}
