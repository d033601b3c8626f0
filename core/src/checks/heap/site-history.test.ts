import { expect, test } from 'vitest';
import { programAt, runTo, systemFor } from '../../../test/systems';
import { tool } from '../../../test/workspace';
import { resolve } from '../backtraces';
import { MAX_SAMPLES } from './site-history';

const hoarder = (siteHistory: boolean) =>
  systemFor({ ...programAt(tool('hoarder')), args: ['5000'] }, { siteHistory });

test('there is no history unless it is asked for', () => {
  expect(hoarder(false).checks.siteHistory).toBeNull();
});

test("a site's bytes are followed over the whole run, in few samples", () => {
  const system = runTo(hoarder(true));
  const { sites = [], samples = [] } = system.checks.siteHistory?.chart(5) ?? {};
  expect(sites.map(({ where, peak, live }) => [resolve(where)[0]?.line, peak, live])).toEqual([
    [13, 80_000, 79_984],
  ]);
  expect(samples.length).toBeGreaterThan(MAX_SAMPLES / 4);
  expect(samples.length).toBeLessThanOrEqual(MAX_SAMPLES + 2);
  expect(samples.at(-1)).toEqual({ position: system.position, bytes: [79_984], other: 0 });
  const rising = samples.slice(0, -3).map(({ bytes: [live = 0] }) => live);
  expect(rising).toEqual([...new Set(rising)].sort((a, b) => a - b));
  expect(system.checks.siteHistory?.chart(0).samples.at(-1)?.other).toBe(79_984);
});

test('a run that goes back to a checkpoint has the history of a straight one', () => {
  const system = runTo(hoarder(true), 20_000);
  const checkpoint = system.checkpoint();
  const straight = runTo(system).checks.siteHistory?.chart(5);
  system.restore(checkpoint);
  expect(system.checks.siteHistory?.chart(5)).not.toEqual(straight);
  expect(runTo(system).checks.siteHistory?.chart(5)).toEqual(straight);
});
