/** Finds the source files that debug data names. The names are untrusted, and from any computer. */
import type { NeighbourReader } from '../../formats/elf/pairing';
import { MAX_FILE_SIZE } from '../../formats/executable';
import { readLines } from '../../formats/text-file';
import { MIB } from '../../machine/configuration';
import { orNull } from '../../os/dos/dos-error';
import type { Path, Storage } from '../../os/dos/handlers/storage/storage';

/** Returns the lines of a file, or null if it is not to be found. */
export type SourceFinder = (file: string) => readonly string[] | null;

export type SourceFolder = Pick<Storage, 'find' | 'read'>;

const MAX_SOURCE_SIZE = 8 * MIB;
const MAX_DEPTH = 16;

/**
 * Returns the paths to try below a folder, longest first: for `Work:src/a.c`, Work/src/a.c, src/a.c
 * and a.c. None leads upwards, or through a hidden name such as `.ssh`.
 */
export function pathsToTry(file: string): Path[] {
  const names = file
    .normalize('NFC')
    .split(/[/\\:]/)
    .filter((name, index, all) => index === all.length - 1 || (name !== '' && name !== '.'))
    .slice(-MAX_DEPTH);
  return names
    .map((_, index) => names.slice(index))
    .filter((path) => path.every((name) => name !== '' && !name.startsWith('.')));
}

/**
 * Returns what `use` makes of the first file that fits and that it does not fail on. The longest
 * match wins, and then the earliest folder.
 */
export function searchFolders<Folder extends SourceFolder, Result>(
  folders: readonly Folder[],
  file: string,
  use: (folder: Folder, path: Path, size: number) => Result,
  maxSize = MAX_SOURCE_SIZE,
): Result | null {
  for (const path of pathsToTry(file)) {
    for (const folder of folders) {
      const entry = orNull(() => folder.find(path));
      if (!entry || entry.isDirectory || entry.size > maxSize) continue;
      const result = orNull(() => use(folder, path, entry.size));
      if (result !== null) return result;
    }
  }
  return null;
}

/** Returns a reader for the file that holds a program's debug data. */
export function debugFileReader(folders: readonly SourceFolder[]): NeighbourReader {
  return (name) =>
    searchFolders(folders, name, (folder, path, size) => folder.read(path, 0, size), MAX_FILE_SIZE);
}

/** Returns a finder that reads each file only once. */
export function sourceFinder(folders: readonly SourceFolder[]): SourceFinder {
  const search: SourceFinder = (file) =>
    searchFolders(folders, file, (folder, path, size) => readLines(folder.read(path, 0, size)));
  const known = new Map<string, readonly string[] | null>();
  return (file) => {
    if (!known.has(file)) known.set(file, search(file));
    return known.get(file) ?? null;
  };
}
