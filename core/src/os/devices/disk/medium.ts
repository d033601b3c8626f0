/** Reading and writing the sectors of a disk. */
import { type ImageSource, readExactly } from '../../../formats/disk/image-source';
import { patchedSource, withPatch } from '../../../formats/disk/patches';
import { FormatError } from '../../../formats/format-error';
import { MIB } from '../../../machine/configuration';
import type { Os } from '../../kernel/os';
import { diskState, type Medium } from './state';

/** Writes stay in the host's memory, which a guest must not be able to exhaust. */
const MAX_PATCHED_BYTES = 1024 * MIB;

export function sourceOf(os: Os, { id }: Medium): ImageSource {
  const source = diskState(os).sources[id];
  if (!source) throw new FormatError('the image was inserted in another machine');
  return source;
}

/** Returns the disk's image with all writes applied. */
export function imageOf(os: Os, medium: Medium): ImageSource {
  return patchedSource(sourceOf(os, medium), medium.patches);
}

export function readBytes(os: Os, medium: Medium, offset: number, length: number): Uint8Array {
  return readExactly(imageOf(os, medium), offset, length);
}

export function writeBytes(os: Os, medium: Medium, offset: number, bytes: Uint8Array): void {
  const patches = withPatch(sourceOf(os, medium), medium.patches, { offset, bytes });
  if (patches.bytes > MAX_PATCHED_BYTES)
    throw new FormatError('more of the disk has changed than can be kept in memory');
  diskState(os).changeMedium(medium, { patches });
}

/** Counts the sectors in a range that come before the first one that the user has made fail. */
export function countGoodSectors({ failing }: Medium, first: number, count: number): number {
  return Math.min(count, (failing.find((sector) => sector >= first) ?? Infinity) - first);
}

/** Returns the first sector in a range of bytes that the user has made fail. */
export function failingSectorIn(
  { failing, format: { sectorSize } }: Medium,
  offset: number,
  length: number,
): number | undefined {
  return failing.find(
    (sector) => sector * sectorSize < offset + length && offset < (sector + 1) * sectorSize,
  );
}

/** Returns the image as the mounter sees it: reading a bad sector throws a FormatError. */
export function readableImageOf(os: Os, medium: Medium): ImageSource {
  const image = imageOf(os, medium);
  const read = (offset: number, length: number): Uint8Array => {
    const bad = failingSectorIn(medium, offset, length);
    if (bad !== undefined) throw new FormatError(`sector ${bad} cannot be read`);
    return image.read(offset, length);
  };
  return { ...image, read };
}
