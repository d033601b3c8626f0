/** The keywords and their fields are those of the AmigaDOS ROM Kernel Reference Manual. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged } from '../../test/fuzz';
import { FormatError } from './format-error';
import { parseMountList } from './mountlist';

const parse = (text: string | Uint8Array) => parseMountList(Buffer.from(text), 'FILE');

const SAMPLE = `/* Two entries;
   # is no end here. */
DH1:  FileSystem = L:fs   /* a comment */
      Device = "ata.device" ; Unit = 1
      Surfaces=2 SectorsPerTrack = 16; BlockSize = 1024
      lowcyl = 2 ; HIGHCYL = 9
      DosType = 0x50465303
      BootPri = -5 ; GlobVec = -1
      SCSIDirect = 1 ; Control = "a b"
      Mount = 1
#
LOG:  Handler = L:log-handler
      StackSize = 8000
      Startup = "size=4"
#
`;

test('each keyword goes to its field', () => {
  expect(parse(SAMPLE)).toMatchObject([
    {
      ...{ name: 'DH1', handler: 'L:fs', prefersResident: true, globVec: -1, activate: true },
      startup: {
        ...{ device: 'ata.device', unit: 1, flags: 0, extras: [0, '"a b"', 0] },
        environment: {
          ...{ de_SizeBlock: 256, de_Surfaces: 2, de_BlocksPerTrack: 16, de_Reserved: 2 },
          ...{ de_LowCyl: 2, de_HighCyl: 9, de_DosType: 0x50465303, de_BootPri: 2 ** 32 - 5 },
          de_Interleave: 0x10000,
        },
      },
    },
    { name: 'LOG', prefersResident: false, stackSize: 8000, startup: '"size=4"', activate: false },
  ]);
});

test('a DOSDrivers file is named after the file', () => {
  expect(parse('Handler = L:x\r\nStartup = 7')).toMatchObject([{ name: 'FILE', startup: 7 }]);
});

test.each([
  ['A:\nHandler = x\nStak = 1\n#', 'line 3: Stak is not a keyword'],
  ['A:\nHandler = x\nPriority = high', 'line 3: Priority needs a number'],
  ['A:\nHandler = x\n\nPriority = 200', 'line 4: Priority must be from -128 to 127'],
  ['A:\nHandler = x\nMask = 0x1FFFFFFFF', 'line 3: Mask must be from'],
  ['A:\nHandler =\nPriority = 1', 'line 2: Handler has no value'],
  ['A:\nHandler = x\nB:\nHandler = y', 'line 3: the entry before B: must end with a #'],
  ['A: Handler = x #\na: Handler = y #', 'line 2: a: has two entries'],
  ['A: Handler = x #\nHandler = y', 'line 2: an entry starts with a name'],
  ['/* \n */ A: Priority = 1', 'line 2: A: needs a Handler'],
  ['A: Device = x\nSurfaces = 1; LowCyl = 0', 'line 1: A: lacks BlocksPerTrack, HighCyl'],
  ['A: Handler = x\nLowCyl = 5\nHighCyl = 4', 'line 3: HighCyl is below LowCyl'],
  ['A: Handler = x\nFileSystem = y', 'line 2: A: has both Handler and FileSystem'],
  ['A:\n/* Handler = x\n#', 'line 2: a comment is not closed'],
  ['A:\nHandler = "x\n#', 'line 2: a quote is not closed'],
  ['A/B: Handler = x', 'line 1: "A/B" is no name for a device'],
  ['/* nothing */', 'it has no entry'],
])('%j is refused', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('fuzz: a damaged MountList gives entries or a FormatError', () => {
  fc.assert(
    fc.property(damaged(Buffer.from(SAMPLE)), (bytes) => {
      try {
        return parse(bytes).length > 0;
      } catch (error) {
        return error instanceof FormatError;
      }
    }),
  );
});
