/** Finds the handler behind a name, through assigns, and starts it if need be. */
import type { Action, ResultOf } from '../../../abi/dos/actions';
import { ACCESS } from '../../../abi/dos/dos';
import { DLT, DosList } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import type { FileHandle, FileLock } from '../../../abi/dos/files';
import { readString } from '../../../abi/memory';
import { fromBptr } from '../../../abi/types';
import { allocateSystem, freeSystem } from '../../exec/memory/heap';
import { followUp, whenComplete } from '../../kernel/calls/activation';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { callingProcess, dosBase } from '../context';
import { allocated, DosError, hasCode, optional } from '../dos-error';
import { sameName } from '../handlers/storage/storage';
import { dosState } from '../state';
import { ask, askFor } from './ask';
import { findEntry, locksOfAssign } from './fs/dos-list';
import { splitDevice } from './fs/path-strings';
import { forgetLock } from './handed-out';

/** This limit ends the loops that assigns and soft links can form. */
const MAX_DEPTH = 15;
const LINK_BUFFER_SIZE = 1024;

/** A place is a handler, and the directory of it that a name is relative to. */
export interface Place {
  readonly port: number;
  /** Null stands for the root. */
  readonly lock: FileLock | null;
  /** The lock was made for this one use, and `leavePlace` frees it. */
  readonly isTemporary?: boolean;
  /** The name begins with an assign that has a further directory. */
  readonly hasMore?: boolean;
}

/** A null lock stands for the root of the volume that the system has started from. */
export function portOfLock(os: Os, lock: FileLock | null): number {
  if (lock) return lock.fl_Task;
  return callingProcess(os)?.pr_FileSystemTask || (dosBase(os).dl_Root.rn_BootProc?.address ?? 0);
}

function placeOfLock(os: Os, lock: FileLock | null): Place {
  return { port: portOfLock(os, lock), lock };
}

function volumeOfLock(os: Os, lock: FileLock | null): DosList | null {
  return lock?.fl_Volume ? new DosList(os.memory, fromBptr(lock.fl_Volume)) : null;
}

/** A volume whose disk is out has no handler. */
function rootOf(port: number): Place {
  if (!port) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  return { port, lock: null };
}

const bindAssign: (os: Os, assign: DosList, depth: number) => Outcome<Place> = procedure(
  'BindAssign',
  (assign: DosList, depth: number) => ({ assign, depth }),
)
  .let('lock', (os, { assign, depth }) => {
    const name = readString(os.memory, assign.dol_assign.dol_AssignName);
    return askByName(os, name, { action: 'LOCATE_OBJECT', after: [ACCESS.SHARED], depth });
  })
  .catch((_os, _, error) => {
    throw hasCode(error, ERROR.OBJECT_NOT_FOUND) ? new DosError(ERROR.DEVICE_NOT_MOUNTED) : error;
  })
  .returns((os, { assign, lock }): Place => {
    if (assign.dol_Type !== DLT.LATE) return { ...placeOfLock(os, lock), isTemporary: true };
    freeSystem(os, assign.dol_assign.dol_AssignName);
    assign.dol_assign.dol_AssignName = 0;
    Object.assign(assign, { dol_Type: DLT.DIRECTORY, dol_Lock: lock, dol_Task: lock.fl_Task });
    return placeOfLock(os, lock);
  });

/**
 * Starting a handler loads a file, which leads back here. So start-handler.ts fills this in, and
 * the imports form no cycle.
 */
export const deviceStarter = {} as {
  start: (os: Os, entry: DosList, name: string) => Outcome<number>;
};

const started = followUp('DeviceStarted', (_os, port: number, _: null) => rootOf(port));

/** `index` picks one of an assign's directories. `base` takes the current directory's place. */
export function findPlace(
  os: Os,
  name: string,
  index = 0,
  { base, depth = 0 }: Pick<NamedRequest, 'base' | 'depth'> = {},
): Outcome<Place> {
  if (depth > MAX_DEPTH) throw new DosError(ERROR.TOO_MANY_LEVELS);
  const process = callingProcess(os);
  const [device] = splitDevice(name);
  if (name === '*' || sameName(device ?? '', 'CONSOLE'))
    return rootOf(process?.pr_ConsoleTask || dosState(os).console.value.port);
  if (!device) {
    const place = placeOfLock(os, base ?? process?.pr_CurrentDir ?? null);
    return device === null ? place : rootOf(volumeOfLock(os, place.lock)?.dol_Task ?? place.port);
  }
  if (sameName(device, 'PROGDIR') && process?.pr_HomeDir)
    return placeOfLock(os, process.pr_HomeDir);
  const entry = findEntry(os, device);
  if (!entry) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
  const type = entry.dol_Type;
  if (type === DLT.DIRECTORY) {
    const locks = locksOfAssign(entry);
    if (index >= locks.length) throw new DosError(ERROR.NO_MORE_ENTRIES);
    return { ...placeOfLock(os, locks[index] ?? null), hasMore: index + 1 < locks.length };
  }
  if (type === DLT.LATE || type === DLT.NONBINDING) return bindAssign(os, entry, depth + 1);
  if (entry.dol_Task || type !== DLT.DEVICE) return rootOf(entry.dol_Task);
  return started(os, deviceStarter.start(os, entry, name), null);
}

