/** Drives random allocations, frees and accesses, and compares the checks with a simple model. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { booted } from '../../../test/systems';
import { MEMF } from '../../abi/exec/memory';
import { KIB } from '../../machine/configuration';
import { freeChunks } from '../../os/exec/memory/free-list';
import { memoryHeaders } from '../../os/exec/memory/heap';
import { AllocMem, AllocVec, AvailMem, FreeMem, FreeVec } from '../../os/exec/memory/memory';
import { AllocPooled, CreatePool, DeletePool, FreePooled } from '../../os/exec/memory/pools';
import type { FindingKind } from '../report/report';
import { freeBytes } from '../resources/census';

const ALLOCATORS = ['mem', 'vec', 'pooled'] as const;
const WALL = 32;

interface ModelBlock {
  readonly address: number;
  readonly size: number;
  readonly allocator: (typeof ALLOCATORS)[number];
  isFreed: boolean;
}

const allocator = fc.constantFrom(...ALLOCATORS);
const which = fc.noBias(fc.nat());
const step = fc.oneof(
  fc.record({
    verb: fc.constant('allocate'),
    allocator,
    size: fc.integer({ min: 1, max: 600 }),
    flags: fc.constantFrom(0, MEMF.CHIP, MEMF.CLEAR, MEMF.REVERSE),
  }),
  fc.record({
    verb: fc.constant('free'),
    which,
    mistake: fc.constantFrom('none', 'none', 'none', 'size', 'address', 'allocator'),
  }),
  fc.record({
    verb: fc.constant('access'),
    which,
    edge: fc.constantFrom('start', 'end'),
    offset: fc.integer({ min: -WALL, max: WALL - 4 }),
    width: fc.constantFrom(1, 2, 4),
    isWrite: fc.boolean(),
  }),
);
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

class Trial {
  /** The model reads blocks that it never wrote. */
  readonly system = booted({ chip: 256 * KIB, fast: 256 * KIB, uninitialised: false });
  readonly os = this.system.os;
  readonly freeAtFirst = AvailMem(this.os, 0);
  readonly pool = CreatePool(this.os, 0, 4096, 1024) as number;
  readonly blocks: ModelBlock[] = [];

  /** Does it, and says what the model expects to be reported. */
  take(each: Step): FindingKind | null {
    if (each.verb === 'allocate') return this.allocate(each);
    const block = this.blocks[each.which % this.blocks.length];
    if (!block) return null;
    return each.verb === 'free' ? this.free(block, each.mistake) : this.access(block, each);
  }

  free(block: ModelBlock, mistake: string): FindingKind | null {
    const { os, pool } = this;
    const address = block.address + Number(mistake === 'address');
    const size = block.size + Number(mistake === 'size');
    const index = ALLOCATORS.indexOf(block.allocator) + Number(mistake === 'allocator');
    if (index % 3 === 0) FreeMem(os, address, size);
    else if (index === 1) FreeVec(os, address);
    else FreePooled(os, pool, address, size);
    if (mistake === 'address') return 'bad-free';
    if (block.isFreed) return 'double-free';
    if (mistake === 'allocator') return 'bad-free';
    block.isFreed = true;
    return mistake === 'size' && block.allocator !== 'vec' ? 'wrong-size-free' : null;
  }

  private allocate({ allocator, size, flags }: Step & { verb: 'allocate' }): null {
    const { os, pool } = this;
    const address = {
      mem: () => AllocMem(os, size, flags),
      vec: () => AllocVec(os, size, flags),
      pooled: () => AllocPooled(os, pool, size),
    }[allocator]() as number;
    this.blocks.push({ address, size, allocator, isFreed: false });
    return null;
  }

  private access(block: ModelBlock, how: Step & { verb: 'access' }): FindingKind | null {
    const offset = how.offset + (how.edge === 'end' ? block.size : 0);
    const at = Math.min(offset, block.size + WALL - how.width);
    const bits = (how.width * 8) as 8 | 16 | 32;
    if (how.isWrite) this.os.memory[`write${bits}`](block.address + at, 0x12345678);
    else this.os.memory[`read${bits}`](block.address + at);
    if (block.isFreed) return 'use-after-free';
    if (block.allocator === 'vec' && at === -4 && bits === 32 && !how.isWrite) return null;
    if (at < 0) return 'underrun';
    return at + how.width > block.size ? 'overrun' : null;
  }

  /** What has been reported since the last look, once for each time. */
  reported(): FindingKind[] {
    const { findings } = this.system.checks;
    const kinds = [...findings.values()].flatMap(({ kind, count }) =>
      Array<FindingKind>(count).fill(kind),
    );
    findings.clear();
    return kinds;
  }

  /** The bytes that are neither free, nor in a block, nor in the quarantine. */
  unaccounted(): number {
    const { mungwall } = this.system.checks;
    const headers = memoryHeaders(this.os);
    const sum = (extents: { length: number }[]) =>
      extents.reduce((all, { length }) => all + length, 0);
    for (const header of headers) expect(sum(freeChunks(header))).toBe(header.mh_Free);
    const total = sum(headers.map(({ mh_Lower, mh_Upper }) => ({ length: mh_Upper - mh_Lower })));
    const used = sum([...mungwall.live.values()].map(({ extent }) => extent));
    return total - used - freeBytes(this.os, mungwall);
  }
}

test('fuzz: each planted fault is reported, nothing else is, and the free lists add up', () => {
  const seen = new Set<FindingKind | null>();
  fc.assert(
    fc.property(fc.array(step, { maxLength: 100, size: 'max' }), (steps) => {
      const trial = new Trial();
      for (const each of steps) {
        const expected = trial.take(each);
        seen.add(expected);
        expect([trial.reported(), trial.unaccounted()]).toEqual([expected ? [expected] : [], 0]);
      }
      AvailMem(trial.os, MEMF.CLEAR);
      for (const block of trial.blocks)
        if (!block.isFreed && block.allocator !== 'pooled') trial.free(block, 'none');
      DeletePool(trial.os, trial.pool);
      expect([trial.reported(), AvailMem(trial.os, 0)]).toEqual([[], trial.freeAtFirst]);
    }),
    fuzzing(60),
  );
  // Three kinds of bad access, three of bad free, and no fault.
  expect(seen.size).toBe(7);
});
