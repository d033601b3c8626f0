/** The lines and amounts that are expected here are read from the C sources of the programs. */
import { expect, test } from 'vitest';
import { programAt, reportOf } from '../../test/systems';
import { tool } from '../../test/workspace';
import type { Report } from '../checks/report/report';
import { formatReport } from '../checks/report/report-text';
import { prepareCommand } from './program';
import { readSuppressions } from './run-program';
import { type Sweep, sweep } from './sweep';
import { System } from './system';
import type { SystemOptions } from './system-options';

const ERROR_PATH = 'assets/samples/error-path.hunk';

function sweepOf(path: string, plan: Partial<Sweep> = {}, more: SystemOptions = {}) {
  const options = () => ({ ...more, command: prepareCommand(programAt(path)) });
  const baseline = new System({ ...options(), failAt: 0 });
  return sweep({ baseline, report: reportOf(baseline), options, onProgress: () => null, ...plan });
}

const gapsIn = ({ notes = [] }: Report) =>
  notes.filter(({ kind }) => kind === 'sweep-incomplete').map(({ message }) => message);

test('a leak that grows is a further finding, unlike one that shrinks or a fault that repeats', async () => {
  const { findings } = await sweepOf(tool('growing-leak'));
  expect(
    findings.map(({ kind, stack, count, bytes, exposedBy }) => [
      kind,
      stack[0]?.line,
      count,
      bytes,
      exposedBy?.stack[0]?.line,
    ]),
  ).toEqual([
    ['bad-free', 11, 1, 0, undefined],
    ['memory-leak', 9, 1, 2000, undefined],
    ['memory-leak', 8, 1, 1000, undefined],
    ['library-leak', 10, 1, 0, undefined],
    ['memory-leak', 8, 1, 10_000, 5],
    ['library-leak', 10, 10, 0, 5],
  ]);
  expect(findings[4]?.message).toContain('against 1000 bytes in 1 block without the failure');
});

test('the report so far is given after each failure, and says what is yet to be tried', async () => {
  const reports: Report[] = [];
  const suppressions = readSuppressions('s', 'memory-leak: error-path.c:5');
  const last = await sweepOf(
    ERROR_PATH,
    { onReport: (each) => reports.push(each) },
    { suppressions },
  );
  expect(reports.map((each) => [gapsIn(each), each.suppressed])).toEqual([
    [['The sweep tried only 0 of 3 failures'], 0],
    [['The sweep tried only 1 of 3 failures'], 0],
    [['The sweep tried only 2 of 3 failures'], 0],
    [[], 1],
  ]);
  expect(reports.at(-1)).toEqual(last);
  expect(reports.slice(0, 1).map((each) => formatReport(each))).toEqual([
    expect.stringContaining('0 findings, sweep incomplete'),
  ]);
});

test('a run that is aborted is not taken for an endless loop, nor counted as tried', async () => {
  const controller = new AbortController();
  const reports: Report[] = [];
  const aborted = sweepOf(tool('stubborn'), {
    signal: controller.signal,
    onReport: (each) => reports.push(each),
    onSystem: ({ os }, { call }) => {
      const { shouldFail } = os;
      os.shouldFail = (name) => {
        if (name === call && call === 'AllocVec') controller.abort();
        os.machine.pause();
        return shouldFail(name);
      };
    },
  });
  await expect(aborted).rejects.toThrow('aborted');
  expect(reports.slice(-1).map((each) => [each.findings, gapsIn(each)])).toEqual([
    [[], ['The sweep tried only 2 of 3 failures']],
  ]);
});

test('a sweep of a program that did not reach its end says so', async () => {
  const report = await sweepOf('assets/samples/deadlock.hunk');
  expect(gapsIn(report)).toEqual([expect.stringContaining('did not reach its end')]);
});

async function trusting(lines = '') {
  const progress: [number | undefined, string | null][] = [];
  const report = await sweepOf(
    tool('trusting'),
    { onProgress: ({ stack }, _, why) => progress.push([stack[0]?.line, why]) },
    { suppressions: readSuppressions('s', lines) },
  );
  return { ...report, progress };
}

test('what no real system fails is skipped, though another call from the same site is not', async () => {
  const { progress, findings, notes } = await trusting();
  expect(progress).toEqual([
    [11, 'it cannot fail'],
    [7, null],
    [8, null],
    [15, 'it cannot fail'],
    [15, null],
  ]);
  expect([findings.at(-1), notes]).toMatchObject([{ kind: 'memory-leak', bytes: 8 }, []]);
});

test('what follows from one failure is one finding, which a suppression hides whole', async () => {
  const { findings } = await trusting();
  expect(findings.map(({ kind, stack }) => [kind, stack[0]?.line])).toEqual([
    ['illegal-access', 10],
    ['memory-leak', 8],
  ]);
  expect(findings[0]?.related.map(({ label, stack }) => [label, stack[0]?.line])).toEqual([
    ['later illegal-access caused', 11],
    ['later illegal-access caused', 12],
    ['later crash caused', 12],
  ]);
  expect(await trusting('illegal-access: trusting.c:10')).toMatchObject({
    findings: [{ kind: 'memory-leak' }],
    suppressed: 1,
  });
});

test('a sweep line skips a site and says so, and a star does not', async () => {
  const { progress, findings, notes } = await trusting(
    'sweep: trusting.c:7\nsweep: _startup\n*: trusting.c:15',
  );
  expect(progress.filter(([, why]) => why === 'a suppression names it')).toEqual([
    [7, expect.anything()],
  ]);
  expect([findings, notes]).toMatchObject([
    [{ kind: 'memory-leak' }],
    [{ kind: 'sweep-skipped', count: 1 }],
  ]);
});
