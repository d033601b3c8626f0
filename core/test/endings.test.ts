/** However the built command is ended, it writes the report so far. The findings are planted. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, truncateSync, watch } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect } from 'vitest';
import type { Report } from '../src/checks/report/report';
import { COMMAND, PROBE, test, tool, type Workspace } from './workspace';

const [CHATTER, DAEMON, STALLING] = [tool('chatter'), tool('daemon'), tool('stalling')];
const isLinux = process.platform === 'linux';

/** Its input stays open, and its output is read only by `hasSaid`. */
function start(work: Workspace, args: string[], setUp = ':') {
  const words = ['-c', `${setUp}; exec "$@"`, 'sh', process.execPath, COMMAND, ...args];
  const child = spawn('sh', words, { cwd: work.folder, detached: true });
  const status = once(child, 'exit').then(([code]) => code as number | null);
  const hasSaid = async (text: string) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (chunk: Buffer) => (output += chunk.toString()));
    await expect.poll(() => output).toContain(text);
  };
  return { child, status, hasSaid };
}

function verdictIn(work: Workspace) {
  const { outcome, findings, notes = [] } = JSON.parse(work.read('report')) as Report;
  const reason = notes.find(({ kind }) => kind === 'interrupted')?.message;
  return {
    outcome,
    kinds: findings.map(({ kind }) => kind),
    reason,
    notes: notes.map(({ message }) => message),
  };
}

function cutShort(kinds: string[], reason: string) {
  return { outcome: 'limit', kinds, reason: expect.stringContaining(reason) as string };
}

describe.skipIf(process.platform === 'win32')('the report so far is written', () => {
  test.for(['SIGTERM', 'SIGHUP'] as const)('after %s', async (signal, { work }) => {
    const { child, status, hasSaid } = start(work, [
      'run',
      '--json',
      work.write('report', 'old'),
      DAEMON,
    ]);
    await hasSaid('serving');
    child.kill(signal);
    expect(await status).toBe(124);
    expect(verdictIn(work)).toMatchObject(cutShort(['wrong-size-free'], signal));
  });

  test.for([
    ['loops on Delay', [DAEMON]],
    ['reads its input', [PROBE, 'read']],
    ['waits for Ctrl-C', [PROBE, 'break']],
    ['prints more than is read', [CHATTER]],
    ['logs more than is read', [CHATTER, 'log']],
    ['is traced faster than that is read', ['--snoop', '-', DAEMON]],
  ] as const)('at the timeout of a program that %s', async ([, args], { work }) => {
    expect(await start(work, ['run', '--timeout', '2', '--json', 'report', ...args]).status).toBe(
      124,
    );
    expect(verdictIn(work)).toMatchObject({
      outcome: 'limit',
      reason: 'The command was stopped because its timeout of 2 seconds had passed',
    });
  });

  test.for(['SIGINT', 'SIGTERM'] as const)('when a sweep gets %s', async (signal, { work }) => {
    const { child, status, hasSaid } = start(work, ['sweep', '--json', 'report', STALLING]);
    await hasSaid('failure 3 of 3');
    child.kill(signal);
    expect(await status).toBe(124);
    expect(verdictIn(work)).toMatchObject(cutShort(['bad-free'], signal));
    expect(verdictIn(work).notes).toContain('The sweep tried only 2 of 3 failures');
  });

  test("when a sweep's first run is ended by Ctrl-C, which no other run would get", async ({
    work,
  }) => {
    const { child, status, hasSaid } = start(work, ['sweep', '--json', 'report', PROBE, 'break']);
    await hasSaid('ready');
    child.kill('SIGINT');
    expect(await status).toBe(124);
    expect(verdictIn(work)).toMatchObject(cutShort([], 'SIGINT'));
  });

  test('at the timeout of a sweep, which is for all its runs', ({ work }) => {
    expect(work.execscope(['sweep', '--timeout', '1', '--json', 'report', STALLING]).status).toBe(
      124,
    );
    expect(verdictIn(work).notes.join()).toMatch(
      /The sweep tried only \d of \d|did not reach its end/,
    );
  });

  test.for([
    ['standard output was closed', '', '| head -1'],
    ['standard error was closed', 'log', '2>&1 | head -1'],
    ...(isLinux ? [['no space left on device', '', '> /dev/full 2>&1']] : []),
  ])('when an output fails: %s', ([reason = '', word = '', redirection = ''], { work }) => {
    const run = `execscope run --json report '${CHATTER}' ${word}`;
    const { stderr } = work.shell(`{ ${run}; echo $? > status; } ${redirection}`);
    expect([work.read('status'), stderr]).toEqual(['124\n', expect.not.stringContaining('Error')]);
    expect(verdictIn(work)).toMatchObject(cutShort(['bad-free'], reason));
  });
});

