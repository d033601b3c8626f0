import { expect, test } from 'vitest';
import { Plane } from './plane';

const PATTERN = [0xde, 0xad, 0xbe, 0xef];
const RANGES = [4, 5, 6, 7].flatMap((from) =>
  [0, 1, 3, 4, 5, 8, 11, 1023, 1024, 1025, 1026, 1027].map((length) => [from, from + length]),
) as [number, number][];

test('a fill covers exactly its range, with the pattern aligned to the addresses', () => {
  for (const [from, to] of RANGES) {
    const plane = new Plane(new ArrayBuffer(1040));
    plane.fill(from, to, 0xdeadbeef | 0);
    const wanted = [...plane.bytes].map((_, at) => (at >= from && at < to ? PATTERN[at % 4] : 0));
    expect([...plane.bytes]).toEqual(wanted);
  }
});

test('the first byte without a bit is found anywhere in a range, and not outside it', () => {
  for (const [from, to] of RANGES) {
    const near = Array.from({ length: 22 }, (_, n) => [from - 1 + n, to - n]).flat();
    for (const hole of near) {
      const plane = new Plane(new ArrayBuffer(1040));
      plane.bytes.fill(0xff)[hole] = ~2;
      expect(plane.firstWithout(from, to, 2)).toBe(hole >= from && hole < to ? hole : to);
    }
  }
});

test('the bits of a range come from its first and last bytes, and not from their neighbours', () => {
  for (const [from, to] of RANGES.filter(([start, end]) => end > start)) {
    const plane = new Plane(new ArrayBuffer(1040));
    plane.bytes[from - 1] = plane.bytes[to] = 1;
    plane.bytes.fill(2, from, from + 1);
    plane.changeBits(to - 1, to, 0, 128);
    expect(plane.bitsIn(from, to)).toBe(130);
  }
});
