import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PathTable } from './path-table';

const KEYS = ['', '/a', '/ab', '/b', '/a/a', '/a/b', '/ab/a', '/a/a/a'];

test('the children of a path are those that a search of the whole table would find', () => {
  const verb = fc.constantFrom('set', 'set', 'delete', 'ask', 'save', 'restore', 'clear');
  fc.assert(
    fc.property(fc.array(fc.tuple(verb, fc.nat(99)), { maxLength: 60, size: 'max' }), (steps) => {
      const table = new PathTable<number>();
      const saved = [table.save()];
      const search = (key: string) =>
        [...table.keys()].filter((each) => new RegExp(`^${key}/\\w+$`).test(each));
      for (const [step, n] of steps) {
        const key = KEYS[n % KEYS.length] as string;
        if (step === 'set') table.set(key, n);
        else if (step === 'delete') table.delete(key);
        else if (step === 'save') saved.push(table.save());
        else if (step === 'restore') table.restore(saved[n % saved.length] ?? []);
        else if (step === 'clear') table.clear();
        else expect(KEYS.map((each) => table.childrenOf(each))).toEqual(KEYS.map(search));
      }
    }),
    { seed: 1985, numRuns: 300 },
  );
});

test('a tree has every level, and no neighbour whose name starts alike', () => {
  const table = new PathTable<number>();
  for (const key of KEYS) table.set(key, 1);
  expect(table.treeOf('/a')).toEqual(['/a', '/a/a', '/a/b', '/a/a/a']);
});
