import { LIB_CLOSE, LIB_EXPUNGE, LIB_OPEN, Library } from '../../../abi/exec/libraries';
import { unlink } from '../../../abi/exec/lists';
import { APTR } from '../../../abi/types';
import {
  andThen,
  callVector,
  continuation,
  type Outcome,
  type RegisterValue,
} from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { Forbid, Permit } from '../tasks/tasks';
import { SumLibrary } from './make-library';

const permitAfter = continuation('PermitAfter', [], (os, result) => {
  Permit(os);
  return result;
});

/** Calls a vector inside Forbid, since Open, Close and Expunge count on running one at a time. */
export function callForbidden(
  os: Os,
  base: Library,
  offset: number,
  registers: Record<string, RegisterValue> = {},
): Outcome<number> {
  Forbid(os);
  return andThen(os, callVector(base, offset, registers), permitAfter());
}

export function AddLibrary(os: Os, library: Library): void {
  os.sysBase.LibList.enqueue(library);
  os.events.emit('systemChanged', { kind: 'installed', handle: library.address });
  SumLibrary(os, library);
}

/** Asks the library to remove itself, which it does only if nobody has it open. */
export function RemLibrary(os: Os, library: Library): Outcome<number> {
  return callForbidden(os, library, LIB_EXPUNGE);
}

export function OpenLibrary(os: Os, name: string, version: number): Outcome<number> {
  const library = os.sysBase.LibList.findName(Library, name);
  if (!library) {
    noteMissing(os, name);
    return 0;
  }
  const wanted = version | 0;
  if (library.lib_Version < wanted) {
    os.events.emit('openFailed', { name, reason: 'too old', wanted, version: library.lib_Version });
    return 0;
  }
  const open = callForbidden(os, library, LIB_OPEN, { d0: version });
  return andThen(os, open, libraryOpened(library.address));
}

const libraryOpened = continuation('LibraryOpened', [APTR], (os, library, base) => {
  if (!base) os.events.emit('openFailed', { name: observedName(os, library), reason: 'refused' });
  return base;
});

export function noteMissing(os: Os, name: string): void {
  os.events.emit('missed', { name });
  os.events.emit('openFailed', { name, reason: 'missing' });
}

/** Reads without the checks, since a library whose Open has failed may have expunged itself. */
export function observedName(os: Os, library: number): string {
  return new Library(os.memory.raw, library).lib_Node.name;
}

export function OldOpenLibrary(os: Os, name: string): Outcome<number> {
  return OpenLibrary(os, name, 0);
}

export function CloseLibrary(os: Os, library: Library | null): Outcome<number> {
  if (!library) return 0;
  return callForbidden(os, library, LIB_CLOSE);
}

export function AddResource(os: Os, resource: Library): void {
  os.sysBase.ResourceList.enqueue(resource);
  os.events.emit('systemChanged', { kind: 'installed', handle: resource.address });
}

export function RemResource(_: Os, resource: Library): void {
  unlink(resource);
}

export function OpenResource(os: Os, name: string): Library | null {
  return os.sysBase.ResourceList.findName(Library, name);
}
