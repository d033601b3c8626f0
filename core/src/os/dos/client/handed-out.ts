/**
 * Remembers the locks and files that have come in packets. Only their handler knows what they
 * stand for, so views and findings show the names that they were asked for by.
 */
import { type Action, actionOf, BCPL_STRING, declarationOf } from '../../../abi/dos/actions';
import { ACCESS } from '../../../abi/dos/dos';
import { DLT, type DosList } from '../../../abi/dos/dos-list';
import { FileHandle, FileLock, HANDED_LOCK } from '../../../abi/dos/files';
import { fromBptr } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { orNull } from '../dos-error';
import { fullName } from '../handlers/volume-paths';
import { dosState } from '../state';
import { observedEntries } from './fs/dos-list';
import { directoryOf, joinPath, splitDevice } from './fs/path-strings';

export function givesLock(action: Action): boolean {
  const shape = declarationOf(action).result?.shape;
  return shape?.kind === 'bptr' && shape.target() === FileLock;
}

/** Returns the full name of a lock, as far as it is known without asking its handler. */
export function knownLockName(os: Os, address: number): string | null {
  const { locks, handedLocks } = dosState(os);
  const held = locks.get(address);
  return held ? orNull(() => fullName(os, held)) : (handedLocks.get(address)?.name ?? null);
}

export function knownFileName(os: Os, address: number): string | null {
  const { files, handedFiles } = dosState(os);
  const file = files.get(address);
  if (file === 'console') return 'CONSOLE:';
  return file ? orNull(() => fullName(os, file)) : (handedFiles.get(address)?.name ?? null);
}

function entriesServedBy(os: Os, port: number): DosList[] {
  return [...observedEntries(os)].filter(({ dol_Task }) => dol_Task === port);
}

/** Tells whether the DOS list, a lock or a file still leads to this port. */
export function isHandlerKnown(os: Os, port: number): boolean {
  const { handedLocks, handedFiles } = dosState(os);
  const objects = [...handedLocks.values(), ...handedFiles.values()];
  return (
    port !== 0 &&
    (objects.some((each) => each.port === port) || entriesServedBy(os, port).length > 0)
  );
}

/** Returns the name of a handler's volume or device, with its colon. */
export function knownHandlerName(os: Os, port: number): string | null {
  const entries = entriesServedBy(os, port);
  const entry =
    entries.find(({ dol_Type }) => dol_Type === DLT.VOLUME) ??
    entries.find(({ dol_Type }) => dol_Type === DLT.DEVICE);
  return entry ? `${entry.name}:` : null;
}

function nameBelow(directory: string, path: string): string {
  return path
    .replace(/([^/])\/$/, '$1')
    .split(/(?<=\/)/)
    .reduce(
      (name, part) => (part === '/' ? directoryOf(name) : joinPath(name, part.replace('/', ''))),
      directory,
    )
    .replace(/\/$/, '');
}

/** Works out the name of what a packet has locked or opened. */
function nameFrom(os: Os, port: number, action: Action, values: readonly number[]): string {
  const { raw } = os.memory;
  const valueOf = (wanted: string): number | undefined => {
    const parameter = declarationOf(action).parameters.find(({ name }) => name === wanted);
    return parameter && values[parameter.register - 1];
  };
  const [lock, key, name = 0] = ['lock', 'key', 'name'].map(valueOf);
  const [device, path] = splitDevice(BCPL_STRING.decode(raw, name));
  const files = [...dosState(os).handedFiles.values()];
  const base = lock
    ? knownLockName(os, fromBptr(lock))
    : files.find((each) => each.port === port && each.key === key)?.name;
  const directory = base ?? knownHandlerName(os, port) ?? `${device ?? ''}:`;
  return nameBelow(directory, action.startsWith('PARENT') ? '/' : path);
}

export function noteReply(
  os: Os,
  port: number,
  type: number,
  values: readonly number[],
  result: number,
): void {
  const action = actionOf(type);
  if (!action || !result) return;
  const { raw } = os.memory;
  const [first = 0, second = 0] = values;
  if (givesLock(action)) {
    const lock = new FileLock(raw, fromBptr(result));
    if (!raw.isWritable(lock.address, FileLock.size) || !lock.fl_Task) return;
    const name = nameFrom(os, port, action, values);
    const isExclusive = lock.fl_Access === ACCESS.EXCLUSIVE;
    dosState(os).handedLocks.set(lock.address, { port, name, isExclusive });
    os.events.emit('acquired', { kind: HANDED_LOCK, handle: lock.address });
  } else if (action.startsWith('FIND') || action === 'FH_FROM_LOCK') {
    const { address, fh_Arg1, fh_Type } = new FileHandle(raw, fromBptr(first));
    const name = nameFrom(os, port, action, values);
    const file = { port: fh_Type || port, key: fh_Arg1, name };
    dosState(os).handedFiles.set(address, { ...file, isExclusive: action === 'FINDOUTPUT' });
    if (action === 'FH_FROM_LOCK') forgetLock(os, fromBptr(second));
  }
}

export function forgetLock(os: Os, address: number): void {
  const { handedLocks } = dosState(os);
  if (!handedLocks.has(address)) return;
  handedLocks.delete(address);
  os.events.emit('released', { kind: HANDED_LOCK, handle: address });
}
