import { expect, test } from 'vitest';
import { booted, programAt, reportOf, systemFor } from '../../../test/systems';
import { MemHeader } from '../../abi/exec/memory';
import { initialiseFreeList } from '../../os/exec/memory/free-list';
import { Allocate, AllocMem, Deallocate, FreeMem } from '../../os/exec/memory/memory';

test('inner blocks can be given back in parts, are in checkpoints, and end with their arena', () => {
  const system = booted();
  const { os, checks } = system;
  const arena = AllocMem(os, 256, 0) as number;
  const header = new MemHeader(os.memory, arena);
  initialiseFreeList(header, arena + 32, arena + 256);
  const listed = () => checks.innerBlocks.all.map(({ address, size }) => [address - arena, size]);
  const [first] = [Allocate(os, header, 60), Allocate(os, header, 5)];
  const checkpoint = system.checkpoint();
  Deallocate(os, header, first + 16, 8);
  expect(listed()).toEqual([
    [32, 16],
    [56, 36],
    [96, 5],
  ]);
  FreeMem(os, arena, 256);
  expect([listed(), checks.findings.size]).toEqual([[], 0]);
  system.restore(checkpoint);
  expect(listed()).toEqual([
    [32, 60],
    [96, 5],
  ]);
});

test('a leaked arena or pool says who took what is in it', () => {
  const { findings } = reportOf(systemFor(programAt('core/test/programs/faults/arenas.hunk')));
  const leaks = findings.filter(({ kind }) => kind === 'memory-leak');
  expect(
    leaks.map(({ related }) => related.map(({ label, stack }) => [label, stack[0]?.line])),
  ).toEqual([
    [
      ['holding 100 bytes in 1 block taken with Allocate', 23],
      ['holding 60 bytes in 3 blocks taken with Allocate', 22],
    ],
    [['holding 30 bytes in 1 block taken with AllocPooled', 29]],
  ]);
});
