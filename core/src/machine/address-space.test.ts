import { expect, test } from 'vitest';
import { PAGE_SIZE } from '../cpu/bus';
import { type AccessFault, AddressSpace, LOW_MEMORY_END } from './address-space';
import { PagedMemory } from './paged-memory';

const END = 8 * PAGE_SIZE;
const LENGTH = 2 * PAGE_SIZE + 3;
const [LOWER, UPPER] = [PAGE_SIZE + 1, 4 * PAGE_SIZE + 2];
const CONTENT = Uint8Array.from({ length: END }, (_, at) => at % 251);

function observe(work: (memory: AddressSpace) => void, forbidden: number) {
  const raw = new PagedMemory([{ start: 0, size: END, kind: 'ram' }], 0xffffff);
  const memory = new AddressSpace(raw);
  const faults: AccessFault[] = [];
  memory.events.on('fault', (fault) => faults.push(fault));
  raw.writeBytes(0, CONTENT);
  raw.protect(LOW_MEMORY_END, END, 'read-write');
  raw.protect(forbidden, 1, 'none');
  const saved = raw.save();
  const contents = () => Buffer.from(raw.readBytes(0, END)).toString('hex');
  work(memory);
  const after = contents();
  raw.restore(saved);
  return { faults, after, restored: contents() };
}

test.each([
  ['upwards', LOWER, UPPER, LENGTH],
  ['downwards', UPPER, LOWER, LENGTH],
  ['to just behind itself', LOWER, LOWER + LENGTH, LENGTH],
  ['onto its own last byte', LOWER, LOWER + LENGTH - 1, LENGTH],
  ['a little downwards', UPPER, UPPER - 5, LENGTH],
  ['onto itself from an address with high bits', 0xff000000 + LOWER, LOWER + 5, LENGTH],
  ['from a null pointer', 0, UPPER, LENGTH],
  ['to a null pointer', UPPER, 0, LENGTH],
  ['from past the end', END - 5, LOWER, LENGTH],
  ['to past the end', LOWER, END - 5, LENGTH],
  ['of a wild length', LOWER, UPPER, 2 ** 32 - 1],
  ['of nothing, from nowhere', 2 * END, UPPER, 0],
])('a copy %s is a read of the whole and then a write of it', (_, from, to, length) => {
  for (const forbidden of [0, LOWER + LENGTH - 1, UPPER]) {
    expect(observe((memory) => memory.copy(from, to, length), forbidden)).toEqual(
      observe((memory) => memory.writeBytes(to, memory.readBytes(from, length)), forbidden),
    );
  }
});