test('a timeout that is not reached changes nothing, and a bad one is refused', ({ work }) => {
  expect(work.execscope(['run', '--timeout', '1000', PROBE, 'words', 'a'])).toEqual({
    status: 0,
    stdout: '[a]',
    stderr: '',
  });
  for (const bad of ['0', '1m', '9999999999'])
    expect(work.execscope(['run', '--timeout', bad, PROBE]).stderr).toContain('Expected seconds');
});

describe.runIf(isLinux)('on Linux', () => {
  const ERROR_PATH = resolve('assets/samples/error-path.hunk');
  const LIMIT = 'ulimit -v 4000000';

  test('a full standard error changes neither the report nor the status', ({ work }) => {
    const { status } = work.shell(
      `execscope sweep --error-exitcode 9 --json report '${ERROR_PATH}' 2> /dev/full`,
    );
    expect([status, verdictIn(work)]).toMatchObject([
      9,
      { outcome: 'exited', kinds: ['memory-leak'] },
    ]);
  });

  test('inspect says that its answer did not get out', ({ work }) => {
    expect(work.shell('execscope inspect liblist > /dev/full')).toMatchObject({
      status: 125,
      stderr: 'execscope: cannot write standard output: no space left on device\n',
    });
  });

  test('a slow reader gets all the output', ({ work }) => {
    const input = 'a line of input\n'.repeat(20_000);
    const { stdout } = work.shell(
      `execscope run '${PROBE}' read < ${work.write('in', input)} | (sleep 1; cat)`,
    );
    expect(stdout === '<a line of input\n>'.repeat(20_000)).toBe(true);
  });

  test('a signal while a disk is being saved leaves it saved, and no copy', async ({ work }) => {
    truncateSync(work.path(work.write('a.hdf', '')), 2 ** 29);
    // A copy that a killed process left. No process has so high a number.
    work.write('.a.hdf.execscope-99999999', '');
    const args = ['run', '--disk', 'DH0=a.hdf', '--save-disks', tool('disks/stamp'), 'ata'];
    const { child, status } = start(work, args);
    const watcher = watch(work.folder, (event) => event === 'change' && child.kill('SIGTERM'));
    await status;
    watcher.close();
    expect([child.killed, readdirSync(work.folder)]).toEqual([true, ['a.hdf']]);
    expect(readFileSync(work.path('a.hdf')).readUInt32BE(3 * 512)).toBe(42);
  });

  test('a sweep runs in 4 GB of address space', ({ work }) => {
    const { status } = work.shell(
      `${LIMIT}; execscope sweep --error-exitcode 9 --json /dev/fd/3 '${ERROR_PATH}' 3> report`,
    );
    expect([status, verdictIn(work).kinds]).toEqual([9, ['memory-leak']]);
  });

  test.for<[string, (child: ChildProcess) => void]>([
    ['the command', (child) => child.kill('SIGINT')],
    ['its process group', ({ pid = NaN }) => process.kill(-pid, 'SIGINT')],
  ])('under that limit, Ctrl-C to %s counts once', async ([, press], { work }) => {
    const { child, status, hasSaid } = start(work, ['run', PROBE, 'break'], LIMIT);
    await hasSaid('ready');
    press(child);
    expect(await status).toBe(5);
  });

  test('under that limit, the run does not outlive a command that is killed', async ({ work }) => {
    const { child, hasSaid } = start(
      work,
      ['run', '--timeout', '100', '--json', 'report', DAEMON],
      LIMIT,
    );
    await hasSaid('serving');
    child.kill('SIGKILL');
    await expect.poll(() => verdictIn(work).reason).toContain('SIGHUP');
  });
});
