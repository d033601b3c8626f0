import { ERROR } from '../../../abi/dos/errors';
import { writeString } from '../../../abi/memory';
import type { Os } from '../../kernel/os';
import { splitDevice } from '../client/fs/path-strings';
import { DosError } from '../dos-error';
import type { VolumePath } from '../state';
import { childOf, existing, volumeOf } from './volume-paths';
import { walk } from './walk';

/** Returns the path with its first soft link replaced by what that stands for. */
function withLinkExpanded(os: Os, start: VolumePath, name: string): string {
  const [device, path] = splitDevice(name);
  let volumePath = device === '' ? { ...start, path: [] } : start;
  const names = path.split('/');
  for (const [index, each] of names.entries()) {
    const link = each ? existing(os, childOf(volumePath, each)).link : undefined;
    if (link?.kind === 'soft') {
      const before = name.slice(0, name.length - names.slice(index).join('/').length);
      const rest = names.slice(index + 1).join('/');
      const separator = rest && /[^:/]$/.test(link.target) ? '/' : '';
      const [volume] = splitDevice(link.target);
      const prefix = volume === '' ? volumeOf(os, start).name : '';
      return (volume === null ? before : prefix) + link.target + separator + rest;
    }
    if (index < names.length - 1) volumePath = walk(os, volumePath, `${each}/`);
  }
  throw new DosError(ERROR.OBJECT_WRONG_TYPE);
}

/** Returns the length of the new path. */
export function readLink(
  os: Os,
  start: VolumePath,
  name: string,
  buffer: number,
  size: number,
): number {
  const expanded = withLinkExpanded(os, start, name);
  if (expanded.length >= size) throw new DosError(ERROR.LINE_TOO_LONG);
  writeString(os.memory, buffer, expanded);
  return expanded.length;
}
