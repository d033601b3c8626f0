import type { LeakWatchScope, LeakWatchView } from '../checks/leak-watch';
import { Refusal } from './refusal';
import type { Session } from './session';

/** Flushes memory and takes a reading. A system that has stopped is read as it stands. */
export function readLeakWatch(session: Session, scope: LeakWatchScope): LeakWatchView {
  const { system, runner } = session;
  const isAlive = (): boolean => system.state !== 'ended';
  if (isAlive()) session.act({ verb: 'flush', address: 0, value: 0 });
  if (isAlive()) {
    session.send({ kind: 'leak-watch', scope });
    runner.noticeIdleness();
  } else {
    system.checks.leakWatch.read(scope);
    runner.history.version++;
  }
  const reading = system.checks.leakWatch.reading.value;
  if (!reading) throw new Refusal('LeakWatch could not take a reading');
  return reading;
}
