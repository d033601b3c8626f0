import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BlockIndex } from './block-index';
import type { Block } from './blocks';

test('it agrees with a search through all the blocks', () => {
  const address = fc.tuple(fc.nat(12), fc.nat(3)).map(([far, near]) => far * 0x7ff8 + near * 8);
  fc.assert(
    fc.property(fc.array(fc.tuple(address, fc.boolean()), { size: 'large' }), (steps) => {
      const live = new Map<number, Block>();
      const index = new BlockIndex(live);
      for (const [at, asks] of steps) {
        if (asks) {
          const sorted = [...live.values()].sort((a, b) => a.address - b.address);
          expect(index.atOrBelow(at)).toBe(sorted.findLast((block) => block.address <= at));
          expect(index.above(at)).toBe(sorted.find((block) => block.address > at));
        } else {
          if (!live.delete(at)) live.set(at, { address: at } as Block);
          index.noteChange(at);
        }
      }
    }),
    { seed: 1 },
  );
});

test('ten times as many blocks and questions take about ten times as many looks at a block', () => {
  const looksFor = (count: number) => {
    let looks = 0;
    const live = new Map<number, Block>();
    const index = new BlockIndex(live);
    for (let at = 0; at < count * 128; at += 128) {
      const block = {
        get address() {
          looks++;
          return at;
        },
      };
      live.set(at, block as Block);
      index.noteChange(at);
      index.atOrBelow(at + 8);
    }
    return looks;
  };
  expect(looksFor(50_000) / looksFor(5000)).toBeLessThan(11);
});
