/** Fills in a FileInfoBlock or an InfoData for the system's own file systems. */
import { type FileInfoBlock, ID, type InfoData, ST } from '../../../abi/dos/dos';
import { ERROR } from '../../../abi/dos/errors';
import type { FileLock } from '../../../abi/dos/files';
import { encodeLatin1 } from '../../../abi/memory';
import { type GuestArray, toBptr } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { setTicks } from '../client/dates';
import { DosError } from '../dos-error';
import { dosState, type VolumePath } from '../state';
import { MEMORY_VOLUME_SIZE } from './storage/memory-storage';
import type { Entry, Usage } from './storage/storage';
import { childOf, entryAt, existing, keyOf, namesIn, volumeOf } from './volume-paths';

const BLOCK_SIZE = 512;
/** Every volume but a disk claims this, so that a run does not depend on the host's free space. */
const NOMINAL_USAGE: Usage = {
  blocks: MEMORY_VOLUME_SIZE / BLOCK_SIZE,
  used: 0,
  blockSize: BLOCK_SIZE,
  dosType: ID.DOS_DISK,
  unit: 0,
};

function entryType({ isDirectory, link }: Entry): number {
  if (link?.kind === 'soft') return ST.SOFTLINK;
  if (link) return isDirectory ? ST.LINKDIR : ST.LINKFILE;
  return isDirectory ? ST.USERDIR : ST.FILE;
}

/** The longest text leaves no room for a terminator, so none is written. */
function writeText(os: Os, { address, length }: GuestArray<number>, text: string): void {
  const bytes = encodeLatin1(text.slice(0, length - 1));
  os.memory.write8(address, bytes.length);
  os.memory.writeBytes(address + 1, bytes);
}

/** A handler gives the name and the comment as BCPL strings. */
export function describe(
  os: Os,
  volumePath: VolumePath,
  info: FileInfoBlock,
  entry = existing(os, volumePath),
): void {
  const isRoot = volumePath.path.length === 0;
  info.fib_DiskKey = entry.key ?? keyOf(volumePath);
  info.fib_DirEntryType = info.fib_EntryType = isRoot ? ST.ROOT : entryType(entry);
  const { fib_FileName, fib_Comment } = info;
  const name = isRoot ? volumeOf(os, volumePath).name : entry.name;
  writeText(os, fib_FileName, name);
  info.fib_Protection = entry.protection;
  info.fib_Size = entry.size;
  info.fib_NumBlocks = entry.blocks ?? Math.ceil(entry.size / BLOCK_SIZE);
  setTicks(info.fib_Date, entry.date);
  writeText(os, fib_Comment, entry.comment);
  const { owner = 0 } = entry;
  info.fib_OwnerUID = owner >>> 16;
  info.fib_OwnerGID = owner & 0xffff;
  info.fib_NextIndex = 0;
}

/**
 * Returns the first entry from `index` on that still exists, with the index after it. The names are
 * those at the start of the scan, so deleting entries on the way skips none.
 */
function scan(
  os: Os,
  lock: FileLock | null,
  index: number,
  directory: VolumePath,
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

export function describeNext(
  os: Os,
  lock: FileLock | null,
  directory: VolumePath,
  info: FileInfoBlock,
): boolean {
  const found = scan(os, lock, info.fib_NextIndex, directory);
  if (!found) throw new DosError(ERROR.NO_MORE_ENTRIES);
  const [entry, next] = found;
  describe(os, childOf(directory, entry.name), info, entry);
  info.fib_NextIndex = next;
  return true;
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
