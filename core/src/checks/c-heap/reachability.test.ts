import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import type { PagedMemory } from '../../machine/paged-memory';
import { findHeads } from './reachability';
import type { StandIn } from './stand-ins';

const [COUNT, SLOTS, SPACING, BASE] = [12, 2, 0x100, 0x1000];
const link = fc.option(fc.nat(COUNT - 1), { freq: 2 });
const links = fc.array(link, { minLength: SLOTS, maxLength: SLOTS });

test('fuzz: exactly what no root leads to is lost, and each lost block has a head that leads to it', () => {
  const graphs = fc.array(links, { minLength: COUNT + 1, maxLength: COUNT + 1 });
  fc.assert(
    fc.property(graphs, (edges) => {
      // The last node is the root.
      const addressOf = (node: number) => BASE + node * SPACING;
      const data = new DataView(new ArrayBuffer(addressOf(COUNT + 1)));
      edges.forEach((targets, node) =>
        targets.forEach((to, slot) =>
          data.setUint32(addressOf(node) + slot * 4, to === null ? 0 : addressOf(to)),
        ),
      );
      const extentOf = (node: number) => ({ start: addressOf(node), length: SLOTS * 4 });
      const standIns = edges.slice(0, COUNT).map((_, node) => {
        const block = { address: addressOf(node), size: SLOTS * 4, extent: extentOf(node) };
        return { block } as StandIn;
      });
      const heads = findHeads({
        memory: { data, size: data.byteLength } as PagedMemory,
        standIns,
        streams: new Map(),
        runtimeSlots: new Set(),
        isDefined: () => true,
        roots: [extentOf(COUNT)],
        registers: [],
      });

      const reachedFrom = (node: number) => {
        const reached = new Set([node]);
        for (const each of reached) for (const to of edges[each] ?? []) reached.add(to ?? node);
        return reached;
      };
      standIns.forEach((standIn, node) => {
        const head = heads.get(standIn);
        expect(head === null).toBe(reachedFrom(COUNT).has(node));
        if (!head) return;
        expect(heads.get(head)).toBe(head);
        expect(reachedFrom(standIns.indexOf(head as StandIn))).toContain(node);
      });
    }),
    fuzzing(300),
  );
});
