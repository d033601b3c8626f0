/** Tells a program which handler to send its own packets to. */
import { DevProc, DVPF } from '../../../../abi/dos/dos-list';
import { ERROR } from '../../../../abi/dos/errors';
import { LOCK } from '../../../../abi/dos/files';
import { embedded, struct } from '../../../../abi/struct';
import { LONG } from '../../../../abi/types';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { attempt, SetIoErr, transact } from '../../context';
import { allocated, DosError } from '../../dos-error';
import { findPlace, leavePlace, releaseLock } from '../places';
import { findEntry } from './dos-list';
import { splitDevice } from './path-strings';

/** DOS allocates this larger struct for each DevProc. */
class DeviceSearch extends struct('DeviceSearch', {
  result: embedded(DevProc),
  /** This says which of an assign's directories is next, and is zero after the last. */
  next: LONG,
}) {}

function dropLock(os: Os, result: DevProc): Outcome<unknown> {
  const lock = result.dvp_Flags & DVPF.UNLOCK ? result.dvp_Lock : null;
  result.dvp_Flags = 0;
  return releaseLock(os, lock);
}

const freeResult = procedure('FreeDeviceProc', (result: DevProc) => ({ result }))
  .do((os, { result }) => dropLock(os, result))
  .returns((os, { result }) => freeSystem(os, result));

const findNext = procedure('GetDeviceProc', (name: string, previous: DevProc | null) => ({
  name,
  previous,
}))
  .let('search', (os, { previous }) => {
    return previous?.as(DeviceSearch) ?? allocated(newStruct(os, DeviceSearch));
  })
  .onError((os, { search }) => freeResult(os, search.result))
  .do((os, { search }) => dropLock(os, search.result))
  .let('place', (os, { name, previous, search }) => {
    if (previous && !search.next) throw new DosError(ERROR.NO_MORE_ENTRIES);
    return findPlace(os, name, search.next);
  })
  .returns((os, { name, search, place: { port, lock, isTemporary, hasMore } }) => {
    const { result, next } = search;
    const [device] = splitDevice(name);
    result.dvp_Port = port;
    result.dvp_Lock = lock;
    result.dvp_Flags = (isTemporary ? DVPF.UNLOCK : 0) | (hasMore || next ? DVPF.ASSIGN : 0);
    result.dvp_DevNode = device ? (findEntry(os, device)?.address ?? 0) : 0;
    search.next = hasMore ? next + 1 : 0;
    return result;
  });

/** Given its own last result, it goes on to an assign's next directory, or frees that and fails. */
export function GetDeviceProc(
  os: Os,
  name: string,
  previous: DevProc | null,
): Outcome<DevProc | null> {
  return transact(os, null, () => findNext(os, name, previous));
}

export function FreeDeviceProc(os: Os, result: DevProc | null): Outcome<void> {
  return result ? freeResult(os, result) : undefined;
}

/** Nobody could free the lock of a non-binding assign, so such a name fails. */
const findLasting = procedure('DeviceProc', (name: string) => ({ name }))
  .let('place', (os, { name }) => findPlace(os, name))
  .do((os, { place }) => leavePlace(os, place))
  .returns((os, { place: { port, lock, isTemporary } }) => {
    if (isTemporary) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
    SetIoErr(os, LOCK.encode(lock));
    return port;
  });

/** Returns the handler's port. IoErr gets the lock that the name is relative to. */
export function DeviceProc(os: Os, name: string): Outcome<number> {
  return attempt(os, 0, () => findLasting(os, name));
}
