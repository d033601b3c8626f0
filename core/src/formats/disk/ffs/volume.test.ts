import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Tree, type VolumePlan, VolumeWriter } from '../../../../test/disks/ffs-writer';
import { BIG, SAMPLE } from '../../../../test/disks/images';
import { fuzzing } from '../../../../test/fuzz';
import { ImageStorage } from '../../../os/dos/handlers/disks/image-storage';
import { unlessDamaged } from '../../format-error';
import { sourceOfBytes } from '../image-source';
import { FfsVolume } from './volume';

function opened({ bytes }: VolumeWriter, blockSize = 512) {
  const extent = { offset: 0, blockSize, blocks: bytes.length / blockSize, reserved: 2 };
  const reader = new FfsVolume(sourceOfBytes('', bytes), extent);
  return new ImageStorage((work) => work(reader), 0);
}

/** Reads all that it can reach, without following links. */
function everything(storage: ImageStorage, path: string[] = []): Record<string, number> {
  const entry = storage.find(path);
  if (!entry || entry.link) return {};
  if (!entry.isDirectory) return { [path.join('/')]: storage.read(path, 0, 2 ** 31).length };
  const parts = storage.list(path).map((name) => everything(storage, [...path, name]));
  return Object.fromEntries(parts.flatMap((part) => Object.entries(part)));
}

const variants: VolumePlan[] = [0, 1, 2, 3, 4, 5, 6, 7].map((variant) => ({ variant }));

test.each([...variants, { variant: 0, blockSize: 1024 }, { blocks: 9000 }])(
  '%o is read',
  (plan) => {
    const writer = new VolumeWriter(SAMPLE, plan);
    const storage = opened(writer, plan.blockSize);
    expect(everything(storage)).toEqual({ ReadMe: 6, Big: 40_000, Empty: 0, 'Docs/Note': 7 });
    expect(Buffer.from(storage.read(['big'], 487, 1e6)).equals(BIG.subarray(487))).toBe(true);
    expect(storage.find(['readme'])).toMatchObject({
      name: 'ReadMe',
      protection: 0x45,
      comment: 'Start here',
      date: (5963 * 1440 + 970) * 3000 + 25,
    });
    expect(storage.find(['Hard'])?.link).toEqual({ kind: 'hard', path: ['Docs', 'Note'] });
    expect(storage.usage().used).toBe(writer.used.length);
  },
);

test.each(variants)('accented letters have a case only on an international volume: %o', (plan) => {
  const storage = opened(new VolumeWriter({ Äpfel: { data: '' } }, plan));
  expect(storage.find(['ÄPFEL'])?.name).toBe('Äpfel');
  expect(storage.find(['äpfel']) !== null).toBe((plan.variant ?? 0) >= 2);
});

test('a long name may push the comment into a block of its own', () => {
  const [name, comment] = ['n'.repeat(100), 'c'.repeat(79)];
  const storage = opened(new VolumeWriter({ [name]: { data: '', comment } }, { variant: 7 }));
  expect(storage.find([name])).toMatchObject({ name, comment });
});

test('names that share a hash chain are all found', () => {
  const names = Array.from({ length: 300 }, (_, index) => `File${index}`);
  const tree: Tree = Object.fromEntries(names.map((name) => [name, { data: name }]));
  const sizes = Object.fromEntries(names.map((name) => [name, name.length]));
  expect(everything(opened(new VolumeWriter(tree)))).toEqual(sizes);
});

const DAMAGE: [string, (disk: VolumeWriter) => unknown][] = [
  ['the root block, block 880, has a bad checksum', (disk) => disk.put(880, { 16: 1 })],
  ['an entry of "Docs", block 90, has a bad checksum', (disk) => disk.put(90, { 16: 1 })],
  ['the data of "ReadMe", block 3, has a bad checksum', (disk) => disk.put(3, { 100: 1 })],
  ['"Docs" has a loop: it leads back to block 90', (disk) => disk.alter(90, { [-16]: 90 })],
  ['has a loop: it leads back to block 880', (disk) => disk.alter(disk.key('Docs'), { 24: 880 })],
  ['is said to be block 5000, which is outside', (disk) => disk.alter(880, { 24: 5000 })],
  ['"ReadMe" has too few blocks for its size', (disk) => disk.alter(2, { [-188]: 2e9 })],
  ['"Hard" is itself a link', (disk) => disk.alter(disk.key('Hard'), { [-44]: disk.key('Hard') })],
  [
    'the block list of "Big" has a loop',
    (disk) => disk.alter(4, { [-188]: 1e6 }).alter(77, { [-8]: 77 }),
  ],
];

test.each(DAMAGE)('damage is named: %s', (message, spoil) => {
  const disk = new VolumeWriter(SAMPLE, { variant: 0 });
  spoil(disk);
  expect(() => everything(opened(disk))).toThrow(message);
});

test('a directory that holds one above it is a loop', () => {
  const disk = new VolumeWriter({ A: { items: { B: { items: {} } } } });
  disk.alter(disk.key('A/B'), { [disk.slotOf('A')]: disk.key('A') });
  expect(() => everything(opened(disk))).toThrow('the directory "B" has a loop');
});

test('damage hides no file in another hash chain, and a bad bitmap only fills the disk', () => {
  const disk = new VolumeWriter(SAMPLE);
  for (const key of [disk.key('Big'), disk.used.at(-1) ?? 0]) disk.put(key, { 16: 1 });
  expect(opened(disk).read(['ReadMe'], 0, 100)).toHaveLength(6);
  expect(opened(disk).usage()).toMatchObject({ blocks: 1758, used: 1758 });
});

test('fuzz: a volume with wrong fields and right checksums gives data or a FormatError', () => {
  const plan = { blocks: 220 };
  const keys = [...new VolumeWriter(SAMPLE, plan).keys.values()];
  const field = fc.oneof(fc.nat(127), fc.constantFrom(77, 81, 82, 108, 117, 124, 125, 126, 127));
  const value = fc.oneof(fc.constantFrom(...keys, 0, 1, -3, -4, -1, 2 ** 31 - 1), fc.integer());
  const change = fc.tuple(fc.oneof(fc.constantFrom(...keys), fc.nat(219)), field, value);
  const changes = fc.array(fc.noBias(change), { minLength: 1, maxLength: 8 });
  const property = fc.property(fc.nat(7), changes, (variant, all) => {
    const disk = new VolumeWriter(SAMPLE, { ...plan, variant });
    for (const [key, at, long] of all) disk.alter(key, { [4 * at]: long });
    const storage = unlessDamaged(() => opened(disk));
    if (!storage) return;
    expect(storage.usage().used).toBeLessThanOrEqual(218);
    for (const name of Object.keys(SAMPLE)) {
      const sizes = Object.values(unlessDamaged(() => everything(storage, [name])) ?? {});
      expect(Math.max(...sizes)).toBeLessThan(disk.bytes.length);
    }
  });
  fc.assert(property, fuzzing(300));
});
