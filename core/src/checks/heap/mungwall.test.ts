import fc from 'fast-check';
import { expect, test } from 'vitest';
import { booted } from '../../../test/systems';
import { MEMF } from '../../abi/exec/memory';
import { KIB } from '../../machine/configuration';
import { freeChunks } from '../../os/exec/memory/free-list';
import { allocate, memoryHeaders } from '../../os/exec/memory/heap';
import { AvailMem, FreeMem } from '../../os/exec/memory/memory';
import type { Os } from '../../os/kernel/os';

function AllocMem(os: Os, size: number, requirements: number) {
  return allocate(os, { size, requirements, allocator: 'AllocMem' });
}

test('a block has 32-byte walls, and shows whether it is fresh or freed', () => {
  const { os } = booted();
  const address = AllocMem(os, 6, 0);
  const around = () => Buffer.from(os.memory.raw.readBytes(address - 32, 72)).toString('hex');
  expect(around()).toBe(`${'db'.repeat(32)}c0dedbadc0de${'db'.repeat(34)}`);
  FreeMem(os, address, 6);
  expect(around()).toBe(`${'db'.repeat(32)}deadbeefdead${'db'.repeat(34)}`);
});

test('a freed block is not reused at once, but the quarantine never makes an allocation fail', () => {
  const { os } = booted({ fast: 256 * KIB });
  const small = AllocMem(os, 16, 0);
  FreeMem(os, small, 16);
  expect(AllocMem(os, 16, 0)).not.toBe(small);
  for (let round = 0; round < 3; round++) {
    const large = AllocMem(os, 150 * KIB, MEMF.FAST);
    expect(large).not.toBe(0);
    FreeMem(os, large, 150 * KIB);
  }
});

test('whatever is allocated and freed, blocks and free chunks never overlap and always add up', () => {
  const flags = fc.constantFrom(0, MEMF.CHIP, MEMF.FAST, MEMF.REVERSE);
  const step = fc.oneof(fc.record({ size: fc.integer({ min: 1, max: 60_000 }), flags }), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      const { os, checks } = booted({ chip: 256 * KIB, fast: 256 * KIB });
      const before = AvailMem(os, 0);
      const blocks: [address: number, size: number][] = [];
      for (const each of steps) {
        if (typeof each !== 'number') blocks.push([AllocMem(os, each.size, each.flags), each.size]);
        else
          for (const block of blocks.splice(each % (blocks.length || 1), 1)) FreeMem(os, ...block);
      }
      const headers = memoryHeaders(os);
      const extents = [
        ...headers.flatMap(freeChunks),
        ...[...checks.mungwall.live.values()].map(({ extent }) => extent),
      ];
      extents.sort((a, b) => a.start - b.start);
      expect(
        extents.filter(
          ({ start, length }, n) => start + length > (extents[n + 1]?.start ?? Infinity),
        ),
      ).toEqual([]);
      for (const header of headers) {
        expect(freeChunks(header).reduce((sum, { length }) => sum + length, 0)).toBe(
          header.mh_Free,
        );
      }
      for (const block of blocks) FreeMem(os, ...block);
      expect([AvailMem(os, 0), checks.findings.size]).toEqual([before, 0]);
    }),
    { seed: 1985, numRuns: 60 },
  );
});
