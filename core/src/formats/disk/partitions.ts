/** Finds the partitions of a disk: those of its rigid disk block, or else the whole of it. */
import {
  END_OF_BLOCKS,
  HardBlock,
  IDNAME,
  PartitionBlock,
  PBFF,
  RDB_LOCATION_LIMIT,
  RigidDiskBlock,
} from '../../abi/disk/hardblocks';
import { TD_SECTOR } from '../../abi/disk/trackdisk';
import { ID } from '../../abi/dos/dos';
import { DosEnvec, type Environment, hasField } from '../../abi/dos/filehandler';
import { MEMF } from '../../abi/exec/memory';
import { readString } from '../../abi/memory';
import { ULONG } from '../../abi/types';
import { FormatError } from '../format-error';
import { memoryOf } from './byte-memory';
import { type ImageSource, readExactly, sumOfLongs } from './image-source';
import type { Geometry } from './recognise';

const MAX_PARTITIONS = 64;
const MAX_BLOCK_SIZE = 65536;

export interface Partition {
  /** The name of its DOS device. */
  readonly name: string;
  readonly environment: Environment;
}

export interface PartitionTable {
  readonly partitions: readonly Partition[];
  /** Says why the table could not be read to its end, or is null. */
  readonly problem: string | null;
}

/** An extent gives a partition's position on the disk and the blocks of its file system. */
export interface Extent {
  readonly offset: number;
  readonly blockSize: number;
  readonly blocks: number;
  /** The number of blocks at the start that are reserved for boot code. */
  readonly reserved: number;
}

export function wholeDisk({ cylinders, heads, trackSectors, sectorSize }: Geometry): Environment {
  return {
    de_TableSize: DosEnvec.fields.length - 1,
    de_SizeBlock: sectorSize / ULONG.size,
    de_SecOrg: 0,
    de_Surfaces: heads,
    de_SectorPerBlock: 1,
    de_BlocksPerTrack: trackSectors,
    de_Reserved: 2,
    de_PreAlloc: 0,
    de_Interleave: 0,
    de_LowCyl: 0,
    de_HighCyl: cylinders - 1,
    de_NumBuffers: 5,
    de_BufMemType: MEMF.PUBLIC,
    de_MaxTransfer: 0x7fffffff,
    de_Mask: 0xfffffffe,
    de_BootPri: 0,
    de_DosType: ID.DOS_DISK,
  };
}

export function isBlockSize(size: number, smallest = TD_SECTOR): boolean {
  return size >= smallest && size <= MAX_BLOCK_SIZE && (size & (size - 1)) === 0;
}

/** Returns the range of bytes that a partition occupies on its disk. */
export function rangeOf(environment: Environment): { offset: number; length: number } {
  const { de_SizeBlock, de_Surfaces, de_BlocksPerTrack, de_LowCyl, de_HighCyl } = environment;
  const cylinder = de_SizeBlock * ULONG.size * de_Surfaces * de_BlocksPerTrack;
  const cylinders = Math.max(0, de_HighCyl - de_LowCyl + 1);
  return { offset: de_LowCyl * cylinder, length: cylinders * cylinder };
}

export function extentOf(environment: Environment): Extent {
  const { de_SizeBlock, de_SectorPerBlock, de_Reserved: reserved } = environment;
  const blockSize = de_SizeBlock * ULONG.size * (de_SectorPerBlock || 1);
  if (!isBlockSize(blockSize))
    throw new FormatError(`the partition has an impossible block size of ${blockSize} bytes`);
  const { offset, length } = rangeOf(environment);
  return { offset, blockSize, blocks: Math.floor(length / blockSize), reserved };
}

function isIntact(bytes: Uint8Array): boolean {
  const length = new HardBlock(memoryOf(bytes), 0).summedLongs * ULONG.size;
  const isPlausible = length >= HardBlock.size && length <= bytes.length;
  return isPlausible && sumOfLongs(bytes.subarray(0, length)) === 0;
}

/** A damaged rigid disk block is an error only if no intact one follows it. */
function findRigidDiskBlock(source: ImageSource): RigidDiskBlock | null {
  let damaged: number | null = null;
  const limit = Math.min(RDB_LOCATION_LIMIT, source.size / TD_SECTOR);
  for (let block = 0; block < limit; block++) {
    const bytes = readExactly(source, block * TD_SECTOR, TD_SECTOR);
    const rdb = new RigidDiskBlock(memoryOf(bytes), 0);
    if (rdb.rdb_Header.id !== IDNAME.RIGIDDISK) continue;
    if (isIntact(bytes)) return rdb;
    damaged ??= block;
  }
  if (damaged === null) return null;
  throw new FormatError(`the rigid disk block, at sector ${damaged}, has a bad checksum`);
}

function partitionIn({ pb_DriveName, pb_Environment, memory }: PartitionBlock): Partition {
  const length = Math.min(pb_DriveName.at(0), pb_DriveName.length - 1);
  const defaults = wholeDisk({ cylinders: 0, heads: 0, trackSectors: 0, sectorSize: TD_SECTOR });
  const given = (Object.keys(defaults) as (keyof Environment)[])
    .filter((field) => field !== 'de_TableSize' && hasField(pb_Environment, field))
    .map((field) => [field, pb_Environment[field]] as const);
  return {
    name: readString(memory, pb_DriveName.address + 1, length),
    environment: { ...defaults, ...Object.fromEntries(given) },
  };
}

function* partitionsOf(source: ImageSource, rdb: RigidDiskBlock): Generator<Partition> {
  const size = rdb.rdb_BlockBytes;
  if (!isBlockSize(size))
    throw new FormatError(`the rigid disk block gives an impossible block size of ${size} bytes`);
  const seen = new Set<number>();
  for (let block = rdb.rdb_PartitionList; block !== END_OF_BLOCKS;) {
    if (seen.has(block)) throw new FormatError(`the partition list has a loop at block ${block}`);
    if (seen.add(block).size > MAX_PARTITIONS)
      throw new FormatError(`there are more than ${MAX_PARTITIONS} partitions`);
    const bytes = readExactly(source, block * size, size);
    const part = new PartitionBlock(memoryOf(bytes), 0);
    if (part.pb_Header.id !== IDNAME.PARTITION)
      throw new FormatError(`block ${block} should describe a partition, and does not`);
    if (!isIntact(bytes)) throw new FormatError(`partition block ${block} has a bad checksum`);
    if (!(part.pb_Flags & PBFF.NOMOUNT)) yield partitionIn(part);
    block = part.pb_Next;
  }
}

/** Returns null if the disk has no rigid disk block. Damage ends the list and sets `problem`. */
export function readPartitionTable(source: ImageSource): PartitionTable | null {
  const partitions: Partition[] = [];
  try {
    const rdb = findRigidDiskBlock(source);
    if (!rdb) return null;
    for (const partition of partitionsOf(source, rdb)) partitions.push(partition);
    return { partitions, problem: null };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { partitions, problem: error.message };
  }
}
