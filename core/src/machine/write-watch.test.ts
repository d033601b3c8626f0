import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAGE_SIZE, SHADOW } from '../cpu/bus';
import { AddressSpace } from './address-space';
import { PagedMemory } from './paged-memory';
import { WriteWatch } from './write-watch';

/** The bytes under test lie on both sides of a page's end. */
const START = PAGE_SIZE - 32;
const range = (from: number, length: number) => Array.from({ length }, (_, n) => from + n);

function newMemory() {
  const raw = new PagedMemory([{ start: 0, size: 2 * PAGE_SIZE, kind: 'ram' }], -1);
  raw.protect(0, raw.size, 'read-write');
  return raw;
}

test('each of many watches is triggered by changes to its own bytes, and by no others', () => {
  const raw = newMemory();
  const checked = new AddressSpace(raw);
  const owners = range(0, 10).map(() => ({ watch: new WriteWatch(raw), bytes: new Set<number>() }));
  const changes = {
    checked: (at: number, length: number) => range(at, length).forEach((n) => checked.write8(n, 1)),
    bytes: (at: number, length: number) => raw.writeBytes(at, new Uint8Array(length)),
    protect: (at: number, length: number) => raw.protect(at, length, 'read-write'),
    fillAndProtect: (at: number, length: number) => raw.fillAndProtect(at, length, 0, 'read-write'),
  };
  const step = fc.tuple(
    fc.constantFrom('add', 'add', 'add', 'remove', 'checked', 'bytes', 'protect', 'fillAndProtect'),
    fc.constantFrom(...owners),
    fc.noBias(fc.nat(63)).map((offset) => START + offset),
    fc.integer({ min: 1, max: 20 }),
  );
  fc.assert(
    fc.property(step, ([verb, owner, at, length]) => {
      if (verb === 'add' || verb === 'remove') {
        owner.watch[verb](at, length);
        for (const n of range(at, length)) owner.bytes[verb === 'add' ? 'add' : 'delete'](n);
      } else {
        changes[verb](at, length);
        for (const { watch, bytes } of owners) {
          expect(watch.isTriggered).toBe(range(at, length).some((n) => bytes.has(n)));
          if (!watch.isTriggered) continue;
          watch.reset();
          bytes.clear();
        }
      }
      // A byte that nobody watches any more must be back on the fast path.
      const all = range(START, 96);
      expect(all.filter((n) => raw.shadow.getUint8(n) & SHADOW.writeWatch)).toEqual(
        all.filter((n) => owners.some(({ bytes }) => bytes.has(n))),
      );
    }),
    { seed: 1985, numRuns: 3000, endOnFailure: true },
  );
});

test('a restore triggers every watch, and rearming one leaves the others triggered', () => {
  const raw = newMemory();
  const watches = [new WriteWatch(raw), new WriteWatch(raw)];
  raw.restore(raw.save());
  watches[0]?.rearm();
  expect(watches.map(({ isTriggered }) => isTriggered)).toEqual([false, true]);
});
