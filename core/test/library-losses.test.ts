import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { HostStorage } from '../src/host/host-storage';
import { prepareCommand } from '../src/session/program';
import { programAt, runTo, systemFor } from './systems';
import { PROBE, test, tool, type Workspace } from './workspace';

const LOSSES = [
  'memory-leak: 40 bytes in 1 block from AllocMem were never freed, though leaky.library was expunged',
  'library-leak: utility.library was opened and never closed, though leaky.library was expunged',
];

function install(work: Workspace) {
  for (const name of ['leaky', 'answer'])
    work.write(`${name}.library`, readFileSync(tool(`${name}-library`)));
}

/** An idle system in which leaky.library is still loaded. */
function afterBorrower(work: Workspace) {
  install(work);
  const volumes = [{ name: 'Work', storage: new HostStorage(work.folder) }];
  return runTo(systemFor(programAt(tool('borrower')), { volumes, isMonitored: true }));
}

function run(work: Workspace, ...args: string[]) {
  install(work);
  const { status, stderr } = work.execscope(['run', ...args]);
  return [status, stderr.match(/^[a-z]+-[a-z]+: .*/gm) ?? []];
}

test.for([
  ['stays loaded', [tool('borrower')], 3, []],
  ['is expunged when memory runs out', [PROBE, 'open', 'leaky.library'], 0, LOSSES],
  ['is expunged by --expunge', ['--expunge', tool('borrower')], 3, LOSSES],
  ['has allocated for its caller', [tool('borrower'), 'make'], 3, []],
  ['cleans up after itself', ['--expunge', PROBE, 'have', 'answer.library'], 0, []],
] as const)('a library that %s', ([, args, status, findings], { work }) => {
  expect(run(work, ...args)).toEqual([status, findings]);
});

test('what a library that stays loaded has taken is a note, with the way to test it', ({
  work,
}) => {
  expect(afterBorrower(work).report?.notes).toMatchObject([
    {
      kind: 'library-holds',
      message: expect.stringMatching(
        /^leaky.library .* 140 bytes in 2 blocks and 2 resources .*--expunge/,
      ) as string,
    },
  ]);
  const notesOf = (...args: string[]) => work.execscope(['run', ...args]).stderr.match(/^note: /gm);
  expect(notesOf(tool('borrower'))).toHaveLength(1);
  expect(notesOf('--expunge', tool('borrower'))).toBeNull();
});

test('a flush between programs shows the losses at once, and LeakWatch agrees', ({ work }) => {
  const system = afterBorrower(work);
  const { findings, leakWatch } = system.checks;
  expect([system.state, findings.size]).toEqual(['idle', 0]);
  system.send({ kind: 'action', action: { name: 'flush', address: 0, value: 0 } });
  runTo(system);
  expect([...findings.values()].map(({ kind, message }) => `${kind}: ${message}`)).toEqual(LOSSES);
  expect(leakWatch.view('since-start').rows).toMatchObject([
    { kind: 'memory', count: 1, bytes: 40 },
    { name: 'utility.library', count: 1 },
  ]);
});

test('each loss is counted once, however often libraries come and go', ({ work }) => {
  const system = afterBorrower(work);
  const lostAfter = (...args: string[]) => {
    system.send({ kind: 'command', command: prepareCommand({ ...programAt(PROBE), args }) });
    runTo(system);
    return [...system.checks.findings.values()].map(({ kind, count }) => `${kind} ${count}`);
  };
  const once = ['memory-leak 1', 'library-leak 1'];
  expect(lostAfter('open', 'answer.library')).toEqual(once);
  expect(lostAfter('open', 'answer.library')).toEqual([]);
  expect(lostAfter('open', 'leaky.library')).toEqual(once);
});
