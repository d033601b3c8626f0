/** Works out the full name of a lock or a file, by asking for one parent after another. */
import { DosList } from '../../../../abi/dos/dos-list';
import type { FileHandle, FileLock } from '../../../../abi/dos/files';
import { fromBptr } from '../../../../abi/types';
import { followUp } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { copyOut, succeeds } from '../../context';
import { handlerFault } from '../ask';
import { askFile } from '../io/handle';
import { portOfLock, releaseLock } from '../places';
import { examineFile, examineLock, type ObjectInfo } from './examine';
import { parentLock } from './locks';
import { joinPath } from './path-strings';

/** No path is this deep, so a handler whose parents go on further is going round in circles. */
const MAX_PARENTS = 1000;

function volumeName(os: Os, root: FileLock | null, info: ObjectInfo): string {
  return root?.fl_Volume ? new DosList(os.memory, fromBptr(root.fl_Volume)).name : info.name;
}

export const nameOfLock = procedure('NameOfLock', (given: FileLock | null) => ({
  given,
  /** This is the lock on the parent that has been reached, which must be freed. */
  own: null as FileLock | null,
  names: [] as readonly string[],
}))
  .finally((os, { own }) => releaseLock(os, own))
  .while(
    (_, { names }) => names.length < MAX_PARENTS,
    (loop) =>
      loop
        .let('info', (os, { given, own }) => examineLock(os, own ?? given))
        .let('parent', (os, { given, own }) => parentLock(os, own ?? given))
        .returnIf(
          (_, { parent }) => parent === null,
          (os, { given, own, info, names }) =>
            `${volumeName(os, own ?? given, info)}:${names.join('/')}`,
        )
        .do((os, variables) => {
          const { own, parent, info, names } = variables;
          Object.assign(variables, { own: parent, names: [info.name, ...names] });
          return releaseLock(os, own);
        }),
  )
  .returns((os, { given }): string => {
    throw handlerFault(os, portOfLock(os, given), 'PARENT', 'with one parent after another');
  });

const nameOfFile = procedure('NameOfFile', (file: FileHandle | null) => ({ file }))
  .let('info', (os, { file }) => examineFile(os, file))
  .let('parent', (os, { file }) => askFile(os, file, 'PARENT_FH'))
  .finally((os, { parent }) => releaseLock(os, parent))
  .let('directory', (os, { parent }) => nameOfLock(os, parent))
  .returns((_, { directory, info }) => joinPath(directory, info.name));

const copyName = followUp('CopyName', (os, name: string, [buffer, size]: [number, number]) =>
  copyOut(os, name, buffer, size),
);

export function NameFromLock(
  os: Os,
  lock: FileLock | null,
  buffer: number,
  size: number,
): Outcome<boolean> {
  return succeeds(os, () => copyName(os, nameOfLock(os, lock), [buffer, size]));
}

export function NameFromFH(
  os: Os,
  file: FileHandle | null,
  buffer: number,
  size: number,
): Outcome<boolean> {
  return succeeds(os, () => copyName(os, nameOfFile(os, file), [buffer, size]));
}
