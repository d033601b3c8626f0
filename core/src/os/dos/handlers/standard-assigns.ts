/** Makes the assigns that every Amiga has, and the user's own. */
import { LDF } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import { MsgPort } from '../../../abi/exec/tasks';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { AssignAdd, AssignLock } from '../client/fs/assigns';
import { findEntry } from '../client/fs/dos-list';
import { examineLock } from '../client/fs/examine';
import { lockObject, UnLock } from '../client/fs/locks';
import { createDir } from '../client/fs/objects';
import { splitDevice } from '../client/fs/path-strings';
import { dosBase } from '../context';
import { DosError, optional } from '../dos-error';
import { dosState, SYSTEM_VOLUME } from '../state';
import { sameName } from './storage/storage';

/** Each assign leads to the first of its paths that exists. The last is created if none does. */
const STANDARD: Readonly<Record<string, readonly string[]>> = {
  T: ['RAM:T'],
  ENV: ['RAM:ENV'],
  ENVARC: ['SYS:Prefs/Env-Archive', 'RAM:ENVARC'],
  C: ['SYS:C', `${SYSTEM_VOLUME}:C`],
  S: ['SYS:S', `${SYSTEM_VOLUME}:S`],
  L: ['SYS:L', `${SYSTEM_VOLUME}:L`],
  LIBS: ['SYS:Libs', `${SYSTEM_VOLUME}:Libs`],
  DEVS: ['SYS:Devs', `${SYSTEM_VOLUME}:Devs`],
  FONTS: ['SYS:Fonts', `${SYSTEM_VOLUME}:Fonts`],
  LOCALE: ['SYS:Locale', `${SYSTEM_VOLUME}:Locale`],
  CLIPS: ['RAM:Clipboards'],
};

const lockDirectory = procedure('LockDirectory', (path: string) => ({ path }))
  .let('lock', (os, { path }) => lockObject(os, path))
  .onError((os, { lock }) => UnLock(os, lock))
  .let('info', (os, { lock }) => examineLock(os, lock))
  .returns((_, { lock, info }) => {
    if (!info.isDirectory) throw new DosError(ERROR.OBJECT_WRONG_TYPE, 'it is not a directory');
    return lock;
  });

/** A folder of the user's that is mounted as System is not ours to fill. */
function isOnUsersVolume(os: Os, path: string): boolean {
  const [device] = splitDevice(path);
  return dosState(os).options.volumes?.some(({ name }) => sameName(name, device ?? '')) ?? false;
}

const assignStandard = procedure('AssignStandard', (name: string, paths: readonly string[]) => ({
  name,
  paths,
  last: paths.at(-1) ?? '',
}))
  .returnIf(
    (os, { name }) => findEntry(os, name, LDF.VOLUMES) !== null,
    () => false,
  )
  .each(
    'path',
    (_, { paths }) => paths,
    (loop) =>
      loop
        .let('found', (os, { path }) => optional(() => lockDirectory(os, path)))
        .returnIf(
          (_, { found }) => found !== null,
          (os, { name, found }) => AssignLock(os, name, found),
        ),
  )
  .returnIf(
    (os, { last }) => isOnUsersVolume(os, last),
    () => false,
  )
  .let('created', (os, { last }) => createDir(os, last))
  .do((os, { created }) => UnLock(os, created))
  .let('lock', (os, { last }) => lockObject(os, last))
  .returns((os, { name, lock }) => AssignLock(os, name, lock));

const assignForUser = procedure(
  'AssignForUser',
  (name: string, path: string, isFirst: boolean) => ({ name, path, isFirst }),
)
  .let('lock', (os, { path }) => lockDirectory(os, path))
  .let('isDone', (os, { name, lock, isFirst }) =>
    (isFirst ? AssignLock : AssignAdd)(os, name, lock),
  )
  .catch((_, { name = '', path = '' }, error) => {
    const { code, message } = error as DosError;
    throw new DosError(code, `cannot assign ${name}: to ${path}: ${message}`);
  })
  .returns((_, { isDone }) => {
    if (!isDone) throw new DosError(ERROR.OBJECT_EXISTS, 'a volume or device has that name');
  });

const assignUsers = procedure('AssignUsers', (isSys: boolean) => ({ isSys }))
  .each(
    'assign',
    (os, { isSys }) =>
      (dosState(os).options.assigns ?? [])
        .filter(([name]) => sameName(name, 'SYS') === isSys)
        .map(([name, path], index, all) => {
          const isFirst = all.findIndex(([other]) => sameName(other, name)) === index;
          return { name, path, isFirst };
        }),
    (loop) =>
      loop.do((os, { assign: { name, path, isFirst } }) => assignForUser(os, name, path, isFirst)),
  )
  .returns(() => undefined);

/** The null lock stands for the root of the volume that this handler serves. */
function setBootHandler(os: Os, port: number): void {
  dosBase(os).dl_Root.rn_BootProc = new MsgPort(os.memory, port);
}

/** The standard ones follow the user's SYS:, and the user's others may refer to the standard ones. */
export const makeAssigns = procedure('MakeAssigns', () => ({}))
  // The user's paths are relative to the first volume.
  .do((os) => setBootHandler(os, dosState(os).mounts.get(0)?.port ?? 0))
  .do((os) => assignStandard(os, 'SYS', [`${SYSTEM_VOLUME}:`]))
  .do((os) => assignUsers(os, true))
  .each(
    'standard',
    () => Object.entries(STANDARD),
    (loop) => loop.do((os, { standard }) => assignStandard(os, ...standard)),
  )
  .do((os) => assignUsers(os, false))
  .returns((os) => setBootHandler(os, findEntry(os, 'SYS')?.dol_Task ?? 0));
