import { type FileInfoBlock, ID, type InfoData, ST } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileLock } from '../../../../abi/dos/files';
import { writeString } from '../../../../abi/memory';
import { toBptr } from '../../../../abi/types';
import type { Outcome } from '../../../kernel/calls/continuation';
import type { Os } from '../../../kernel/os';
import { succeeds } from '../../context';
import { DosError } from '../../dos-error';
import {
  childOf,
  entryAt,
  existing,
  keyOf,
  namesIn,
  pathOfLock,
  volumeOf,
} from '../../handlers/volume-paths';
import { resolve } from '../../handlers/resolve';
import { MEMORY_VOLUME_SIZE } from '../../handlers/storage/memory-storage';
import type { Entry, Usage } from '../../handlers/storage/storage';
import { dosState, type VolumePath } from '../../state';
import { setTicks } from '../dates';

const BLOCK_SIZE = 512;
/** Every volume but a disk claims this, so that a run does not depend on the host's free space. */
const NOMINAL_USAGE: Usage = {
  blocks: MEMORY_VOLUME_SIZE / BLOCK_SIZE,
  used: 0,
  blockSize: BLOCK_SIZE,
  dosType: ID.DOS_DISK,
  unit: 0,
};

export function entryType({ isDirectory, link }: Entry): number {
  if (link?.kind === 'soft') return ST.SOFTLINK;
  if (link) return isDirectory ? ST.LINKDIR : ST.LINKFILE;
  return isDirectory ? ST.USERDIR : ST.FILE;
}

export function ownerOf({ owner = 0 }: Entry): [user: number, group: number] {
  return [owner >>> 16, owner & 0xffff];
}

export function describe(
  os: Os,
  volumePath: VolumePath,
  info: FileInfoBlock,
  entry = existing(os, volumePath),
): void {
  const isRoot = volumePath.path.length === 0;
  info.fib_DiskKey = entry.key ?? keyOf(volumePath);
  info.fib_DirEntryType = info.fib_EntryType = isRoot ? ST.ROOT : entryType(entry);
  writeString(
    os.memory,
    info.fib_FileName.address,
    isRoot ? volumeOf(os, volumePath).name : entry.name,
  );
  info.fib_Protection = entry.protection;
  info.fib_Size = entry.size;
  info.fib_NumBlocks = entry.blocks ?? Math.ceil(entry.size / BLOCK_SIZE);
  setTicks(info.fib_Date, entry.date);
  writeString(os.memory, info.fib_Comment.address, entry.comment);
  [info.fib_OwnerUID, info.fib_OwnerGID] = ownerOf(entry);
  info.fib_NextIndex = 0;
}

/**
 * Returns the first entry from `index` on that still exists, with the index after it. The names are
 * those at the start of the scan, so deleting entries on the way skips none.
 */
export function scan(
  os: Os,
  lock: FileLock | null,
  index: number,
  directory = pathOfLock(os, lock),
): [Entry, next: number] | null {
  const held = lock ? dosState(os).locks.get(lock.address) : undefined;
  const listing = (index > 0 ? held?.listing : undefined) ?? namesIn(os, directory);
  if (lock && held && held.listing !== listing)
    dosState(os).locks.set(lock.address, { ...held, listing });
  for (let at = Math.max(0, index); at < listing.length; at++) {
    const entry = entryAt(os, childOf(directory, listing[at] ?? ''));
    if (entry) return [entry, at + 1];
  }
  return null;
}

export function Examine(os: Os, lock: FileLock | null, info: FileInfoBlock): boolean {
  return succeeds(os, () => describe(os, pathOfLock(os, lock), info));
}

export function describeNext(
  os: Os,
  lock: FileLock | null,
  directory: VolumePath,
  info: FileInfoBlock,
): void {
  const found = scan(os, lock, info.fib_NextIndex, directory);
  if (!found) throw new DosError(ERROR.NO_MORE_ENTRIES);
  const [entry, next] = found;
  describe(os, childOf(directory, entry.name), info, entry);
  info.fib_NextIndex = next;
}

export function ExNext(os: Os, lock: FileLock | null, info: FileInfoBlock): boolean {
  return succeeds(os, () => describeNext(os, lock, pathOfLock(os, lock), info));
}

export function describeVolume(os: Os, volumePath: VolumePath, info: InfoData): void {
  const { storage, isReadOnly } = volumeOf(os, volumePath);
  const usage = storage.usage?.() ?? NOMINAL_USAGE;
  info.id_NumSoftErrors = 0;
  info.id_UnitNumber = usage.unit;
  info.id_DiskState = isReadOnly ? ID.WRITE_PROTECTED : ID.VALIDATED;
  info.id_NumBlocks = usage.blocks;
  info.id_NumBlocksUsed = usage.used;
  info.id_BytesPerBlock = usage.blockSize;
  info.id_DiskType = usage.dosType;
  info.id_VolumeNode = toBptr(dosState(os).mounts.get(volumePath.volume)?.node ?? 0);
  info.id_InUse = -1;
}

export function Info(os: Os, lock: FileLock | null, info: InfoData): boolean {
  return succeeds(os, () => describeVolume(os, pathOfLock(os, lock), info));
}

/** This is a FileInfoBlock as plain data. The date is in ticks. */
export interface ObjectInfo {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly type: number;
  readonly size: number;
  readonly blocks: number;
  readonly protection: number;
  readonly date: number;
  readonly comment: string;
}

function infoOf(entry: Entry): ObjectInfo {
  return { ...entry, type: entryType(entry), blocks: Math.ceil(entry.size / BLOCK_SIZE) };
}

export function examineLock(os: Os, lock: FileLock | null): Outcome<ObjectInfo> {
  return infoOf(existing(os, pathOfLock(os, lock)));
}

export function examineName(os: Os, name: string): Outcome<ObjectInfo> {
  return infoOf(existing(os, resolve(os, name)));
}

export function listDirectory(os: Os, lock: FileLock | null): Outcome<readonly ObjectInfo[]> {
  const directory = pathOfLock(os, lock);
  return namesIn(os, directory).map((name) => infoOf(existing(os, childOf(directory, name))));
}
