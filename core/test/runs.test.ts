/** Runs, their sweeps and their reports in the app. Expected amounts follow from the samples' source. */
import { readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';
import type { Configuration } from '../src/session/protocol';
import { prepareCommand } from '../src/session/program';
import { Session } from '../src/session/session';
import { statusOf } from '../src/session/status';
import { connectApp } from './app-client';
import { VolumeWriter } from './disks/ffs-writer';
import { executableOf } from './hunk-writer';
import { PROBE, test, type Workspace } from './workspace';

const sample = (name: string) => readFileSync(`assets/samples/${name}.hunk`);
const SPIN = executableOf(0x60fe);
const DISK = {
  name: 'a.adf',
  bytes: new VolumeWriter({ Probe: { data: readFileSync(PROBE) } }).bytes,
};
const ROOT_BLOCK = 880;

function opened(work: Workspace, bytes: Uint8Array, { runs = true } = {}) {
  const app = connectApp();
  const { call, grant, settle } = app;
  call('open', grant(work.path(work.write('prog', bytes))));
  if (runs) settle();
  else call('pause');
  const again = { name: 'prog', arguments: '', stack: 65536, priority: 0 };
  return {
    ...app,
    again,
    runAgain: () => (call('launch', again), settle()),
    rebuild: (next: Uint8Array) => (work.write('prog', next), call('reload'), settle()),
    configure: (change: Partial<Configuration>) => {
      const configuration = { ...call('projectState').configuration, ...change };
      call('configure', { configuration, isPaused: false });
      return settle();
    },
    /** Saves the project, and opens it in another engine. */
    reopen: () => {
      work.write('p', call('writeProject', grant(work.path('p'))).text);
      const next = connectApp();
      next.call('openProject', next.named(work.path('p'), 'project'));
      return next;
    },
    /** Stops a program that never ends, once it has started. */
    start: () => {
      while (settle().run.status === 'not started') call('step', 'module');
      call('step', 'instruction');
    },
  };
}

test('a program that cannot start has its error, and neither a verdict nor a report', ({
  work,
}) => {
  const { call, ask, again, settle, configure, reopen } = opened(work, sample('clean'));
  expect(settle().run).toMatchObject({ status: 'ended', isClean: true });
  call('launch', { ...again, stack: 64 << 20 });
  const failed = (why: string) => ({
    status: 'could not start',
    isClean: false,
    outcome: `prog could not start: ${why}`,
  });
  expect(settle().run).toMatchObject(failed('there is not enough memory to load it'));
  expect(ask('exportReport', 'json').answer).toMatchObject({ kind: 'refused' });
  expect(reopen().settle().run).toMatchObject(failed('there is not enough memory to load it'));
  call('launch', again);
  expect(configure({ assigns: [{ name: 'LIBS', path: 'Work:libs' }] }).run).toMatchObject(
    failed('cannot assign LIBS: to Work:libs: object not found'),
  );
  const kicklayout = [{ verb: 'drop', name: 'shell' }] as const;
  expect(configure({ assigns: [], kicklayout }).run).toMatchObject(
    failed('the boot did not start a shell: the kicklayout drops it'),
  );
});

test('a crash after the exit takes back the all-clear', () => {
  const session = new Session();
  session.open(prepareCommand({ name: 'prog', bytes: sample('clean') }));
  session.runner.speed = 'skip';
  while (session.runner.isRunning) session.runner.advance(Infinity);
  expect(statusOf(session).run.isClean).toBe(true);
  session.system.os.stop({ reason: 'fatal', message: 'A list is corrupt' });
  expect(statusOf(session)).toMatchObject({
    summary: 'prog exited with return code 0. The system is down',
    run: { isClean: false, findings: 1 },
  });
});

test('a repeat of a finding is counted although the machine has not moved', () => {
  const session = new Session();
  session.open(prepareCommand({ name: 'prog', bytes: SPIN }));
  const { checks, os } = session.system;
  while (!checks.start.value) session.runner.history.run(1000);
  const where = checks.backtraces.here(os.cpu.pc);
  const counts = [1, 2].map(() => {
    checks.findings.report({ kind: 'use-after-free', message: 'An action read it', where });
    return session.runs.current.report?.findings.map(({ count }) => count);
  });
  expect(counts).toEqual([[1], [2]]);
});

test('a failure from a saved sweep is replayed with the input that the sweep had', async ({
  work,
}) => {
  const { call, settle, sweep, reopen } = opened(work, sample('error-path'), { runs: false });
  call('type', 'é\n');
  call('run');
  settle();
  expect(await sweep()).toMatchObject({ sweep: { found: 1 } });
  const next = reopen();
  next.call('replayFailure', next.read('inspection', { kind: 'finding', index: 0 })?.failure ?? 0);
  expect(next.settle().run).toMatchObject({ status: 'ended', findings: 1 });
  expect(next.output()).toContain('é\n');
});

test('a project keeps the run on screen and the newest others, ten in all', ({ work }) => {
  const { call, runAgain } = opened(work, sample('clean'));
  for (let run = 2; run <= 12; run++) runAgain();
  call('showRun', 1);
  expect(call('savedRuns').map(({ number }) => number)).toEqual([4, 5, 6, 7, 8, 9, 10, 11, 12, 1]);
});

test('a sweep counts what it suppressed, also in a reopened project', async ({ work }) => {
  const { configure, grant, sweep, exported, reopen } = opened(work, sample('error-path'));
  configure({ suppressions: [grant(work.path(work.write('s', 'memory-leak: error-path.c:5')))] });
  expect(await sweep()).toMatchObject({ findings: 0, suppressed: 1, isClean: true });
  expect(exported().suppressed).toBe(1);
  const next = reopen();
  expect([next.settle().run.suppressed, next.exported()]).toEqual([1, exported()]);
});

test('a replay is a run of its own, and the next run has no failure', async ({ work }) => {
  const { call, read, rows, sweep, settle, exported, runAgain } = opened(
    work,
    sample('error-path'),
  );
  expect(await sweep()).toMatchObject({ number: 1, findings: 1, sweep: { found: 1 } });
  const swept = exported();
  const failure = read('inspection', { kind: 'finding', index: 0 })?.failure ?? 0;
  call('replayFailure', failure);
  expect(settle()).toMatchObject({
    isShellFree: false,
    run: { number: 2, failure: 'AllocMem at error-path.c:7 was made to fail', sweep: null },
  });
  expect(exported()).toMatchObject({ returnCode: 20, forcedFailure: { number: failure } });
  call('showRun', 1);
  expect(exported()).toEqual(swept);

  expect(runAgain()).toMatchObject({ summary: 'prog exited with return code 0' });
  expect(rows('leaks')).toMatchObject([{ bytes: 256, exposedBy: 'AllocMem' }]);
  expect(exported()).toEqual(swept);
});

test('a sweep shows the ordinary leak too, wherever the machine is', async ({ work }) => {
  const { call, rows, sweep, reopen } = opened(work, sample('leak-memory'));
  const leak = expect.objectContaining({ bytes: 336, exposedBy: '' }) as unknown;
  call('reset');
  await sweep();
  expect(rows('leaks')).toContainEqual(leak);
  const next = reopen();
  await next.sweep();
  expect(next.rows('leaks')).toContainEqual(leak);
});

test('a sweep stays with its build, and cannot be replayed on another', async ({ work }) => {
  const { call, ask, sweep, rebuild, read, settle } = opened(work, sample('error-path'));
  await sweep();
  const failure = read('inspection', { kind: 'finding', index: 0 })?.failure ?? 0;
  // What only a sweep can find is not fixed until a sweep has looked again.
  expect(rebuild(sample('clean')).run).toMatchObject({
    build: 2,
    sweep: null,
    change: { fixed: 0 },
  });
  expect(await sweep()).toMatchObject({ isClean: true, change: { since: 1, fixed: 1 } });
  call('showRun', 1);
  expect(settle().run).toMatchObject({ build: 1, isOutdated: true, findings: 1 });
  expect(JSON.stringify(ask('replayFailure', failure).answer)).toContain('another build');
});

test('a sweep that is stopped is no all-clear, and takes nothing from the last', async ({
  work,
}) => {
  const { call, sweep, settle, exported } = opened(work, sample('error-path'));
  const stopAtOnce = () => (call('sweep'), call('stopSweep'), settle().run);
  expect(stopAtOnce()).toMatchObject({ isClean: false, sweep: { state: 'stopped' } });
  await sweep();
  const whole = exported();
  expect([stopAtOnce().sweep?.state, exported()]).toEqual(['finished', whole]);
});

test('the sweep of an endless program shows its run, which a stop cuts short', async ({ work }) => {
  const { call, settle } = opened(work, SPIN, { runs: false });
  call('sweep');
  await vi.waitUntil(() => settle().run.status === 'running', 60_000);
  call('stopSweep');
  expect(settle().run).toMatchObject({ status: 'cut short', isClean: false, origin: 'elsewhere' });
});

test('going back changes no report, and a running program has one', ({ work }) => {
  const { call, read, rows, seek, settle, exported, start } = opened(work, sample('leak-memory'));
  const whole = exported();
  seek(read('inspection', { kind: 'finding', index: 0 })?.stacks?.[0]?.position ?? 0);
  expect([exported(), rows('findings')]).toMatchObject([whole, [{ isLater: true }]]);
  call('reset');
  start();
  expect(settle().run).toMatchObject({ status: 'running', isClean: false });
  expect(exported()).toMatchObject({ outcome: 'limit', notes: [{ kind: 'task-position' }] });
  expect(call('exportReport', 'txt').text).toMatch(/; 0 findings, leaks not checked\n$/);
});

test('a new future keeps what the old one found, under its own number', ({ work }) => {
  const { call, read, rows, seek, settle, runAgain } = opened(work, sample('leak-memory'));
  const position = read('inspection', { kind: 'finding', index: 0 })?.stacks?.[0]?.position ?? 0;
  runAgain();
  seek(position);
  call('leakWatch', 'state', true);
  expect(read('runs')).toMatchObject([
    { number: 1, findings: 1, origin: 'elsewhere' },
    { number: 2, findings: 1, origin: 'elsewhere' },
    { number: 3, findings: 0, origin: 'current', status: 'running' },
  ]);
  call('run');
  expect([settle().run.findings, rows('findings')[0]?.change]).toEqual([1, '']);
  call('showRun', 1);
  expect(read('inspection', { kind: 'finding', index: 0 })?.stacks?.[0]?.position).toBeUndefined();
});

test('what is new or fixed is claimed only by runs that looked for it', ({ work }) => {
  const { read, rows, rebuild, configure, grant } = opened(work, sample('leak-memory'));
  expect(rebuild(sample('overrun')).run.change).toEqual({ since: 1, added: 1, fixed: 1 });
  expect([rows('findings'), read('fixed')]).toMatchObject([
    [{ kind: 'overrun', change: 'new' }],
    [{ site: 'leak-memory.c:5' }],
  ]);
  const suppressions = [grant(work.path(work.write('s', 'overrun: *')))];
  expect(configure({ suppressions }).run.change).toEqual({ since: 2, added: 0, fixed: 0 });
  rebuild(sample('leak-memory'));
  expect(rebuild(sample('deadlock')).run.change).toEqual({ since: 4, added: 1, fixed: 0 });
});

test('an earlier build is shown with the source that it had', ({ work }) => {
  const lines = (word: string) => Array.from({ length: 12 }, () => word).join('\n');
  work.write('leak-memory.c', lines('old'));
  const { call, read, rebuild } = opened(work, sample('leak-memory'));
  work.write('leak-memory.c', lines('new'));
  rebuild(sample('clean'));
  call('showRun', 1);
  const source = read('inspection', { kind: 'finding', index: 0 })?.stacks?.[0]?.source;
  expect(source?.lines).toEqual(['old', 'old', 'old']);
});

test('a finding can be suppressed at once by each line that it offers', ({ work }) => {
  const { call, ask, read, settle, exported, reopen } = opened(work, sample('leak-memory'));
  const { suppressions = [], address = 0 } =
    read('inspection', { kind: 'finding', index: 0 }) ?? {};
  expect(suppressions[0]).toBe('memory-leak: leak-memory.c:5');
  expect(read('inspection', { kind: 'block', address })?.summary).toContain('112');
  for (const line of suppressions) {
    call('suppress', []);
    expect(settle().run.findings).toBe(1);
    call('suppress', [line]);
    expect(exported()).toMatchObject({ findings: [], suppressed: 1 });
  }
  expect(JSON.stringify(ask('suppress', ['leek: x']).answer)).toContain('is no suppression');
  const next = reopen();
  next.call('run');
  expect(next.settle().run).toMatchObject({ origin: 'current', findings: 0, suppressed: 1 });
});

test('a finding that has been suppressed stops the debugger no more', ({ work }) => {
  const { call, read, runAgain } = opened(work, sample('overrun'));
  call('addBreakpoint', { kind: 'finding' });
  call('suppress', ['overrun: main']);
  expect(runAgain()).toMatchObject({ stopReason: null, run: { status: 'ended', suppressed: 1 } });
  expect(read('timeline').marks.map(({ kind }) => kind)).not.toContain('finding');
  call('suppress', []);
  expect(runAgain().stopReason).toBe('stopped at a finding');
});

test('a reboot asks first when it would lose something, and changes nothing till then', ({
  work,
}) => {
  const { call, ask, read, again, seek, settle, start } = opened(work, sample('leak-memory'));
  const lost = (...request: Parameters<typeof ask>) => {
    const { answer } = ask(...request);
    return answer.kind === 'would-reboot'
      ? [...new Set(answer.losses.map(({ kind }) => kind))]
      : [];
  };
  expect(lost('reset')).toEqual([]);
  start();
  expect(lost('launch', again)).toEqual(['history']);
  call('setMark');
  call('insertDisk', { drive: 'DF0', file: DISK });
  call('failSector', { drive: 'DF0', sector: 9, fails: true });
  const before = settle();
  const all = ['history', 'mark', 'bad sectors'];
  for (const name of ['reset', 'reload'] as const) expect(lost(name)).toEqual(all);
  expect(lost('open', { name: 'other', bytes: SPIN })).toEqual(all);
  expect([lost('launch', again), settle()]).toEqual([all, before]);
  seek(1);
  expect(lost('reset')).toEqual(all);

  call('launch', again);
  settle();
  call('leakWatch', 'since-mark');
  expect(read('leakWatch').reading?.isSinceMark).toBe(false);
  expect(read('runs').map(({ status }) => status)).toEqual(['ended', 'cut short', 'ended']);
});

test("the app's own example gives way to a program, but not to a launch", () => {
  const { call, ask, read } = connectApp();
  call('openExample', { name: 'spin', bytes: SPIN });
  call('step', 'module');
  while (ask('pause').status.run.status === 'not started') call('step', 'module');
  call('run');
  const again = { name: 'spin', arguments: '', stack: 65536, priority: 0 };
  expect(ask('launch', again).answer.kind).toBe('would-reboot');
  expect(ask('open', { name: 'clean', bytes: sample('clean') }).answer.kind).toBe('done');
  expect(read('runs')).toMatchObject([{ number: 1, program: 'clean' }]);
});

test('a disk goes into a deadlocked system without a reboot, and is there after one', ({
  work,
}) => {
  const { call, ask, rows, settle, exported, seek } = opened(work, sample('deadlock'));
  const [report, { position }] = [exported(), settle()];
  expect(ask('insertDisk', { drive: 'DF0', file: DISK }).status.position).toBe(position);
  seek(1);
  seek(position);
  expect([exported(), rows('drives')[0]?.image]).toEqual([report, 'a.adf']);
  call('reset');
  expect(rows('drives')[0]?.image).toBe('a.adf');
});

test('each run has a profile of its own, with or without a reboot', ({ work }) => {
  const { call, rows, settle, runAgain, rebuild } = opened(work, sample('leak-memory'));
  const calls = () => rows('profile').find(({ name }) => name === '_makeBuffer')?.calls;
  call('startProfile', 'program');
  settle();
  runAgain();
  expect(calls()).toBe(4);
  rebuild(sample('leak-memory'));
  expect(calls()).toBe(4);
  call('stopProfile');
  expect(calls()).toBeUndefined();
  call('showRun', 1);
  expect(calls()).toBe(4);
});

test('a launch says why a disk cannot be read, and a number out of range is put plainly', ({
  work,
}) => {
  const { call, ask, again, settle } = opened(work, sample('clean'));
  const refusal = (...request: Parameters<typeof ask>) => {
    const { answer } = ask(...request);
    return answer.kind === 'refused' ? answer.message : answer.kind;
  };
  const probe = { ...again, name: 'DF0:Probe' };
  expect(refusal('launch', probe)).toBe('DF0:Probe: there is no disk in DF0:');
  call('insertDisk', { drive: 'DF0', file: DISK });
  settle();
  expect(refusal('launch', { ...probe, name: 'DF0:x/y' })).toBe('DF0:x/y: no such file or command');
  call('failSector', { drive: 'DF0', sector: ROOT_BLOCK, fails: true });
  settle();
  expect(refusal('launch', probe)).toMatch(/^DF0:Probe: DF0: is damaged: .*880/);
  expect(refusal('failSector', { drive: 'DF0', sector: 1e20, fails: true })).toBe(
    'There is no sector 100000000000000000000: the disk has 0 to 1759',
  );
  expect(refusal('seek', 1e20)).toBe('"value" is too large');
  expect(refusal('launch', { ...again, arguments: 'x'.repeat(5000) })).toBe(
    '"arguments" is too long: it can have at most 4096 characters',
  );
});
