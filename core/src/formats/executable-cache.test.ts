import { expect, test } from 'vitest';
import { HUNK, hunkHeader, longs } from '../../test/hunk-writer';
import { ExecutableCache, MAX_BYTES, MAX_FILES } from './executable-cache';
import { parseExecutable } from './parse-executable';

/** One code hunk of this many longs, whose last is `mark`. */
function file(mark: number, size = 1) {
  const code = [Buffer.alloc(4 * (size - 1)), longs(mark)];
  return Buffer.concat([hunkHeader(size), longs(HUNK.CODE, size), ...code, longs(HUNK.END)]);
}

test('a file is known by all its bytes, so one that was rebuilt is read anew', () => {
  const cache = new ExecutableCache(parseExecutable);
  const [first, rebuilt, again] = [1, 2, 1].map((mark) => cache.parse(file(mark)));
  expect(again).toBe(first);
  expect([first, rebuilt].map((each) => each?.sections[0]?.data[3])).toEqual([1, 2]);
});

test('the file that was used longest ago makes room', () => {
  const cache = new ExecutableCache(parseExecutable);
  const parsed = Array.from({ length: MAX_FILES }, (_, mark) => cache.parse(file(mark)));
  for (const mark of [0, MAX_FILES]) cache.parse(file(mark));
  expect(cache.parse(file(0))).toBe(parsed[0]);
  expect(cache.parse(file(1))).not.toBe(parsed[1]);
});

test('a very large file is kept only until the next', () => {
  const cache = new ExecutableCache(parseExecutable);
  const parseLarge = () => cache.parse(file(0, MAX_BYTES / 4));
  const large = parseLarge();
  expect(parseLarge() === large).toBe(true);
  cache.parse(file(1));
  expect(parseLarge() === large).toBe(false);
});
