import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAGE_SIZE } from '../cpu/bus';
import { offsetOf, sourceOf } from '../cpu/definedness/definedness';
import { AddressSpace } from './address-space';
import { PagedMemory } from './paged-memory';

/** The bytes lie on both sides of a page boundary. */
const [START, LENGTH] = [2 * PAGE_SIZE - 24, 48];

function newMemory() {
  const raw = new PagedMemory([{ start: 0, size: 3 * PAGE_SIZE, kind: 'ram' }], -1, true);
  raw.protect(START, 2 * LENGTH, 'read-write');
  const memory = new AddressSpace(raw);
  if (!memory.definedness) throw new Error('The memory does not track');
  return { raw, memory, tracked: memory.definedness };
}

// Origins are kept for each word, so they are exact when ranges start and end on one.
const even = fc.nat(LENGTH / 2 - 1).map((words) => 2 * words);
const operation = fc.record({
  kind: fc.constantFrom('undefine', 'define', 'write', 'fill', 'copy', 'save', 'restore'),
  at: even,
  to: even,
  length: even,
});

test('masks and origins follow writes, copies and checkpoints as a plain array does', () => {
  fc.assert(
    fc.property(fc.array(operation, { minLength: 5, maxLength: 25 }), (operations) => {
      const { raw, memory, tracked } = newMemory();
      let model = new Array<string | null>(2 * LENGTH).fill(null);
      let saved = { state: raw.save(), model };
      const replace = (at: number, part: typeof model) =>
        (model = [...model.slice(0, at), ...part, ...model.slice(at + part.length)]);
      const nulls = (length: number) => new Array<null>(length).fill(null);
      operations.forEach(({ kind, at, to, length }, step) => {
        if (kind === 'undefine') tracked.markUndefined(START + at, length, step + 1);
        if (kind === 'define') tracked.markDefined(START + at, length);
        if (kind === 'write') memory.write32(START + at, 0);
        if (kind === 'fill') raw.fill(START + at, length, 0);
        if (kind === 'copy') memory.copy(START + at, START + to, length);
        if (kind === 'restore') raw.restore(saved.state);

        if (kind === 'save') saved = { state: raw.save(), model };
        else if (kind === 'restore') model = saved.model;
        else if (kind === 'copy') replace(to, model.slice(at, at + length));
        else if (kind === 'undefine')
          replace(
            at,
            nulls(length).map((_, n) => `${step + 1}+${n}`),
          );
        else replace(at, nulls(kind === 'write' ? 4 : length));
      });
      const actual = model.map((_, at) => {
        const mask = tracked.maskAt(START + at, 1);
        const origin = tracked.originAt(START + at, 1, mask);
        return mask ? `${sourceOf(origin)}+${offsetOf(origin)}` : null;
      });
      expect(actual).toEqual(model);
    }),
    { seed: 1985, numRuns: 300 },
  );
});

test('a copy to an odd address keeps every bit of the masks', () => {
  const { memory, tracked } = newMemory();
  tracked.setMask(START, 4, 0x0100ff80, 1);
  memory.copy(START, START + 9, 4);
  expect([tracked.maskAt(START + 8, 1), tracked.maskAt(START + 9, 4)]).toEqual([0, 0x0100ff80]);
});

test('a read by the host is a use, unless it copies or is forbidden anyway', () => {
  const { memory, tracked } = newMemory();
  const used: (number | undefined)[] = [];
  tracked.events.on('used', ({ address }) => used.push(address));
  tracked.markUndefined(START + 3, 1, 1);
  memory.read16(START);
  memory.copying.read32(START);
  memory.copy(START, START + 8, 4);
  memory.readBytes(START - 1, 8);
  expect(used).toEqual([]);
  memory.read32(START);
  memory.readBytes(START + 4, 20);
  expect(used).toEqual([START + 3, START + 11]);
});
