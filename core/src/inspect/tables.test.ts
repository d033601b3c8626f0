import { expect, test } from 'vitest';
import { lookAtEverything } from '../../test/views';
import { booted, programAt, runTo, systemFor } from '../../test/systems';
import { Node } from '../abi/exec/lists';
import { TABLES } from './tables/tables';

test('looking at a machine changes nothing in it', () => {
  const system = runTo(systemFor(programAt('core/test/programs/checkpoint/busy.hunk')), 1_000_000);
  const before = system.checkpoint();
  expect(lookAtEverything(system)).toBeGreaterThan(20);
  expect(system.checkpoint()).toEqual(before);
});

test('a circular list is shown once, with a warning', () => {
  const system = booted();
  const { LibList } = system.os.observed;
  const intact = TABLES.libraries(system).rows;
  new Node(LibList.memory, LibList.mlh_TailPred).ln_Succ = LibList.mlh_Head;
  expect(TABLES.libraries(system)).toEqual({ rows: intact, problem: 'A list is circular' });
});

test.each([0, 0xffffffff, 0x08000001, 0x00f80000])(
  'the views survive an ExecBase full of %i',
  (pattern) => {
    const system = booted();
    system.os.memory.raw.fill(system.os.observed.address, 632, pattern);
    expect(lookAtEverything(system)).toBeGreaterThan(0);
    expect(system.checks.findings.size).toBe(0);
  },
);
