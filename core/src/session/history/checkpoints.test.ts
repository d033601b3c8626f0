import { expect, test } from 'vitest';
import { PAGE_SIZE } from '../../cpu/bus';
import { PagedMemory } from '../../machine/paged-memory';
import { Checkpoints } from './checkpoints';

const BUDGET = 1_000_000;

test.each([
  { size: 90_000, share: 1 },
  { size: 9000, share: 0.7 },
])('checkpoints of $size bytes fill $share of the budget', ({ size, share }) => {
  const { images } = new PagedMemory([{ start: 0, size: PAGE_SIZE, kind: 'ram' }], -1);
  const checkpoints = new Checkpoints(images, BUDGET);
  for (let position = 0; position < 200; position++)
    checkpoints.add({ position, state: new Uint8Array(size) });
  expect(checkpoints.bytes).toBeLessThanOrEqual(BUDGET * share);
  expect(checkpoints.bytes).toBeGreaterThan(BUDGET * share - size);
});
