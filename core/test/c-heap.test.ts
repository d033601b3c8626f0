/** The C heap, beyond the findings that `programs.test.ts` compares with the marks in each source. */
import { resolve as resolvePath } from 'node:path';
import { describe, expect } from 'vitest';
import { resolve } from '../src/checks/backtraces';
import type { Report } from '../src/checks/report/report';
import { blockRows } from '../src/inspect/tables/blocks';
import { KIB } from '../src/machine/configuration';
import type { SystemOptions } from '../src/session/system-options';
import { HUNK, hunkHeader, longs } from './hunk-writer';
import { programAt, reportOf, runTo, systemFor } from './systems';
import { test, tool } from './workspace';

const pathOf = (name: string) => resolvePath(`core/test/programs/c-heap/${name}.hunk`);
const start = (name: string, options?: SystemOptions) =>
  systemFor(programAt(pathOf(name)), options);
const run = (name: string, options?: SystemOptions) => reportOf(start(name, options));
const linesOf = ({ findings }: Report) => findings.map(({ kind, stack }) => [kind, stack[0]?.line]);

test('a lost list is one finding, which says where the rest of it came from', () => {
  const list = run('leaks').findings.find(({ stack }) => stack[0]?.line === 10);
  expect(list?.message).toBe(
    '32 bytes in 4 blocks from malloc were lost, and with that 20 bytes in 4 blocks from elsewhere',
  );
  expect(list?.related).toMatchObject([
    { label: 'holding 20 bytes in 4 blocks taken with strdup', stack: { 0: { line: 11 } } },
  ]);
});

describe('a note', () => {
  test('sums up what is reachable, without what an exit handler frees or a FILE holds', () => {
    // Four blocks of 20 bytes and one of 5 stay. The disguised one is freed.
    expect(run('correct').notes).toMatchObject([{ kind: 'still-reachable', count: 5, bytes: 85 }]);
  });

  test.for([
    ['reset-arena', 'c-heap-unchecked', 11],
    ['removed-variable', 'result-unused', 10],
  ] as const)('explains why %s has no finding', ([name, kind, line]) => {
    expect(run(name).notes).toMatchObject([{ kind, stack: { 0: { line } } }]);
  });

  test('says once that a program has no symbols, unless the check is off', () => {
    const bytes = Buffer.concat([hunkHeader(100), longs(HUNK.CODE, 1, 0x70004e75, HUNK.END)]);
    const notesWith = (allocators: string[]) =>
      reportOf(systemFor({ name: 'bare', bytes }, { allocators })).notes;
    expect(notesWith([])).toMatchObject([{ kind: 'c-heap-unchecked' }]);
    expect([notesWith(['none']), run('namesake-lookup').notes]).toEqual([[], []]);
  });

  test('counts the blocks for which memory was short, and the program runs as before', () => {
    const report = run('large', { fast: 320 * KIB });
    expect(report).toMatchObject({ returnCode: 0, findings: [] });
    expect(report.notes).toMatchObject([{ kind: 'c-heap-unchecked', count: 1 }]);
    expect(run('large').notes).toEqual([]);
  });
});

describe('--allocator', () => {
  const NAMED = ['--allocator', 'take(_, size)', '--allocator', 'give(_,block)'];

  test('makes other functions an allocator', ({ work }) => {
    work.execscope(['run', '--json', 'out', ...NAMED, pathOf('named')]);
    expect(linesOf(JSON.parse(work.read('out')) as Report)).toEqual([
      ['overrun', 12],
      ['use-after-free', 14],
      ['malloc-leak', 15],
    ]);
  });

  test('takes registers, notes a name that is missing, and can turn the checks off', () => {
    const allocators = ['malloc(size:d0)', 'free(block:a0)', 'absent(size)'];
    const report = run('registers', { allocators });
    expect(linesOf(report)).toEqual(linesOf(run('registers')));
    expect(report.notes).toMatchObject([{ message: 'The program has no function named absent' }]);
    expect(run('leaks', { allocators: ['none'] }).findings).toEqual([]);
  });

  test.for([
    ['take', 'Expected a function with its arguments'],
    ['take()', 'Expected a size or a block'],
    ['take(bytes)', 'in place of "bytes"'],
    ['take(size:a7)', 'in place of "a7"'],
    ['take(size, size)', 'at most once'],
  ] as const)('refuses %s', ([text, problem], { work }) => {
    const { status, stderr } = work.execscope(['run', '--allocator', text, pathOf('named')]);
    expect([status, stderr]).toEqual([125, expect.stringContaining(problem)]);
  });
});

test("a sweep fails each call of the allocator, and none of the allocator's own", ({ work }) => {
  const { stderr } = work.execscope(['sweep', '--json', 'out', pathOf('error-paths')]);
  expect(stderr.match(/\w*(alloc|strdup|AllocMem) at \S+$/gm)).toEqual([
    'malloc at error-paths.c:5',
    'malloc at error-paths.c:7',
    'strdup at error-paths.c:9',
  ]);
  expect((JSON.parse(work.read('out')) as Report).findings).toMatchObject([
    { kind: 'malloc-leak', bytes: 10, exposedBy: { call: 'malloc' } },
    { kind: 'illegal-access', exposedBy: { call: 'strdup' } },
  ]);
});

test('the chart, LeakWatch and the list of blocks show blocks at their sites, and no arena twice', () => {
  const system = start('leaks', { siteHistory: true });
  const { mungwall, siteHistory, leakWatch } = system.checks;
  const isKept = () => [...mungwall.live.values()].some(({ size }) => size === 77);
  while (!isKept()) runTo(system, system.position + 50);
  const sites = siteHistory?.chart(10).sites ?? [];
  expect(sites.find(({ live }) => live === 77)?.allocator).toBe('malloc');
  expect(sites.filter(({ allocator }) => allocator === 'AllocMem')).toEqual([]);
  const totals = leakWatch.census().blocks.filter(({ allocator }) => /alloc|Mem/.test(allocator));
  expect(totals[0]).toMatchObject({ allocator: 'malloc', bytes: 77 });
  expect(totals.map(({ where }) => resolve(where)[0]?.line)).toContain(10);
  const { rows } = blockRows(system, { filter: 'strdup', scope: {}, sort: null });
  expect([rows.length, rows.at(0)?.site]).toEqual([4, expect.stringContaining('leaks.c:11')]);
});

test.for(['accesses', 'frees', 'leaks'])('%s reports the same from any checkpoint', (name) => {
  const system = start(name);
  const checkpoints: unknown[] = [];
  while (!system.checks.start.value) runTo(system, system.position + 100);
  while (!system.report) checkpoints.push(runTo(system, system.position + 41).checkpoint());
  const straight = system.report;
  expect(checkpoints.length).toBeGreaterThan(4);
  for (const checkpoint of checkpoints.reverse()) {
    system.restore(checkpoint);
    expect(reportOf(system)).toEqual(straight);
  }
});

test('a block from malloc is undefined even if it is reused, and realloc adds undefined bytes', () => {
  const report = reportOf(systemFor(programAt(tool('fresh-blocks')), { uninitialised: true }));
  expect(linesOf(report)).toEqual([
    ['uninitialised-use', 11],
    ['uninitialised-use', 15],
  ]);
  expect(report.findings[1]?.message).toContain('at offset 8 of a block');
});

test.for(['accesses', 'correct', 'frees', 'leaks', 'operators', 'registers'])(
  '%s has the same findings whether or not definedness is tracked',
  (name) => {
    const [on, off] = [true, false].map((uninitialised) => run(name, { uninitialised }).findings);
    expect(on).toEqual(off);
  },
);
