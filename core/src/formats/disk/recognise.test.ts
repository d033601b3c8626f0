import { expect, test } from 'vitest';
import { hardDisk, numbered, SIZE } from '../../../test/disks/images';
import { sourceOfBytes } from './image-source';
import { guessDriveKind, recognise, totalBytes } from './recognise';

const starting = (text: string, size: number) => numbered(size, Buffer.from(text, 'latin1'));
const pcBoot = (heads: number, sectors: number) =>
  `${'\0'.repeat(12)}\x02${'\0'.repeat(11)}${String.fromCharCode(sectors, 0, heads, 0)}`;

test.each([
  ['', SIZE.DD, 'amiga floppy', 80, 2, 11],
  ['', SIZE.HD, 'amiga floppy', 80, 2, 22],
  ['DOS\0', (SIZE.DD / 80) * 83, 'amiga floppy', 80, 2, 11],
  ['', SIZE.PC_HD, 'pc floppy', 80, 2, 18],
  ['', SIZE.PC_DD / 2, 'pc floppy', 40, 2, 9],
  [pcBoot(1, 9), SIZE.PC_DD / 2, 'pc floppy', 80, 1, 9],
  [pcBoot(0, 0), SIZE.PC_DD, 'pc floppy', 80, 2, 9],
])('floppy %# is recognised', (start, size, kind, cylinders, heads, trackSectors) => {
  const format = { kind, cylinders, heads, trackSectors };
  expect(recognise(starting(start, size), 'floppy')).toMatchObject(format);
});

test.each([
  ['', 0, 'floppy', 'the file is empty'],
  ['DOS\0', 500_000, 'floppy', 'too short, or cut off: it has 500000 bytes'],
  ['DOS\0', SIZE.PC_DD, 'floppy', 'too short'],
  ['', 10 * SIZE.HD, 'floppy', 'too large for a floppy'],
  ['DMS!', SIZE.DD, 'floppy', 'DMS archive'],
  ['UAE-1ADF', 2_000_000, 'floppy', 'extended ADF'],
  ['\x1f\x8b\x08', 1024, 'hard disk', 'gzip'],
  ['RDSK', 1_000_001, 'hard disk', 'cut short'],
  ['', 2352 * 100, 'cd-rom', 'raw sectors'],
] as const)('bad image %# is refused with its cause', (start, size, drive, message) => {
  expect(() => recognise(starting(start, size), drive)).toThrow(message);
});

test.each([512, 7919 * 512, 10_000 * 512, 4 * SIZE.GB])(
  'a disk of %d bytes has them all',
  (size) => {
    expect(totalBytes(recognise(numbered(size), 'hard disk'))).toBe(size);
  },
);

test('a file is given to a drive by its name, or by what it holds', () => {
  const iso = Buffer.alloc(40 * 2048);
  iso.write('\x01CD001', 16 * 2048);
  const sources = [
    sourceOfBytes('cut.ADF', Buffer.alloc(5)),
    starting('DOS\x01', SIZE.DD),
    starting('DOS\x01', 10 * SIZE.DD),
    sourceOfBytes('disk', hardDisk({ volume: 'A' }).subarray(512)),
    sourceOfBytes('disc', iso),
    starting('\0\0\x03\xf3', SIZE.DD),
  ];
  const kinds = ['floppy', 'floppy', 'hard disk', 'hard disk', 'cd-rom', null];
  expect(sources.map(guessDriveKind)).toEqual(kinds);
});
