import { expect, test } from 'vitest';
import { ExecutableCache, MAX_BYTES, MAX_FILES } from './executable-cache';

const [HUNK_HEADER, HUNK_CODE, HUNK_END] = [0x3f3, 0x3e9, 0x3f2];

/** One code hunk, whose last long is `mark`. */
function file(mark: number, longs = 1) {
  const header = [HUNK_HEADER, 0, 1, 0, 0, longs, HUNK_CODE, longs];
  const bytes = Buffer.alloc(4 * (header.length + longs + 1));
  header.forEach((long, index) => bytes.writeUInt32BE(long, 4 * index));
  bytes.writeUInt32BE(mark, bytes.length - 8);
  bytes.writeUInt32BE(HUNK_END, bytes.length - 4);
  return bytes;
}

test('a file is known by all its bytes, so one that was rebuilt is read anew', () => {
  const cache = new ExecutableCache();
  const [first, rebuilt, again] = [1, 2, 1].map((mark) => cache.parse(file(mark)));
  expect(again).toBe(first);
  expect([first, rebuilt].map((each) => each?.sections[0]?.data[3])).toEqual([1, 2]);
});

test('the file that was used longest ago makes room', () => {
  const cache = new ExecutableCache();
  const parsed = Array.from({ length: MAX_FILES }, (_, mark) => cache.parse(file(mark)));
  for (const mark of [0, MAX_FILES]) cache.parse(file(mark));
  expect(cache.parse(file(0))).toBe(parsed[0]);
  expect(cache.parse(file(1))).not.toBe(parsed[1]);
});

test('a very large file is kept only until the next', () => {
  const cache = new ExecutableCache();
  const parseLarge = () => cache.parse(file(0, MAX_BYTES / 4));
  const large = parseLarge();
  expect(parseLarge() === large).toBe(true);
  cache.parse(file(1));
  expect(parseLarge() === large).toBe(false);
});
