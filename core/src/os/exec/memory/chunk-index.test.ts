/** The free-list index must make no difference, whatever a program does to the list behind it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemChunk, MemHeader } from '../../../abi/exec/memory';
import { AddressSpace } from '../../../machine/address-space';
import { PagedMemory } from '../../../machine/paged-memory';
import type { Extent } from '../../kernel/allocator-seam';
import {
  freeChunks,
  giveBack,
  initialiseFreeList,
  largestChunk,
  takeFirstFit,
  takeLastFit,
} from './free-list';
import { SystemFreeLists } from './system-free-lists';

const SIZE = 1 << 18;
const START = 0x1000;

function newRam() {
  const ram = new PagedMemory([{ start: 0, size: SIZE, kind: 'ram' }], -1);
  ram.protect(0, SIZE, 'read-write');
  return ram;
}

function contentOf(ram: PagedMemory) {
  return Buffer.from(ram.readBytes(0, SIZE)).toString('latin1');
}

/** Mostly the usual verbs, so that an index gets built between the rare ones. */
function steps<Verb extends string>(usual: Verb[], rare: Verb[]) {
  const verb = fc.oneof(
    { arbitrary: fc.constantFrom(...usual), weight: 400 },
    { arbitrary: fc.constantFrom(...rare), weight: 1 },
  );
  return fc.array(fc.noBias(fc.tuple(verb, fc.nat(999))), { minLength: 3000, maxLength: 3000 });
}

const RUNS = { seed: 1985, numRuns: 15, endOnFailure: true };

test('an indexed free list gives the blocks, and holds the bytes, that a walked one does', () => {
  let indexed = 0;
  const script = steps(['first', 'first', 'last', 'free', 'free'], ['shrink', 'drop', 'rewind']);
  fc.assert(
    fc.property(script, (all) => {
      const [walked, quick] = [false, true].map((isQuick) => {
        const ram = newRam();
        const guest = new AddressSpace(ram);
        const lists = new SystemFreeLists(ram);
        const header = new MemHeader(ram, START / 2);
        initialiseFreeList(header, START, SIZE);
        let live: Extent[] = [];
        let saved = { ram: ram.save(), live };
        const taken = all.map(([verb, n]) => {
          const index = isQuick ? lists.indexOf(header) : null;
          if (index) indexed++;
          if (n % 50 === 0) return largestChunk(header, index);
          if (verb === 'first' || verb === 'last') {
            const length = 8 + (n % 90) * 8;
            const start = (verb === 'first' ? takeFirstFit : takeLastFit)(header, length, index);
            if (start) live = [...live, { start, length }];
            return start;
          }
          const chunks = verb === 'free' ? [] : freeChunks(header);
          const chunk = new MemChunk(guest, chunks[n % chunks.length]?.start ?? 0);
          if (verb === 'free') {
            const freed = live.slice(n % live.length).slice(0, 1 + (n % 2));
            live = live.filter((each) => !freed.includes(each));
            giveBack(header, freed, index);
          } else if (verb === 'shrink') {
            chunk.mc_Bytes = 8;
          } else if (verb === 'drop') {
            header.mh_First = chunk.address;
          } else {
            const now = { ram: ram.save(), live };
            ram.restore(saved.ram);
            [live, saved] = [saved.live, now];
          }
          return 0;
        });
        return [taken.join(), contentOf(ram)].join();
      });
      expect(quick === walked).toBe(true);
    }),
    RUNS,
  );
  expect(indexed).toBeGreaterThan(10_000);
});
