import { expect, test } from 'vitest';
import { PAGE_SIZE } from '../cpu/bus';
import { PagedMemory, type Permission } from './paged-memory';

const PERMISSIONS: Permission[] = ['none', 'read', 'read-write'];

function newMemory() {
  return new PagedMemory([{ start: 0, size: 2 * PAGE_SIZE, kind: 'ram' }], -1);
}

test('a restore brings back the permission of every byte', () => {
  const memory = newMemory();
  const wanted = Array.from({ length: memory.size }, (_, at) => PERMISSIONS[at % 3] ?? 'none');
  wanted.forEach((permission, at) => memory.protect(at, 1, permission));
  const state = memory.save();
  memory.protect(0, memory.size, 'read');
  memory.restore(state);
  const allowed = (at: number, isWrite: boolean) =>
    Number(memory.firstForbidden(at, 1, isWrite) === null);
  expect(wanted.map((_, at) => PERMISSIONS[allowed(at, false) + allowed(at, true)])).toEqual(
    wanted,
  );
});

test('the image of a dropped checkpoint is used again, unless the next one would share it', () => {
  const memory = newMemory();
  memory.write8(0, 1);
  memory.write8(PAGE_SIZE, 2);
  const dropped = memory.save();
  memory.write8(0, 3);
  memory.save();
  for (const image of dropped.images.values()) memory.images.recycle(image);
  memory.write8(0, 4);
  const latest = memory.save();
  expect(latest.images.get(0)).toBe(dropped.images.get(0));
  memory.fill(0, memory.size, 0);
  memory.restore(latest);
  expect([memory.read8(0), memory.read8(PAGE_SIZE)]).toEqual([4, 2]);
});
