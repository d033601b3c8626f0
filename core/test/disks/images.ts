/** Builds the disk images that tests use. */
import { type ImageSource, sourceOfBytes } from '../../src/formats/disk/image-source';
import { seal, type Tree, type VolumePlan, VolumeWriter } from './ffs-writer';

export const SIZE = { DD: 901_120, HD: 1_802_240, PC_DD: 737_280, PC_HD: 1_474_560, GB: 2 ** 30 };

/** Each long holds the number of its 512-byte sector. Only `start` takes any memory. */
export function numbered(size: number, start: Uint8Array = new Uint8Array()): ImageSource {
  const byteAt = (at: number) => start[at] ?? Math.floor(at / 512) >>> (24 - 8 * (at % 4));
  return {
    name: 'numbered',
    size,
    read: (offset, length) => new Uint8Array(length).map((_, index) => byteAt(offset + index)),
  };
}

export const BIG = Uint8Array.from({ length: 40_000 }, (_, at) => at * 7 + (at >> 8));

export const SAMPLE: Tree = {
  ReadMe: { data: 'Hello\n', protection: 0x45, comment: 'Start here', date: [5963, 970, 25] },
  Big: { data: BIG },
  Empty: { data: '' },
  Docs: {
    items: {
      Note: { data: 'A note\n' },
      Up: { hardLink: 'Docs' },
      Out: { softLink: 'RAM:T' },
      Circle: { softLink: '/Docs/Circle' },
      Dangling: { softLink: ':Gone' },
    },
  },
  Hard: { hardLink: 'Docs/Note' },
  Soft: { softLink: 'Docs' },
};

export function volume(tree: Tree, plan?: VolumePlan): ImageSource {
  return sourceOfBytes('test.adf', new VolumeWriter(tree, plan).bytes);
}

export interface PartitionPlan {
  name: string;
  /** The start and the count are in cylinders of 32 sectors. */
  from: number;
  count: number;
  flags?: number;
  sectorsPerBlock?: number;
  dosType?: number;
}
export const CYLINDER = 32 * 512;

/**
 * Builds the first cylinder of a hard disk: a rigid disk block in sector 1, and then its
 * partitions.
 */
export function partitionTable(partitions: readonly PartitionPlan[]): Buffer {
  const bytes = Buffer.alloc(CYLINDER);
  const write = (sector: number, id: string, longs: Record<number, number>, name = '') => {
    const block = bytes.subarray(sector * 512, sector * 512 + 256);
    block.write(id);
    block.write(String.fromCharCode(name.length) + name, 36);
    for (const [at, value] of Object.entries({ 4: 64, ...longs })) block.writeInt32BE(value, +at);
    seal(block, 8);
  };
  write(1, 'RDSK', { 16: 512, 28: partitions.length ? 2 : -1, 32: -1 });
  partitions.forEach(({ name, from, count, flags = 0, sectorsPerBlock = 1, dosType }, index) => {
    const table = [16, 128, 0, 2, sectorsPerBlock, 16, 2, 0, 0, from, from + count - 1, 30, 0];
    const environment = [...table, 0x1fe00, 0x7ffffffe, 0, dosType ?? 0x444f5303];
    const longs = Object.fromEntries(environment.map((value, at) => [128 + 4 * at, value]));
    const next = index + 1 < partitions.length ? index + 3 : -1;
    write(index + 2, 'PART', { 16: next, 20: flags, ...longs }, name);
  });
  return bytes;
}

/** Puts a file system into the partition table, in the sectors from 8 on. */
export function addFileSystem(disk: Buffer, dosType: number, code: Buffer): void {
  const write = (sector: number, id: string, longs: Record<number, number>, data?: Buffer) => {
    const block = disk.subarray(sector * 512, sector * 512 + 512);
    block.write(id);
    for (const [at, value] of Object.entries({ 4: 128, ...longs })) block.writeInt32BE(value, +at);
    data?.copy(block, 20);
    seal(block, 8);
  };
  const count = Math.ceil(code.length / 492);
  write(1, 'RDSK', { 32: 8 });
  write(8, 'FSHD', { 16: -1, 32: dosType, 36: 0x10000, 40: 0x190, 60: 6000, 72: 9, 76: -1 });
  for (let at = 0; at < count; at++)
    write(
      9 + at,
      'LSEG',
      { 16: at + 1 < count ? 10 + at : -1 },
      code.subarray(at * 492, at * 492 + 492),
    );
}

/** Builds a hard disk with one of these volumes in each partition, of 256 sectors each. */
export function hardDisk(...parts: (Partial<PartitionPlan> & { volume: string })[]): Buffer {
  const plans = parts.map((part, at) => ({ name: `DH${at}`, from: 1 + 8 * at, count: 8, ...part }));
  const volumes = plans.map(({ volume: name, sectorsPerBlock = 1 }) => {
    const plan = { name, blocks: 256 / sectorsPerBlock, blockSize: 512 * sectorsPerBlock };
    return new VolumeWriter({ Name: { data: name } }, plan).bytes;
  });
  return Buffer.concat([partitionTable(plans), ...volumes]);
}
