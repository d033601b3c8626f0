import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { writeString } from '../../../../abi/memory';
import type { Os } from '../../../kernel/os';
import { SetIoErr, transact } from '../../context';
import { DosError } from '../../dos-error';
import { childOf, existing, pathOfLock } from '../../handlers/volume-paths';
import { splitDevice, volumeServedBy, walk } from '../../handlers/resolve';

const FAILED = -1;
const BUFFER_TOO_SMALL = -2;

/** Returns the path with its first soft link replaced by what that stands for. */
function withLinkExpanded(os: Os, port: number, lock: FileLock | null, name: string): string {
  const [device, path] = splitDevice(name);
  const start = lock ? pathOfLock(os, lock) : { volume: volumeServedBy(os, port), path: [] };
  let volumePath = device === '' ? { ...start, path: [] } : start;
  const names = path.split('/');
  for (const [index, each] of names.entries()) {
    const link = each ? existing(os, childOf(volumePath, each)).link : undefined;
    if (link?.kind === 'soft') {
      const before = name.slice(0, name.length - names.slice(index).join('/').length);
      const rest = names.slice(index + 1).join('/');
      const separator = rest && /[^:/]$/.test(link.target) ? '/' : '';
      return (link.target.includes(':') ? '' : before) + link.target + separator + rest;
    }
    if (index < names.length - 1) volumePath = walk(os, volumePath, `${each}/`);
  }
  throw new DosError(ERROR.OBJECT_WRONG_TYPE);
}

/** Returns the length of the new path. */
export function ReadLink(
  os: Os,
  port: number,
  lock: FileLock | null,
  name: string,
  buffer: number,
  size: number,
): number {
  return transact(os, FAILED, () => {
    const expanded = withLinkExpanded(os, port, lock, name);
    if (expanded.length >= size) {
      SetIoErr(os, ERROR.LINE_TOO_LONG);
      return BUFFER_TOO_SMALL;
    }
    writeString(os.memory, buffer, expanded);
    return expanded.length;
  });
}
