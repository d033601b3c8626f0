/** Helps the libraries that hand out structs of their own. */
import { writeString } from '../../abi/memory';
import type { ResourceKind } from '../../abi/resource-kind';
import type { Struct } from '../../abi/struct';
import { Table } from '../../machine/checkpoint';
import { free } from '../exec/memory/heap';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import type { RomModule } from '../kernel/rom/module';

const handleNames = moduleState(() => new Table<number, string>());

/** Remembers the name by which a finding is to call a handle, or with null forgets it. */
export function nameHandle(os: Os, handle: number, name: string | null): void {
  if (name === null) handleNames(os).delete(handle);
  else handleNames(os).set(handle, name);
}

export function namesOfHandles(...kinds: ResourceKind[]): RomModule['nameResource'] {
  return (os, kind, handle) =>
    kinds.includes(kind) ? (handleNames(os).get(handle) ?? null) : null;
}

/**
 * Says whether a function that frees a handle must stop, because that is no longer allocated. To
 * free it all the same lets the checks say what it is instead, and nothing in it is read.
 */
export function isStale(os: Os, { address }: Struct, caller: string): boolean {
  const { raw } = os.memory;
  if (raw.firstForbidden(raw.physical(address), 1, false) === null) return false;
  free(os, address, null, caller);
  return true;
}

/** Returns the room that these texts take as C strings. */
export function stringBytes(texts: readonly string[]): number {
  return texts.reduce((sum, { length }) => sum + length + 1, 0);
}

/** Returns a function that writes C strings one after another, and gives the address of each. */
export function stringWriter(os: Os, start: number): (text: string) => number {
  let next = start;
  return (text) => {
    const address = next;
    writeString(os.memory, address, text);
    next += text.length + 1;
    return address;
  };
}