export function leavePlace(os: Os, { lock, isTemporary }: Place): Outcome<unknown> {
  return isTemporary && releaseLock(os, lock);
}

/** Frees a lock that dos.library has taken for itself. A failure is of no use to anyone. */
export function releaseLock(os: Os, lock: FileLock | null): Outcome<unknown> {
  if (!lock) return null;
  forgetLock(os, lock.address);
  return optional(() => ask(os, lock.fl_Task, 'FREE_LOCK', lock));
}

/** This is a request whose arguments include a lock and a name. */
export interface NamedRequest<A extends Action = Action> {
  readonly action: A;
  /** A file handle is the only argument that may come before the lock. */
  readonly file?: FileHandle;
  readonly after?: readonly unknown[];
  readonly base?: FileLock | null;
  readonly depth?: number;
  /** The other arguments belong to the handler at this port, and no other can use them. */
  readonly within?: number;
}

/** These create an object, which goes in an assign's first directory. */
const CREATING: readonly Action[] = ['FINDOUTPUT', 'CREATE_DIR', 'MAKE_LINK'];

const followLink = procedure('FollowLink', (place: Place, name: string) => ({ place, name }))
  .let('buffer', (os) => allocated(allocateSystem(os, LINK_BUFFER_SIZE)))
  .finally((os, { buffer }) => freeSystem(os, buffer))
  .do((os, { place: { port, lock }, name, buffer }) =>
    ask(os, port, 'READ_LINK', lock, name, buffer, LINK_BUFFER_SIZE),
  )
  .returns((os, { buffer }) => readString(os.memory, buffer, LINK_BUFFER_SIZE));

interface Attempt {
  readonly name: string;
  readonly request: NamedRequest;
  readonly index: number;
}

/** Deals with the two errors that say to look elsewhere. */
const retry = whenComplete(
  'RetryByName',
  (os, { value, error }, { place, ...attempt }: Attempt & { place: Place }): unknown => {
    if (!error) return value;
    const { name, request, index } = attempt;
    if (hasCode(error, ERROR.IS_SOFT_LINK))
      return linkRead(os, followLink(os, place, name), request);
    const looksFurther = place.hasMore && !CREATING.includes(request.action);
    if (!hasCode(error, ERROR.OBJECT_NOT_FOUND) || !looksFurther) throw error;
    return tryPlace(os, { name, request, index: index + 1 });
  },
);

const linkRead = followUp('LinkRead', (os, name: string, request: NamedRequest): unknown =>
  askByName(os, name, { ...request, depth: (request.depth ?? 0) + 1 }),
);

function askAt(os: Os, place: Place, attempt: Attempt): unknown {
  const { action, file, after = [], within = place.port } = attempt.request;
  if (within !== place.port) throw new DosError(ERROR.RENAME_ACROSS_DEVICES);
  const named = [place.lock, attempt.name, ...after];
  // The handler may put another port there.
  if (file) file.fh_Type = place.port;
  const request = { action, args: file ? [file, ...named] : named };
  return retry(os, () => askFor(os, place.port, request), { ...attempt, place });
}

const tryPlace: (os: Os, attempt: Attempt) => unknown = procedure(
  'AskByName',
  (attempt: Attempt) => ({ attempt }),
)
  .let('place', (os, { attempt: { name, index, request } }) => findPlace(os, name, index, request))
  .finally((os, { place }) => leavePlace(os, place))
  .returns((os, { place, attempt }) => askAt(os, place, attempt));

/** Asks the handler of a name. It tries each directory of an assign, and follows soft links. */
export function askByName<A extends Action>(
  os: Os,
  name: string,
  request: NamedRequest<A>,
): Outcome<ResultOf<A>> {
  return tryPlace(os, { name, request, index: 0 }) as Outcome<ResultOf<A>>;
}

/** Returns only the handler of a name. */
export const findPort = procedure('FindHandlerPort', (name: string) => ({ name }))
  .let('place', (os, { name }) => findPlace(os, name))
  .do((os, { place }) => leavePlace(os, place))
  .returns((_, { place }) => place.port);
