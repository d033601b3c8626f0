import { expect, test } from 'vitest';
import { booted, programAt, runTo, systemFor } from '../../../test/systems';
import { tool } from '../../../test/workspace';
import { Node } from '../../abi/exec/lists';
import { AvailMem } from '../../os/exec/memory/memory';
import type { System } from '../../session/system';
import { resolve } from '../backtraces';
import type { LeakWatchScope } from './leak-watch';
import { formatLeakWatch } from './leak-watch-text';

function hoarder(blocks: number) {
  const system = systemFor({ ...programAt(tool('hoarder')), args: [String(blocks)] });
  system.os.events.on('consoleOutput', () => system.machine.pause());
  const until = (line: string) => {
    while (!system.console.value.includes(line)) system.run(Infinity);
  };
  return { system, watch: system.checks.leakWatch, until };
}

function rowsOf({ checks }: System, scope: LeakWatchScope) {
  return checks.leakWatch.view(scope).rows.map(({ kind, name, change, count, bytes, where }) => {
    const line = where && resolve(where)[0]?.line;
    return [kind, name, change, count, bytes, line];
  });
}

test('a system that has only booted has no differences, and lists what it has', () => {
  const { checks, os } = booted();
  expect(checks.leakWatch.view('since-start')).toMatchObject({ freeChange: 0, rows: [] });
  const state = checks.leakWatch.view('state');
  expect(state.rows).toContainEqual(expect.objectContaining({ name: 'timer.device' }));
  expect([state.freeBytes, state.problems]).toEqual([AvailMem(os, 0), []]);
});

test('the start is the same with a program as without one', () => {
  const { blocks, nodes, freeBytes } = booted().checks.leakWatch.census();
  const { start } = runTo(hoarder(1).system).checks.leakWatch;
  expect(start.value).toMatchObject({ blocks, nodes, freeBytes });
});

test('each difference since the mark has its line, and a checkpoint holds the mark', () => {
  const { system, watch, until } = hoarder(3);
  until('start');
  watch.mark();
  until('taken');
  const taken = [
    ['memory', 'AllocMem', 'changed', 3, 48, 13],
    ['library', 'utility.library', 'changed', 1, 0, 14],
    ['resource', 'hoard.resource', 'added', 0, 0, 16],
    ['port', 'hoard port', 'added', 0, 0, 17],
    ['semaphore', 'hoard', 'added', 0, 0, 15],
  ];
  expect(rowsOf(system, 'since-mark')).toEqual(taken);
  const checkpoint = structuredClone(system.checkpoint());
  watch.mark();
  until('given');
  expect(formatLeakWatch(watch.view('since-mark')).replace(/.*start\.c.*\n|\d{8}/g, '')).toBe(
    [
      'LeakWatch, since the mark:  bytes free (+80 bytes)',
      '  memory: -16 bytes in -1 block from AllocMem',
      '    at _main (hoarder.c:13)',
      '  library "utility.library": -1 open',
      '    at _main (hoarder.c:14)',
      '  port "hoard port": removed',
      '    at _main (hoarder.c:17)\n',
    ].join('\n'),
  );
  expect(rowsOf(system, 'since-start')).toContainEqual([
    'memory',
    'AllocMem',
    'changed',
    2,
    32,
    13,
  ]);
  system.restore(checkpoint);
  expect(rowsOf(system, 'since-mark')).toEqual(taken);
});

test('100,000 blocks from one place are one row', () => {
  const { system, until } = hoarder(100_000);
  until('taken');
  expect(rowsOf(system, 'since-start')[0]).toEqual([
    'memory',
    'AllocMem',
    'changed',
    1e5,
    16e5,
    13,
  ]);
});

test.each([
  ['is circular', (node: Node) => node.address],
  ['leads to $7F000000, where there is no node', () => 0x7f000000],
  ['leads to $00000000, where there is no node', () => 0],
])('a list that %s is read as far as it goes', (problem, successor) => {
  const { os, checks } = booted();
  const first = new Node(os.memory.raw, os.observed.LibList.mlh_Head);
  first.ln_Succ = successor(first);
  const { rows, problems } = checks.leakWatch.view('state');
  expect(rows.filter(({ kind }) => kind === 'library')).toMatchObject([{ name: first.name }]);
  expect([problems, checks.findings.size]).toEqual([[`LibList ${problem}`], 0]);
});

test('the fonts, bitmaps and rasters that a program keeps are differences', () => {
  const system = runTo(systemFor(programAt('core/test/programs/desktop/draw-misuse.hunk')));
  const rows = rowsOf(system, 'since-start').map((row) => row.slice(0, 4));
  expect(rows).toContainEqual(['font', 'topaz.font 9', 'changed', 1]);
  expect(rows).toContainEqual(['memory', 'AllocBitMap', 'changed', 1]);
  expect(rows).toContainEqual(['memory', 'AllocRaster', 'changed', 1]);
});
