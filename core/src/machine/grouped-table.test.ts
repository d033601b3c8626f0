import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GroupedTable } from './grouped-table';

const GROUPS = [0, 1, 2];
const groupOf = (key: number) => key % GROUPS.length;

test('the keys of a group are those that a search of the whole table would find', () => {
  const verb = fc.constantFrom('set', 'set', 'delete', 'ask', 'save', 'restore', 'clear');
  fc.assert(
    fc.property(fc.array(fc.tuple(verb, fc.nat(8)), { maxLength: 60, size: 'max' }), (steps) => {
      const table = new GroupedTable<number, true, number>(groupOf);
      const saved = [table.save()];
      const search = (group: number) => [...table.keys()].filter((key) => groupOf(key) === group);
      for (const [step, n] of steps) {
        if (step === 'set') table.set(n, true);
        else if (step === 'delete') table.delete(n);
        else if (step === 'save') saved.push(table.save());
        else if (step === 'restore') table.restore(saved[n % saved.length] ?? []);
        else if (step === 'clear') table.clear();
        else expect(GROUPS.map((group) => [...table.keysIn(group)])).toEqual(GROUPS.map(search));
      }
    }),
    { seed: 1985, numRuns: 300 },
  );
});
