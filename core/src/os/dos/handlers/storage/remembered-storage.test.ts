import { expect, test } from 'vitest';
import { MemoryStorage } from './memory-storage';
import { RememberedStorage } from './remembered-storage';

const SIZE = 200_000;

function remembering(room: { bytes: number }) {
  const base = new MemoryStorage(0);
  base.create(['a'], false, 0);
  const fill = (byte: number) => base.write(['a'], 0, new Uint8Array(SIZE).fill(byte), 0);
  fill(1);
  return { base, fill, storage: new RememberedStorage(base, room) };
}

test('a read that spans blocks, or passes the end, gives what the base would', () => {
  const { base, storage } = remembering({ bytes: Infinity });
  base.write(
    ['a'],
    0,
    Uint8Array.from({ length: SIZE }, (_, at) => at % 251),
    0,
  );
  for (const [position, length] of [
    [65_530, 70_000],
    [SIZE - 3, 9],
    [SIZE + 1, 1],
  ] as const)
    expect(
      Buffer.compare(storage.read(['a'], position, length), base.read(['a'], position, length)),
    ).toBe(0);
});

test('a file that has not changed takes its room only once', () => {
  const room = { bytes: 2 * SIZE };
  const { storage } = remembering(room);
  for (let run = 0; run < 10; run++) {
    storage.refresh({});
    storage.read(['a'], 0, SIZE);
  }
  expect(room.bytes).toBeGreaterThan(SIZE / 2);
});

test('without room it keeps what it knows, and reads the rest anew', () => {
  const { fill, storage } = remembering({ bytes: 1000 });
  storage.read(['a'], 0, SIZE);
  fill(2);
  const again = storage.read(['a'], 0, SIZE);
  expect([again[0], again.at(-1)]).toEqual([1, 2]);
});
