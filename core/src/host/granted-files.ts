/** Gives the desktop app's engine access to the host, but only to files that it has a token for. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename, dirname, relative, sep } from 'node:path';
import type { ReadableStorage } from '../os/dos/handlers/storage/storage';
import { StartError } from '../session/program';
import type { ChosenFile, FileHost } from '../session/project/chosen-files';
import { orStartError } from './host-files';
import { openFolder } from './mounts';

/**
 * The result holds no descriptor, so the file can be replaced or deleted meanwhile, even on
 * Windows.
 */
export function openHostFile(path: string): ChosenFile {
  const name = basename(path);
  const { size } = orStartError(name, () => {
    const stats = statSync(path);
    if (stats.isFile()) return stats;
    throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  });
  const read: ChosenFile['read'] = (offset, length) =>
    orStartError(name, () => {
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      const descriptor = openSync(path, 'r');
      try {
        let done = 0;
        for (let got = -1; got !== 0 && done < bytes.length; done += got)
          got = readSync(descriptor, bytes, done, bytes.length - done, offset + done);
        return bytes.subarray(0, done);
      } finally {
        closeSync(descriptor);
      }
    });
  return { name, size, read };
}

export class GrantedFiles implements NonNullable<FileHost['granted']> {
  private readonly paths = new Map<string, string>();

  grant(token: string, path: string): void {
    this.paths.set(token, path);
  }

  file(token: string): ChosenFile {
    return openHostFile(this.pathOf(token));
  }

  folder(token: string): ReadableStorage {
    return openFolder(this.pathOf(token));
  }

  folderAround(token: string): ReadableStorage {
    return openFolder(dirname(this.pathOf(token)));
  }

  pathFrom(from: string | null, token: string): string {
    const path = this.pathOf(token);
    const named = from === null ? path : relative(dirname(this.pathOf(from)), path);
    return named.split(sep).join('/') || '.';
  }

  private pathOf(token: string): string {
    const path = this.paths.get(token);
    if (path === undefined) throw new StartError('That file was not chosen by the user');
    return path;
  }
}
