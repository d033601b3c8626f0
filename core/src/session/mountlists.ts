import { type MountEntry, parseMountList } from '../formats/mountlist';
import { sameName } from '../os/dos/handlers/storage/storage';
import { StartError, withFileName } from './program';

export interface MountListFile {
  /** A DOSDrivers file gives its name to its device. Errors call the file by its path. */
  readonly name: string;
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Throws a StartError that names the file and the line. */
export function readMountLists(files: readonly MountListFile[]): MountEntry[] {
  const entries: MountEntry[] = [];
  for (const { name, path, bytes } of files) {
    for (const entry of withFileName(path, () => parseMountList(bytes, name))) {
      if (entries.some((other) => sameName(other.name, entry.name)))
        throw new StartError(`${path}: another MountList has ${entry.name}: too`);
      entries.push(entry);
    }
  }
  return entries;
}
