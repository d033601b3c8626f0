import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { InputQueue } from './input-queue';

test('the lines are the same however the host cuts up the input', () => {
  const chunk = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), minLength: 1 });
  fc.assert(
    fc.property(fc.array(fc.tuple(chunk, fc.boolean())), (steps) => {
      const queue = new InputQueue();
      const taken: (Buffer | null)[] = [];
      for (const [text, asks] of steps) {
        queue.add(Buffer.from(text));
        if (asks) taken.push(queue.takeLine());
      }
      for (let line = queue.takeLine(); line; line = queue.takeLine()) taken.push(line);
      taken.push(queue.takePartOfLine());
      const lines =
        steps
          .map(([text]) => text)
          .join('')
          .match(/.*\n|.+/g) ?? [];
      expect(taken.flatMap((line) => line?.toString() ?? [])).toEqual([...lines]);
    }),
    { seed: 1 },
  );
});

test('each part of a long line is searched once', () => {
  const queue = new InputQueue();
  const searches = Array.from({ length: 100 }, () => {
    const chunk = Buffer.alloc(10);
    const search = vi.spyOn(chunk, 'indexOf');
    queue.add(chunk);
    expect(queue.takeLine()).toBeNull();
    return search;
  });
  expect(new Set(searches.map(({ mock }) => mock.calls.length))).toEqual(new Set([1]));
  expect(queue.takePartOfLine()).toHaveLength(1000);
});
