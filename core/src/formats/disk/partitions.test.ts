import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seal } from '../../../test/disks/ffs-writer';
import { CYLINDER, hardDisk } from '../../../test/disks/images';
import { damaged, fuzzing } from '../../../test/fuzz';
import { unlessDamaged } from '../format-error';
import { FfsVolume } from './ffs/volume';
import { sourceOfBytes } from './image-source';
import { extentOf, readPartitionTable } from './partitions';
import { guessDriveKind, recognise } from './recognise';

const sample = () =>
  hardDisk({ volume: 'A' }, { volume: 'B', flags: 2 }, { volume: 'C', sectorsPerBlock: 4 });
const tableOf = (bytes: Buffer) => readPartitionTable(sourceOfBytes('', bytes));
const sector = (bytes: Buffer, at: number) => bytes.subarray(at * 512, at * 512 + 256);

test('partitions are listed with their places, but for those that are not to be mounted', () => {
  expect(
    tableOf(sample())?.partitions.map((each) => [each.name, extentOf(each.environment)]),
  ).toEqual([
    ['DH0', { offset: CYLINDER, blockSize: 512, blocks: 256, reserved: 2 }],
    ['DH2', { offset: 17 * CYLINDER, blockSize: 2048, blocks: 64, reserved: 2 }],
  ]);
  expect(tableOf(Buffer.alloc(CYLINDER))).toBeNull();
});

test.each([
  [1, 100, 1, false, 0, 'the rigid disk block, at sector 1, has a bad checksum'],
  [1, 16, 100, true, 0, 'impossible block size of 100 bytes'],
  [4, 100, 1, false, 1, 'partition block 4 has a bad checksum'],
  [4, 16, 2, true, 2, 'the partition list has a loop at block 2'],
  [4, 16, 9, true, 2, 'block 9 should be a partition block'],
  [4, 16, 1e6, true, 2, 'the image is cut short'],
])(
  'damage %# is named, and what came before it is kept',
  (block, at, value, isSealed, kept, text) => {
    const bytes = sample();
    sector(bytes, block).writeUInt32BE(value, at);
    if (isSealed) seal(sector(bytes, block), 8);
    expect(tableOf(bytes)?.problem).toContain(text);
    expect(tableOf(bytes)?.partitions).toHaveLength(kept);
  },
);

test('fuzz: a damaged partition table gives partitions or a FormatError', () => {
  const whole = sample();
  const property = fc.property(
    damaged(whole.subarray(0, 5 * 512)),
    fc.boolean(),
    (start, isSealed) => {
      const bytes = Buffer.concat([start, whole.subarray(start.length)]);
      if (isSealed) for (const at of [1, 2, 3, 4]) seal(sector(bytes, at), 8);
      const source = sourceOfBytes('', bytes);
      for (const { environment } of readPartitionTable(source)?.partitions ?? []) {
        const extent = unlessDamaged(() => new FfsVolume(source, extentOf(environment)))?.extent;
        if (extent)
          expect(extent.offset + extent.blocks * extent.blockSize).toBeLessThanOrEqual(
            bytes.length,
          );
      }
    },
  );
  fc.assert(property, fuzzing(300));
});

test('fuzz: any file is recognised or refused', () => {
  const size = fc.oneof(
    fc.nat(40),
    fc.nat(4000).map((sectors) => sectors * 512),
  );
  const drive = fc.constantFrom('floppy', 'hard disk', 'cd-rom' as const);
  const boot = Buffer.from('eb3c900000000000000000000201010002e000a005f9030009000200', 'hex');
  const property = fc.property(damaged(boot), size, drive, (start, length, kind) => {
    const source = sourceOfBytes('', Buffer.concat([start], length));
    guessDriveKind(source);
    const format = unlessDamaged(() => recognise(source, kind));
    if (!format) return;
    const { cylinders, heads, trackSectors, sectorSize } = format;
    expect(Math.min(cylinders, heads, trackSectors)).toBeGreaterThan(0);
    expect(cylinders * heads * trackSectors * sectorSize).toBeLessThanOrEqual(length);
  });
  fc.assert(property, fuzzing(300));
});
