import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Memory, readString } from '../abi/memory';
import { PAGE_SIZE } from '../cpu/bus';
import { AddressSpace } from './address-space';
import { Memos } from './memos';
import { PagedMemory } from './paged-memory';

/** The bytes under test lie on both sides of a page's end. */
const START = PAGE_SIZE - 16;

function newMemory() {
  const raw = new PagedMemory([{ start: 0, size: 2 * PAGE_SIZE, kind: 'ram' }], 0xffffff);
  raw.protect(0, raw.size, 'read-write');
  return raw;
}

function followed(memory: Memory, address: number) {
  return readString(memory, START + (memory.read16(address) % 32), 6);
}

test('a memo answers as a fresh look would, however the memory is changed', () => {
  const step = fc.tuple(
    fc.constantFrom(
      'checked',
      'raw',
      'fill',
      'fillAndProtect',
      'save',
      'restore',
      'ask',
      'ask',
      'ask',
    ),
    fc.nat(31).map((offset) => START + offset),
    fc.noBias(fc.integer()),
  );
  const raw = newMemory();
  const checked = new AddressSpace(raw);
  const memo = new Memos(raw).memo(followed);
  let saved = raw.save();
  fc.assert(
    fc.property(step, ([verb, at, value]) => {
      if (verb === 'checked') checked.write32(at, value);
      if (verb === 'raw') raw.write8(at, value);
      if (verb === 'fill') raw.fill(at, value & 15, value);
      if (verb === 'fillAndProtect') raw.fillAndProtect(at, value & 15, value, 'read-write');
      if (verb === 'save') saved = raw.save();
      if (verb === 'restore') raw.restore(saved);
      if (verb === 'ask')
        for (const each of [START, at]) expect(memo(each)).toBe(followed(raw, each));
    }),
    { seed: 1985, numRuns: 5000, endOnFailure: true },
  );
});

test('a memo looks again only after a write to what it has read', () => {
  const raw = newMemory();
  let looks = 0;
  const memo = new Memos(raw).memo((memory, at) => `${memory.read32(at)} at look ${++looks}`);
  expect(memo(8)).toBe('0 at look 1');
  for (const neighbour of [7, 12]) raw.write8(neighbour, 1);
  expect(memo(8)).toBe('0 at look 1');
  raw.write8(11, 1);
  expect(memo(8)).toBe('1 at look 2');
});
