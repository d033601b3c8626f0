/** Tells whether two names, or a name and a descriptor, are one file. */
import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

const MAX_LINKS = 40;
const IGNORES_CASE = ['win32', 'darwin'].includes(process.platform);

/**
 * Finds where a write to this path would go. Unlike `realpath`, it allows a file that is yet to be
 * made.
 */
export function targetOf(path: string, links = 0): string {
  const entry = join(realpathSync.native(dirname(path)), basename(path));
  if (!lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink()) return entry;
  if (links >= MAX_LINKS) throw new Error('it leads through too many symbolic links');
  const next = readlinkSync(entry);
  // This avoids `join`, which would remove `..` before the links in front of it are followed.
  return targetOf(isAbsolute(next) ? next : `${dirname(entry)}${sep}${next}`, links + 1);
}

/**
 * Returns a key that is equal for all names of one file, which need not exist. It returns null if
 * there can be no such file.
 */
export function identityOf(file: string | number): string | null {
  try {
    const isOpen = typeof file === 'number';
    const stats = isOpen
      ? fstatSync(file, { bigint: true })
      : statSync(file, { bigint: true, throwIfNoEntry: false });
    // Some file systems have no inode numbers.
    if (stats?.ino) return `${stats.dev}:${stats.ino}`;
    if (isOpen) return null;
    return IGNORES_CASE ? targetOf(file).toLowerCase() : targetOf(file);
  } catch {
    return null;
  }
}
