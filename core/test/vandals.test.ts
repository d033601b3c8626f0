/** Guests that wreck the system must leave the monitor answering, and every view usable. */
import { expect, test } from 'vitest';
import { prepareCommand } from '../src/session/program';
import { Session } from '../src/session/session';
import { statusOf } from '../src/session/status';
import { programAt } from './systems';
import { lookAtEverything } from './views';
import { tool } from './workspace';

const VANDAL = programAt(tool('vandal'));
const INSTRUCTIONS = 400_000;
const MAX_TRANSCRIPT = 64 * 1024;

test.each([
  ['overwrites ExecBase', 'b'],
  ['makes every list circular', 'c'],
  ['spins inside Disable', 'd'],
  ['floods the logs', 'l'],
  ['floods the findings', 'f'],
])('a guest that %s can be paused, looked at and taken back', (_, harm) => {
  const session = new Session();
  session.open(prepareCommand({ ...VANDAL, args: [harm] }));
  const { runner, system } = session;
  while (runner.isRunning && system.position < INSTRUCTIONS) runner.advance(Date.now() + 1);
  runner.pause();
  expect(statusOf(session).summary).toBe('vandal.hunk is paused');
  expect(lookAtEverything(system)).toBeGreaterThan(10);
  expect(Math.max(system.console.value.length, system.debugLog.value.length)).toBeLessThanOrEqual(
    MAX_TRANSCRIPT,
  );
  expect(system.checks.findings.size).toBeLessThan(5);

  runner.start(runner.seek(system.milestones.all.at(-1)?.position ?? 0));
  while (runner.isRunning) runner.advance(Infinity);
  expect([system.checks.findings.size, system.os.observed.LibNode.lib_Version]).toEqual([0, 40]);
});
