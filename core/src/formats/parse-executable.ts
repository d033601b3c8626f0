import { parseElfFile } from './elf/elf';
import { isElfFile } from './elf/file';
import type { Executable } from './executable';
import { isHunkFile, parseHunkFile } from './hunk';

/** Returns whether a file starts as an executable does. It may still be damaged. */
export function isExecutable(bytes: Uint8Array): boolean {
  return isHunkFile(bytes) || isElfFile(bytes);
}

/** Reads a hunk or ELF file. Anything else gives a FormatError that says what it is. */
export function parseExecutable(bytes: Uint8Array): Executable {
  return isElfFile(bytes) ? parseElfFile(bytes) : parseHunkFile(bytes);
}
