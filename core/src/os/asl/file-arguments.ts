/** A requester that takes several files returns them as WBArgs, which share one lock on their drawer. */
import type { FileRequester } from '../../abi/asl';
import { FileLock } from '../../abi/dos/files';
import { WBArg } from '../../abi/workbench';
import { Table } from '../../machine/checkpoint';
import { lockObject, UnLock } from '../dos/client/fs/locks';
import { allocated, optional } from '../dos/dos-error';
import { allocateSystem, freeSystem } from '../exec/memory/heap';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import { moduleState } from '../kernel/module-state';
import type { Os } from '../kernel/os';
import { stringBytes, stringWriter } from '../libraries/handles';

/** A program may write over the fields that lead to these, so each requester's are kept here too. */
const held = moduleState(() => new Table<number, { array: number; lock: number }>());

/** These locks are parts of their requesters, and no leaks of their own. */
export function locksOfRequesters(os: Os): number[] {
  return [...held(os).values()].map(({ lock }) => lock);
}

export function dropArguments(os: Os, requester: FileRequester): Outcome<void> {
  const last = held(os).get(requester.address);
  if (!last) return undefined;
  held(os).delete(requester.address);
  Object.assign(requester, { fr_NumArgs: 0, fr_ArgList: 0 });
  freeSystem(os, last.array);
  return UnLock(os, last.lock ? new FileLock(os.memory, last.lock) : null);
}

/** Throws a DosError if there is not enough memory. */
export const setArguments = procedure(
  'AslSetsArguments',
  (requester: FileRequester, drawer: string, names: readonly string[]) => ({
    ...{ requester, drawer, names },
    arrayBytes: names.length * WBArg.size,
  }),
)
  .let('array', (os, { names, arrayBytes }) =>
    allocated(allocateSystem(os, arrayBytes + stringBytes(names))),
  )
  .let('lock', (os, { drawer }) => optional(() => lockObject(os, drawer)))
  .returns((os, { requester, names, arrayBytes, array, lock }) => {
    const place = stringWriter(os, array + arrayBytes);
    for (const [index, name] of names.entries()) {
      const argument = new WBArg(os.memory, array + index * WBArg.size);
      Object.assign(argument, { wa_Lock: lock, wa_Name: place(name) });
    }
    held(os).set(requester.address, { array, lock: lock?.address ?? 0 });
    Object.assign(requester, { fr_NumArgs: names.length, fr_ArgList: array });
  });
