/** Shows what an icon holds, in a system requester. The user cannot change it there. */
import type { FileLock } from '../../../abi/dos/files';
import { diskObjectOf } from '../../../formats/icon';
import { nameOfLock } from '../../dos/client/fs/full-names';
import { joinPath } from '../../dos/client/fs/path-strings';
import { succeeds } from '../../dos/context';
import { askUser } from '../../intuition/system-requests/requests';
import type { Outcome } from '../../kernel/calls/continuation';
import { procedure } from '../../kernel/calls/procedure';
import type { Os } from '../../kernel/os';
import { iconOrDefault } from '../icon/icon-files';

const inform = procedure('WBInfo', (lock: FileLock | null, name: string) => ({ lock, name }))
  .let('drawer', (os, { lock }) => nameOfLock(os, lock))
  .let('icon', (os, { drawer, name }) => iconOrDefault(os, joinPath(drawer, name)))
  .returns((os, { drawer, name, icon }) => {
    const lines = [
      joinPath(drawer, name),
      `Stack: ${diskObjectOf(icon).do_StackSize}`,
      ...(icon.defaultTool ? [`Default tool: ${icon.defaultTool}`] : []),
      ...(icon.toolTypes ?? []),
    ];
    return askUser(os, 0, { title: 'Information', lines, buttons: ['Cancel'] }, 0);
  });

export function WBInfo(os: Os, lock: FileLock | null, name: string): Outcome<boolean> {
  return succeeds(os, () => inform(os, lock, name));
}
