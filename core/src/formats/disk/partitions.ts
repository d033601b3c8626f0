/** Finds the partitions of a disk: those of its rigid disk block, or else the whole of it. */
import {
  END_OF_BLOCKS,
  FileSysHeaderBlock,
  HardBlock,
  IDNAME,
  LinkedBlock,
  PartitionBlock,
  PBFF,
  RDB_LOCATION_LIMIT,
  RigidDiskBlock,
} from '../../abi/disk/hardblocks';
import { TD_SECTOR } from '../../abi/disk/trackdisk';
import { ID } from '../../abi/dos/dos';
import { DosEnvec, type Environment, environmentIn } from '../../abi/dos/filehandler';
import { MEMF } from '../../abi/exec/memory';
import { readString } from '../../abi/memory';
import { ULONG } from '../../abi/types';
import { FormatError } from '../format-error';
import { memoryOf } from './byte-memory';
import { type ImageSource, readExactly, sumOfLongs } from './image-source';
import type { Geometry } from './recognise';

/** These are the lists that start at the rigid disk block, with the most blocks that each may have. */
const LISTS = {
  partition: { id: IDNAME.PARTITION, most: 64 },
  'file system': { id: IDNAME.FILESYSHEADER, most: 64 },
  'file system code': { id: IDNAME.LOADSEG, most: 8192 },
} as const;
const MAX_BLOCK_SIZE = 65536;

export interface Partition {
  /** The name of its DOS device. */
  readonly name: string;
  readonly environment: Environment;
}

/** This is a file system whose code lies in the partition table. */
export interface CarriedFileSystem {
  readonly header: FileSysHeaderBlock;
  /** This is its load file, padded to whole blocks. */
  readonly code: Uint8Array;
}

export interface PartitionTable {
  readonly partitions: readonly Partition[];
  readonly fileSystems: readonly CarriedFileSystem[];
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

/** These are the values of the fields that a partition block or a MountList leaves out. */
export const DEFAULT_ENVIRONMENT = wholeDisk({
  cylinders: 1,
  heads: 0,
  trackSectors: 0,
  sectorSize: TD_SECTOR,
});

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
  return {
    name: readString(memory, pb_DriveName.address + 1, length),
    environment: { ...DEFAULT_ENVIRONMENT, ...environmentIn(pb_Environment) },
  };
}

function* blocksOf(
  source: ImageSource,
  { rdb_BlockBytes: size }: RigidDiskBlock,
  list: keyof typeof LISTS,
  first: number,
): Generator<[block: LinkedBlock, bytes: Uint8Array]> {
  if (!isBlockSize(size))
    throw new FormatError(`the rigid disk block gives an impossible block size of ${size} bytes`);
  const { id, most } = LISTS[list];
  const seen = new Set<number>();
  // Block zero is never on a list, and some tools end one with it.
  for (let key = first; key !== END_OF_BLOCKS && key !== 0;) {
    if (seen.has(key)) throw new FormatError(`the ${list} list has a loop at block ${key}`);
    if (seen.add(key).size > most)
      throw new FormatError(`there are more than ${most} ${list} blocks`);
    const bytes = readExactly(source, key * size, size);
    const block = new LinkedBlock(memoryOf(bytes), 0);
    if (block.header.id !== id)
      throw new FormatError(`block ${key} should be a ${list} block, and is not`);
    if (!isIntact(bytes)) throw new FormatError(`${list} block ${key} has a bad checksum`);
    yield [block, bytes];
    key = block.next;
  }
}

function codeOf(source: ImageSource, rdb: RigidDiskBlock, header: FileSysHeaderBlock): Uint8Array {
  const parts = [...blocksOf(source, rdb, 'file system code', header.fhb_Node.dn_SegList)].map(
    ([block, bytes]) => bytes.subarray(LinkedBlock.size, block.header.summedLongs * ULONG.size),
  );
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}

/** Returns null if the disk has no rigid disk block. Damage ends the lists and sets `problem`. */
export function readPartitionTable(source: ImageSource): PartitionTable | null {
  const partitions: Partition[] = [];
  const fileSystems: CarriedFileSystem[] = [];
  try {
    const rdb = findRigidDiskBlock(source);
    if (!rdb) return null;
    for (const [block] of blocksOf(source, rdb, 'partition', rdb.rdb_PartitionList)) {
      const part = block.as(PartitionBlock);
      if (!(part.pb_Flags & PBFF.NOMOUNT)) partitions.push(partitionIn(part));
    }
    for (const [block] of blocksOf(source, rdb, 'file system', rdb.rdb_FileSysHeaderList)) {
      const header = block.as(FileSysHeaderBlock);
      fileSystems.push({ header, code: codeOf(source, rdb, header) });
    }
    return { partitions, fileSystems, problem: null };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return { partitions, fileSystems, problem: error.message };
  }
}
