import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, fuzzing, soup } from '../../test/fuzz';
import { FormatError } from './format-error';
import { parseKicklayout } from './kicklayout';

const TEXT = '; notes\n\nADD  "é ü.library"\t-5 # why\nDrop a.device\npriority b +7\n';
const utf16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['decomposed accents', Buffer.from(TEXT.normalize('NFD'))],
  ['UTF-16', utf16],
  ['big-endian UTF-16', Buffer.from(utf16).swap16()],
])('a kicklayout reads the same with %s', (_, bytes) => {
  expect(parseKicklayout(bytes)).toEqual([
    { line: 3, verb: 'add', path: 'é ü.library', priority: -5 },
    { line: 4, verb: 'drop', name: 'a.device' },
    { line: 5, verb: 'priority', name: 'b', priority: 7 },
  ]);
});

test('fuzz: any text is a kicklayout, or is refused with its line', () => {
  const words = soup(['add', 'drop', 'priority', 'a.device', '-5', ';', '“']);
  fc.assert(
    fc.property(
      fc.oneof(
        words.map((text) => Buffer.from(text)),
        damaged(utf16),
      ),
      (bytes) => {
        try {
          return parseKicklayout(bytes).every(({ line }) => line > 0);
        } catch (error) {
          return error instanceof FormatError && /^line \d+: /.test(error.message);
        }
      },
    ),
    fuzzing(1000),
  );
});
