import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { type SourceFinder, sourceFinder } from '../checks/source-finder';
import { startErrorFrom } from './host-files';
import { HostStorage } from './host-storage';
import { isHostFolder } from './mounts';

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
export function hostSourceFinder(folders: readonly string[], program = '.'): SourceFinder {
  return sourceFinder([...folders, ...[dirname(program), '.'].filter(isHostFolder)].map(open));
}
