import { expect, test } from 'vitest';
import { connectEngine } from '../../../test/engine-client';
import { programAt } from '../../../test/systems';
import type { TableName } from '../protocol';
import type { Program } from '../program';

function opened(program: Program) {
  const client = connectEngine();
  client.call('open', program);
  const rows = (name: TableName) =>
    client.read('table', { name, filter: '', scope: {}, sort: null, offset: 0, limit: 99 }).rows;
  return { ...client, rows };
}

function ran(name: string) {
  const client = opened(programAt(`assets/samples/${name}.hunk`));
  client.settle();
  return client;
}

test('LeakWatch shows what was lost since the mark, and each reading moves the mark', () => {
  const { call, rows, read } = ran('leak-memory');
  const lost = [{ kind: 'memory', bytes: 336, count: 3, site: 'leak-memory.c:5' }];
  call('leakWatch', 'since-mark');
  expect(rows('leakWatch')).toMatchObject(lost);
  call('leakWatch', 'since-mark');
  expect([rows('leakWatch'), read('leakWatch').reading?.freeChange]).toEqual([[], 0]);
  call('leakWatch', 'since-start');
  expect(rows('leakWatch')).toMatchObject(lost);
});

test('LeakWatch finds no difference after a clean program, and can read a stopped system', () => {
  const clean = ran('clean');
  clean.call('leakWatch', 'since-start');
  expect([clean.rows('leakWatch'), clean.settle().canAdvance]).toEqual([[], false]);
  const stuck = ran('deadlock');
  stuck.call('leakWatch', 'state');
  expect(stuck.rows('leakWatch')).toContainEqual(expect.objectContaining({ name: 'dos.library' }));
});

test('a finding is also written to the debug log', () => {
  expect(ran('overrun').read('transcript', 'debugLog')).toMatch(
    /^Mungwall: overrun: Write of 1 byte .* \(overrun.hunk, overrun.c:7\)\n$/,
  );
});

test('no two bands of the chart have the same name', () => {
  const names = ran('deadlock')
    .read('siteChart')
    .sites.map(({ name }) => name);
  expect([names.length, new Set(names).size]).toEqual([2, 2]);
});
