import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Table, type TableState } from './checkpoint';

const step = fc.tuple(
  fc.constantFrom('set', 'set', 'set', 'delete', 'save', 'restore', 'clear'),
  fc.nat(20),
);

test('a table that is restored has the entries that it had, in their order', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
      const table = new Table<number, number>();
      let model = new Map<number, number>();
      const saves: [TableState<number, number>, Map<number, number>][] = [];
      steps.forEach(([verb, key], value) => {
        const earlier = saves[key % saves.length];
        if (verb === 'set') for (const map of [table, model]) map.set(key, value);
        if (verb === 'delete') for (const map of [table, model]) map.delete(key);
        if (verb === 'clear' && key === 0) for (const map of [table, model]) map.clear();
        if (verb === 'save') saves.push([table.save(), new Map(model)]);
        if (verb === 'restore' && earlier) {
          table.restore(earlier[0]);
          model = new Map(earlier[1]);
        }
        expect([...table].join()).toBe([...model].join());
      });
    }),
    { seed: 1985 },
  );
});

test('saving a large table after one change keeps only that change', () => {
  const table = new Table<number, number>();
  for (let key = 0; key < 1000; key++) table.set(key, key);
  const [whole] = table.save();
  const [shared, change] = table.set(5, -1).save();
  expect(shared).toBe(whole);
  expect(change).toEqual({ keys: [5], values: [-1] });
});
