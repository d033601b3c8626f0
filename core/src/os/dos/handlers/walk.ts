/** Follows a path on one of the system's own volumes, through parent slashes and links. */
import { ERROR } from '../../../abi/dos/errors';
import type { Os } from '../../kernel/os';
import { splitDevice } from '../client/fs/path-strings';
import { DosError } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { volumeIn } from './disks/access';
import { type Entry, MAX_PATH_DEPTH } from './storage/storage';
import { childOf, entryAt, parentOf } from './volume-paths';

const MAX_NAME_LENGTH = 107;
/** This limit ends the loops that the soft links in one path can form. */
const MAX_LINKS = 15;

export function volumeServedBy(os: Os, port: number): number {
  const device = dosState(os).disks.deviceAt(port);
  if (device) return volumeIn(os, device);
  const volume = dosState(os).volumeMountedAt(port);
  if (volume !== undefined) return volume;
  throw new DosError(ERROR.ACTION_NOT_KNOWN);
}

function namesOf(path: string): string[] {
  const names = path.split('/');
  return names.at(-1) === '' ? names.slice(0, -1) : names;
}

/** A walk reads the file systems through this, so that the monitor can walk without side effects. */
export interface FileTreeView {
  entryAt(volumePath: VolumePath): Entry | null;
  /** Without this, a soft link is an error, which dos.library answers with ReadLink. */
  rootsOf?(device: string, depth: number): VolumePath[];
}

export function walk(os: Os, start: VolumePath, path: string): VolumePath {
  return walkIn({ entryAt: (volumePath) => entryAt(os, volumePath) }, start, path, 0);
}

/**
 * Each slash that follows no name goes up one level, and links are followed. The last name need
 * not exist.
 */
export function walkIn(
  view: FileTreeView,
  start: VolumePath,
  path: string,
  depth: number,
): VolumePath {
  const names = namesOf(path);
  let volumePath: VolumePath = { volume: start.volume, path: start.path };
  let links = 0;
  /** This is the entry at `volumePath`, if the step before has found it. */
  let known: Entry | null = null;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    const current = known ?? view.entryAt(volumePath);
    if (!current) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    if (!current.isDirectory && name !== '') throw new DosError(ERROR.OBJECT_WRONG_TYPE);
    if (name === '' && volumePath.path.length === 0) throw new DosError(ERROR.OBJECT_NOT_FOUND);
    if (name.length > MAX_NAME_LENGTH || name.includes(':'))
      throw new DosError(ERROR.INVALID_COMPONENT_NAME);
    if (volumePath.path.length === MAX_PATH_DEPTH && name !== '')
      throw new DosError(ERROR.TOO_MANY_LEVELS);
    const entry = name === '' ? null : view.entryAt(childOf(volumePath, name));
    known = entry?.link ? null : entry;
    if (entry?.link?.kind === 'soft') {
      if (!view.rootsOf) throw new DosError(ERROR.IS_SOFT_LINK);
      if (++links > MAX_LINKS) throw new DosError(ERROR.TOO_MANY_LEVELS);
      const [device, target] = splitDevice(entry.link.target);
      if (device === '') volumePath = { ...volumePath, path: [] };
      if (device) {
        const [root] = view.rootsOf(device, depth + links);
        if (!root) throw new DosError(ERROR.DEVICE_NOT_MOUNTED);
        volumePath = root;
      }
      names.unshift(...namesOf(target));
    } else if (entry?.link) {
      volumePath = { ...volumePath, path: entry.link.path };
    } else {
      volumePath = name === '' ? parentOf(volumePath) : childOf(volumePath, entry?.name ?? name);
    }
  }
  return volumePath;
}
