/** Makes the assigns that every Amiga has, and the user's own. */
import { LDF } from '../../../abi/dos/dos-list';
import { ERROR } from '../../../abi/dos/errors';
import type { Os } from '../../kernel/os';
import { AssignAdd, AssignLock } from '../client/fs/assigns';
import { findEntry } from '../client/fs/dos-list';
import { newLock } from '../client/fs/locks';
import { createDirectory } from '../client/fs/objects';
import { DosError, orNull } from '../dos-error';
import { dosState, SYSTEM_VOLUME, type VolumePath } from '../state';
import { entryAt, existing } from './volume-paths';
import { resolve } from './resolve';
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
};

function standardDirectory(os: Os, paths: readonly string[]): VolumePath | null {
  const candidates = paths.flatMap((path) => orNull(() => resolve(os, path)) ?? []);
  const found = candidates.find((volumePath) => entryAt(os, volumePath)?.isDirectory);
  const last = candidates.at(-1);
  // A folder of the user's that is mounted as System is not ours to fill.
  if (found || !last || last.volume < (dosState(os).options.volumes?.length ?? 0))
    return found ?? null;
  createDirectory(os, last);
  return last;
}

function assignForUser(os: Os, name: string, path: string, isFirst: boolean): void {
  try {
    const volumePath = resolve(os, path);
    if (!existing(os, volumePath).isDirectory)
      throw new DosError(ERROR.OBJECT_WRONG_TYPE, 'it is not a directory');
    if (!(isFirst ? AssignLock : AssignAdd)(os, name, newLock(os, volumePath))) {
      throw new DosError(ERROR.OBJECT_EXISTS, 'a volume or device has that name');
    }
  } catch (error) {
    throw error instanceof DosError
      ? new DosError(error.code, `cannot assign ${name}: to ${path}: ${error.message}`)
      : error;
  }
}

export function makeAssigns(os: Os): void {
  const { assigns = [] } = dosState(os).options;
  const addUsers = (isSys: boolean): void =>
    assigns.forEach(([name, path], index) => {
      const isFirst = assigns.findIndex(([other]) => sameName(other, name)) === index;
      if (sameName(name, 'SYS') === isSys) assignForUser(os, name, path, isFirst);
    });
  const addStandard = (name: string, paths: readonly string[]): void => {
    const volumePath = findEntry(os, name, LDF.VOLUMES) ? null : standardDirectory(os, paths);
    if (volumePath) AssignLock(os, name, newLock(os, volumePath));
  };
  // The standard ones follow the user's SYS:, and the user's others may refer to the standard ones.
  addStandard('SYS', [`${SYSTEM_VOLUME}:`]);
  addUsers(true);
  for (const [name, paths] of Object.entries(STANDARD)) addStandard(name, paths);
  addUsers(false);
}
