import type { Memory } from '../../abi/memory';
import { viewOf } from './image-source';

/** Lets a struct declaration read or write a block of bytes. */
export function memoryOf(bytes: Uint8Array): Memory {
  const view = viewOf(bytes);
  return {
    read8: (at) => view.getUint8(at),
    read16: (at) => view.getUint16(at),
    read32: (at) => view.getUint32(at),
    write8: (at, value) => view.setUint8(at, value),
    write16: (at, value) => view.setUint16(at, value),
    write32: (at, value) => view.setUint32(at, value),
  };
}
