/**
 * The history suite starts this with `plain|checkpoints|recorded SECONDS PROGRAM [ARG...]`. It runs
 * the program to its end, or for that long, and prints its seconds and its peak memory in bytes.
 */
import { readFileSync } from 'node:fs';
import { History } from '../../core/src/session/history/history';
import { prepareCommand } from '../../core/src/session/program';
import { Session } from '../../core/src/session/session';
import { System } from '../../core/src/session/system';

const SLICE_MILLISECONDS = 10;

const [mode, limit, path = '', ...args] = process.argv.slice(2);
const command = prepareCommand({ name: 'bench', bytes: readFileSync(path), args });
// The app has a session before a program is opened, so both sides begin with one.
const session = new Session();
const started = Date.now();
const hasTime = (): boolean => Date.now() < started + Number(limit) * 1000;
let system: System;

if (mode === 'recorded') {
  session.open(command);
  ({ system } = session);
  while (session.runner.isRunning && hasTime())
    session.runner.advance(Date.now() + SLICE_MILLISECONDS);
} else {
  system = new System({ command });
  const driver = mode === 'checkpoints' ? new History(system) : system;
  while (system.state !== 'ended' && hasTime())
    driver.run(Infinity, Date.now() + SLICE_MILLISECONDS);
}
if (hasTime() && system.report?.returnCode !== 0) throw new Error(`${path} failed`);
console.log((Date.now() - started) / 1000, process.resourceUsage().maxRSS * 1024);
