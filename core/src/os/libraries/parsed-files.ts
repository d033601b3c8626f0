/** Reads the data files of libraries, such as icons and catalogs. */
import { ERROR } from '../../abi/dos/errors';
import { FormatError } from '../../formats/format-error';
import { UnLock } from '../dos/client/fs/locks';
import { createDir } from '../dos/client/fs/objects';
import { readFile } from '../dos/client/io/whole-files';
import { DosError, optional } from '../dos/dos-error';
import { followUp } from '../kernel/calls/activation';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';

/** Declares a function that reads one kind of file. A file that is malformed gives a DosError. */
export function parsedFile<T>(
  kind: string,
  parse: (bytes: Uint8Array) => T,
  suffix = '',
): (os: Os, path: string) => Outcome<T> {
  const parsed = followUp(`Parse${kind}`, (_, bytes: Uint8Array, path: string) => {
    try {
      return parse(bytes);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      throw new DosError(ERROR.OBJECT_WRONG_TYPE, `${path}: ${error.message}`);
    }
  });
  return (os, path) => parsed(os, readFile(os, path + suffix), path + suffix);
}

/** Creates a drawer, unless it is there already. */
export const makeDrawer = procedure('MakeDrawer', (path: string) => ({ path }))
  .let('lock', (os, { path }) => optional(() => createDir(os, path)))
  .returns((os, { lock }) => UnLock(os, lock));
