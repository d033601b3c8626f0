import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { connectEngine } from '../../../test/engine-client';
import { executableOf } from '../../../test/hunk-writer';
import { programAt } from '../../../test/systems';
import { test, tool } from '../../../test/workspace';
import type { TablePage } from '../../session/protocol';

const PROFILED = programAt(tool('profiled'));
const QUERY = { name: 'profile', filter: '', scope: {}, sort: null, offset: 0, limit: 99 } as const;
const LEAF = 22;
const OUTER = 1 + 3000 * 2 + 4;
const RECURSE = 4 * 4 + 3;

function profiled(program = PROFILED) {
  const client = connectEngine();
  const { call, settle, read } = client;
  call('open', program);
  const { position: end } = settle();
  call('startProfile', 'program');
  expect(settle().position).toBe(end);
  const counts = () =>
    Object.fromEntries(
      (call('tablePage', QUERY) as TablePage<'profile'>).rows.map(
        ({ name, self, inclusive, calls }) => [name, { self, inclusive, calls }],
      ),
    );
  return { ...client, end, from: end - (read('profiled') ?? 0), counts };
}

function total(counts: Record<string, { self: number }>) {
  return Object.values(counts).reduce((sum, { self }) => sum + self, 0);
}

test('the counts are exact, through recursion, tail calls and task switches', () => {
  const { counts, end, from } = profiled();
  expect(counts()).toMatchObject({
    _leaf: { self: 3002 * LEAF, inclusive: 3002 * LEAF, calls: 3002 },
    _recurse: { self: RECURSE, inclusive: RECURSE, calls: 5 },
    _tail: { self: 2, inclusive: 2 + LEAF, calls: 1 },
    _outer: { self: OUTER, inclusive: OUTER + 3000 * LEAF + RECURSE + 2 + LEAF, calls: 1 },
    _worker: { self: 2, calls: 1 },
    // Each call takes two instructions: the jump in the library's table, and the trap.
    AllocMem: { self: 14, inclusive: 14, calls: 7 },
  });
  expect(total(counts())).toBe(end - from);
});

test('they are right after going back, and at a breakpoint', () => {
  const { call, settle, counts, from, end } = profiled();
  const whole = counts();
  call('seek', from + 30_000);
  settle();
  expect(total(counts())).toBe(30_000);
  call('addBreakpoint', { kind: 'code', place: 'tail' });
  call('run');
  expect(settle().position - from).toBe(total(counts()));
  expect(counts()).not.toHaveProperty('_tail');
  call('run');
  expect(settle().position).toBe(end);
  expect(counts()).toEqual(whole);
});

test('a profile that begins midway knows the functions that are in progress', () => {
  const { call, settle, counts, from } = profiled();
  call('seek', from + 30_000);
  settle();
  call('startProfile', 'now');
  call('seek', from + 31_200);
  settle();
  expect(counts()).toMatchObject({ _outer: { self: 100, inclusive: 1200 }, _leaf: { self: 1100 } });
  expect(counts()._startup).toMatchObject({ self: 0, inclusive: 1200 });
  call('stopProfile');
  expect(counts()).toEqual({});
});

test('a longjmp is no call', () => {
  expect(profiled(programAt(tool('calls'))).counts()).toMatchObject({
    _main: { calls: 1 },
    _jumper: { calls: 1 },
    RawDoFmt: { calls: 2 },
  });
});

test('functions without symbols go by where they were entered', () => {
  const [BSR_4, BSR_2, RTS, MOVEQ_0] = [0x6104, 0x6102, 0x4e75, 0x7000];
  const bytes = executableOf(BSR_4, BSR_2, RTS, MOVEQ_0, RTS);
  expect(profiled({ name: 'bare', bytes }).counts()).toMatchObject({
    'hunk 0 + $0000': { self: 3, inclusive: 7, calls: 1 },
    'hunk 0 + $0006': { self: 4, inclusive: 4, calls: 2 },
  });
});

test('the export has names, files and edges', () => {
  const { call, end, from } = profiled();
  const text = call('callgrind');
  expect(text).toContain(`summary: ${end - from}\n`);
  expect(text).toMatch(/^c?f[li]=\(\d+\) profiled\.c$/m);
  expect(text).toMatch(new RegExp(`^calls=3000 \\d+\\n\\d+ ${3000 * LEAF}$`, 'm'));
});

const hasReader = !spawnSync('callgrind_annotate', ['--version']).error;

test.runIf(hasReader)('callgrind_annotate reads the same counts from the export', ({ work }) => {
  const { call, counts } = profiled();
  const file = work.path(work.write('callgrind.out', call('callgrind')));
  const { stdout, stderr } = spawnSync(
    'callgrind_annotate',
    ['--inclusive=yes', '--threshold=100', '--auto=no', file],
    { encoding: 'utf8' },
  );
  expect(stderr).toBe('');
  for (const name of ['_main', '_outer', '_leaf', '_tail', 'AllocMem']) {
    const [, count = ''] = new RegExp(`^ *([\\d,]+) .*:${name} \\[`, 'm').exec(stdout) ?? [];
    expect([name, Number(count.replaceAll(',', ''))]).toEqual([name, counts()[name]?.inclusive]);
  }
});
