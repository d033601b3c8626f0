/** Tells whether two names, or a name and a descriptor, are one file. */
import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

const MAX_LINKS = 40;
const IGNORES_CASE = ['win32', 'darwin'].includes(process.platform);

/** Where a write to this path would go. Unlike `realpath`, it allows a file that is yet to be made. */
export function targetOf(path: string, links = 0): string {
  const place = join(realpathSync.native(dirname(path)), basename(path));
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  if (links >= MAX_LINKS) throw new Error('it leads through too many symbolic links');
  const next = readlinkSync(place);
  // Not `join`, which would take `..` away before the links in front of it are followed.
  return targetOf(isAbsolute(next) ? next : `${dirname(place)}${sep}${next}`, links + 1);
}

/** Equal for all the names of one file, which need not exist. Null if there can be no such file. */
export function identityOf(file: string | number): string | null {
  try {
    const isOpen = typeof file === 'number';
    const stats = isOpen
      ? fstatSync(file, { bigint: true })
      : statSync(file, { bigint: true, throwIfNoEntry: false });
    // Some file systems number no files.
    if (stats?.ino) return `${stats.dev}:${stats.ino}`;
    if (isOpen) return null;
    return IGNORES_CASE ? targetOf(file).toLowerCase() : targetOf(file);
  } catch {
    return null;
  }
}
