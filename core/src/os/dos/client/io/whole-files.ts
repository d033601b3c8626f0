/** Reads and writes files for the system's own use, to and from bytes outside guest memory. */
import { MODE } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileHandle } from '../../../../abi/dos/files';
import { joinBytes } from '../../../../formats/bytes';
import { MAX_FILE_SIZE } from '../../../../formats/executable';
import { allocateSystem, freeSystem } from '../../../exec/memory/heap';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { must } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { writeAll } from './buffer';
import { Close, openByName } from './files';
import { askFile, isAllocated } from './handle';

const MAX_PART = 32 * 1024;
const MIN_PART = 256;

/** A handler can only reach guest memory. When that is short, a smaller buffer will do. */
function newTransferBuffer(os: Os, wanted: number): { address: number; size: number } {
  for (let size = Math.min(Math.max(1, wanted), MAX_PART); ; size >>= 1) {
    const address = allocateSystem(os, size);
    if (address || size <= MIN_PART) return { address: allocated(address), size };
  }
}

/** Reads once, which may give less than was asked for. The result is empty at the end. */
export const readBytes = procedure('ReadBytes', (file: FileHandle, length: number) => ({
  file,
  length,
}))
  .let('buffer', (os, { length }) => newTransferBuffer(os, length))
  .finally((os, { buffer }) => freeSystem(os, buffer.address))
  .let('count', (os, { file, length, buffer: { address, size } }) =>
    askFile(os, file, 'READ', address, Math.min(length, size)),
  )
  .returns((os, { buffer, count }) => os.memory.readBytes(buffer.address, count));

export const writeBytes = procedure('WriteBytes', (file: FileHandle, bytes: Uint8Array) => ({
  file,
  bytes,
}))
  .let('buffer', (os, { bytes }) => newTransferBuffer(os, bytes.length))
  .finally((os, { buffer }) => freeSystem(os, buffer.address))
  .while(
    (_, { bytes }) => bytes.length > 0,
    (loop) =>
      loop
        .do((os, { file, bytes, buffer: { address, size } }) => {
          os.memory.writeBytes(address, bytes.subarray(0, size));
          return writeAll(os, file, address, Math.min(bytes.length, size));
        })
        .set('bytes', (_, { bytes, buffer }) => bytes.subarray(buffer.size)),
  )
  .returns(() => undefined);

export const readToEnd = procedure('ReadToEnd', (file: FileHandle) => ({
  file,
  parts: [] as readonly Uint8Array[],
  total: 0,
  count: 1,
}))
  .let('buffer', (os) => newTransferBuffer(os, MAX_PART))
  .finally((os, { buffer }) => freeSystem(os, buffer.address))
  .while(
    (_, { count }) => count > 0,
    (loop) =>
      loop
        .set('count', (os, { file, buffer }) =>
          askFile(os, file, 'READ', buffer.address, buffer.size),
        )
        .do((os, own) => {
          own.parts = [...own.parts, os.memory.readBytes(own.buffer.address, own.count)];
          own.total += own.count;
          if (own.total > MAX_FILE_SIZE) throw new DosError(ERROR.OBJECT_TOO_LARGE);
        }),
  )
  .returns((_, { parts }) => joinBytes(parts));

export const readFile = procedure('ReadFile', (name: string) => ({ name }))
  .let('file', (os, { name }) => openByName(os, name, MODE.OLDFILE))
  .finally((os, { file }) => Close(os, file))
  .returns((os, { file }) => readToEnd(os, file));

export const writeFile = procedure('WriteFile', (name: string, bytes: Uint8Array) => ({
  name,
  bytes,
}))
  .let('file', (os, { name }) => openByName(os, name, MODE.NEWFILE))
  .onError((os, { file }) => isAllocated(os, file) && Close(os, file))
  .do((os, { file, bytes }) => writeBytes(os, file, bytes))
  .do((os, { file }) => must(os, Close(os, file)))
  .returns(() => undefined);
