import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { searchFolders, type SourceFinder, sourceFinder } from '../checks/report/source-finder';
import { startErrorFrom } from './host-files';
import { HostStorage } from './host-storage';
import { isHostFolder } from './mounts';

export interface HostSources {
  readonly find: SourceFinder;
  /** Returns the host path of the file that `find` reads. */
  readonly pathOf: (file: string) => string | null;
}

function open(folder: string): HostStorage {
  try {
    if (!statSync(folder).isDirectory()) throw new Error('it is not a folder');
    return new HostStorage(folder);
  } catch (error) {
    throw startErrorFrom(folder, error);
  }
}

/**
 * Looks in the given folders, beside the program and in the current folder, and reads nothing
 * outside them. Throws a StartError if one that was given is not there.
 */
export function hostSources(given: readonly string[], program = '.'): HostSources {
  const folders = [...given, ...[dirname(program), '.'].filter(isHostFolder)].map(open);
  const paths = new Map<string, string | null>();
  return {
    find: sourceFinder(folders),
    pathOf: (file) => {
      if (!paths.has(file))
        paths.set(
          file,
          searchFolders(folders, file, (folder, path) => folder.hostPathOf(path)),
        );
      return paths.get(file) ?? null;
    },
  };
}
