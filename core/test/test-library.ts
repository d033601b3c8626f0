/** Lets a test put a library of its own in the ROM, and call it from a program. */
import { EXEC_VECTORS } from '../src/abi/vectors/exec';
import type { Vector } from '../src/abi/vectors/vector';
import type { LibraryFunction } from '../src/os/kernel/calls/library-call';
import { residentLibrary } from '../src/os/libraries/resident-library';
import { ROM_MODULES } from '../src/os/rom-modules';
import type { System } from '../src/session/system';
import type { SystemOptions } from '../src/session/system-options';
import { executableOf } from './hunk-writer';
import { systemFor } from './systems';

const NAME = 'a.library';
const JSR_A6 = 0x4eae;

/**
 * Returns the code of a call. Its first argument is in D0: the one given, or else the last result.
 */
export function call({ offset }: Vector, argument?: number): number[] {
  return [...(argument === undefined ? [] : [0x7000 | argument]), JSR_A6, offset];
}

/**
 * Builds a system whose program opens the library, runs `code`, closes it, and returns the last
 * result.
 */
export function systemCalling(
  functions: LibraryFunction[],
  code: number[],
  options: SystemOptions = {},
): System {
  const name = Buffer.from(`${NAME}\0`);
  const body = [
    ...[0x2c78, 4], // movea.l 4.w,a6
    ...call(EXEC_VECTORS.OpenLibrary, 0),
    0x2c40, // movea.l d0,a6
    ...code,
    ...[0x2400, 0x224e, 0x2c78, 4], // move.l d0,d2; movea.l a6,a1; movea.l 4.w,a6
    ...call(EXEC_VECTORS.CloseLibrary),
    ...[0x2002, 0x4e75], // move.l d2,d0; rts
  ];
  const bytes = executableOf(
    ...[0x43fa, 2 + 2 * body.length], // lea name(pc),a1
    ...body,
    ...Array.from({ length: name.length / 2 }, (_, index) => name.readUInt16BE(2 * index)),
  );
  const library = residentLibrary({ name: NAME, purpose: '', version: 1, priority: 0, functions });
  return systemFor({ name: 'caller', bytes }, { ...options, modules: [...ROM_MODULES, library] });
}
