import { resolve } from 'node:path';
import { expect } from 'vitest';
import type { Report } from '../src/checks/report/report';
import { test, tool, type Workspace } from './workspace';

const ERROR_PATH = resolve('assets/samples/error-path.hunk');

function sweep(work: Workspace, ...args: string[]) {
  const run = work.execscope(['sweep', '--json', 'report', ...args]);
  return { ...run, report: JSON.parse(work.read('report')) as Report };
}

test('a leak on an error path is reported with the failure that exposed it', ({ work }) => {
  const { status, stderr, report } = sweep(work, ERROR_PATH);
  expect(status).toBe(0);
  expect(stderr).toContain('failure 3 of 3: AllocMem at error-path.c:7');
  expect(report.findings).toMatchObject([
    { kind: 'memory-leak', bytes: 256, exposedBy: { number: 3, call: 'AllocMem' } },
  ]);
});

test('one failure can be replayed, if there is one of that number', ({ work }) => {
  expect(sweep(work, '--fail', '3', ERROR_PATH)).toMatchObject({
    status: 20,
    report: { findings: [{ bytes: 256 }] },
  });
  expect(work.execscope(['sweep', '--fail', '4', ERROR_PATH])).toMatchObject({
    status: 125,
    stderr: 'execscope: there is no failure 4: the program has 3 call sites that can fail\n',
  });
});

test('a finding that every run has is given once, and blamed on no failure', ({ work }) => {
  const { findings } = sweep(work, resolve('assets/samples/leak-memory.hunk')).report;
  expect(findings.map(({ bytes, exposedBy }) => [bytes, exposedBy])).toEqual([[336, undefined]]);
});

test('an endless loop is cut off, output is shown once, and host files stay as they were', ({
  work,
}) => {
  work.write('notes', 'original');
  const { stdout, report } = sweep(work, tool('stubborn'));
  expect([stdout, work.read('notes')]).toEqual(['done\n', 'original']);
  expect(report.findings).toMatchObject([
    { kind: 'endless-loop', exposedBy: { call: 'AllocVec' } },
  ]);
  expect(report.findings[0]?.stack[0]?.line).toBe(10);
});
