import { expect, test } from 'vitest';
import { PAGE_SIZE } from '../cpu/bus';
import { AddressSpace } from './address-space';
import type { MemoryMappedDevice } from './device-map';
import { PagedMemory } from './paged-memory';

const [FIRST, SECOND, SIZE] = [0xbf0000, 0xbf0010, 0x10];

function memoryWithTwoDevices() {
  const memory = new AddressSpace(
    new PagedMemory([{ start: 0, size: PAGE_SIZE, kind: 'ram' }], 0xffffff),
  );
  const log: string[] = [];
  // Neither has a register at offset 8.
  const device = (id: number): MemoryMappedDevice => ({
    read: (offset) => (offset === 8 ? null : id * 100 + offset),
    write: (offset, size, value) =>
      offset !== 8 && log.push(`device ${id}: ${value} at ${offset}, size ${size}`) > 0,
  });
  memory.devices.register({ start: FIRST, size: SIZE }, device(1));
  memory.devices.register({ start: SECOND, size: SIZE }, device(2));
  for (const name of ['a', 'b'])
    memory.events.on('fault', ({ address }) => log.push(`${name}: fault at ${address - FIRST}`));
  return { memory, log, device };
}

test('each device gets the accesses to its own range, by offset', () => {
  const { memory, log } = memoryWithTwoDevices();
  const reads = [memory.read8(FIRST + 15), memory.read16(SECOND), memory.read8(0xff000001 + FIRST)];
  expect(reads).toEqual([115, 200, 101]);
  memory.write16(FIRST + 2, 7);
  memory.write32(SECOND + 12, 9);
  expect(log).toEqual(['device 1: 7 at 2, size 2', 'device 2: 9 at 12, size 4']);
});

test.each([
  ['where a device has no register', 8],
  ['across two devices', SIZE - 2],
  ['beyond the last device', 2 * SIZE],
])('an access %s is a fault, of which every listener hears', (_, offset) => {
  const { memory, log } = memoryWithTwoDevices();
  expect(memory.read32(FIRST + offset)).toBe(0);
  memory.write32(FIRST + offset, 1);
  expect(log).toEqual(['a', 'b', 'a', 'b'].map((name) => `${name}: fault at ${offset}`));
});

test.each([FIRST - 1, SECOND + SIZE - 1, PAGE_SIZE - 1])('a device at %i is refused', (start) => {
  const { memory, device } = memoryWithTwoDevices();
  expect(() => memory.devices.register({ start, size: 2 }, device(3))).toThrow('overlaps');
});
