/** Reads and writes files for the system's own use, from bytes outside guest memory. */
import { MODE } from '../../../../abi/dos/dos';
import type { FileHandle } from '../../../../abi/dos/files';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { resolve } from '../../handlers/resolve';
import { readStream, readWholeFile, writeStream } from '../../handlers/streams';
import { Close, openByName } from './files';

export function readBytes(os: Os, file: FileHandle, length: number): Outcome<Uint8Array> {
  return readStream(os, file.fh_Arg1, length) ?? new Uint8Array();
}

export function writeBytes(os: Os, file: FileHandle, bytes: Uint8Array): Outcome<void> {
  writeStream(os, file.fh_Arg1, bytes);
}

export function readFile(os: Os, name: string): Outcome<Uint8Array> {
  return readWholeFile(os, resolve(os, name));
}

export const writeFile = procedure('WriteFile', (name: string, bytes: Uint8Array) => ({
  name,
  bytes,
}))
  .let('file', (os, { name }) => openByName(os, name, MODE.NEWFILE))
  .finally((os, { file }) => Close(os, file))
  .returns((os, { file, bytes }) => writeBytes(os, file, bytes));
