/** The standard vectors that all libraries and devices in ROM share. */
import { Library, RTF } from '../../abi/exec/libraries';
import { NT } from '../../abi/exec/lists';
import { LIBRARY_VECTORS } from '../../abi/vectors/standard';
import { implement, type LibraryFunction } from '../kernel/calls/library-call';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';

export function LibOpen(_: Os, base: Library): Library {
  base.lib_OpenCnt++;
  return base;
}

/** Returns no segment list, since there is nothing to unload. */
export function LibClose(_: Os, base: Library): number {
  base.lib_OpenCnt--;
  return 0;
}

/** A module in ROM is never expunged. */
export function LibExpunge(): number {
  return 0;
}

/** This vector is reserved, and returns zero in every library. */
export function LibExtFunc(): number {
  return 0;
}

type LibraryOptions = Pick<
  RomModule,
  'name' | 'purpose' | 'version' | 'priority' | 'needs' | 'init' | 'nameResource'
> & {
  readonly flags?: number;
  readonly baseSize?: number;
  readonly functions: readonly LibraryFunction[];
};

/**
 * Declares an RTF_AUTOINIT library that starts at cold start, unless the options give other flags.
 */
export function residentLibrary({
  baseSize = Library.size,
  functions,
  ...options
}: LibraryOptions): RomModule {
  const standard = implement(LIBRARY_VECTORS, { LibOpen, LibClose, LibExpunge, LibExtFunc });
  return {
    flags: RTF.COLDSTART | RTF.AUTOINIT,
    type: NT.LIBRARY,
    library: { baseSize, functions: [...standard, ...functions] },
    ...options,
  };
}
