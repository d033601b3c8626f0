import type { LeakWatchScope, LeakWatchView } from '../checks/resources/leak-watch';
import { Refusal } from './refusal';
import type { Session } from './session';

/** Flushes memory, and then takes a reading or sets the mark. A stopped system is not flushed. */
export function takeLeakWatch(session: Session, scope: LeakWatchScope | 'mark'): void {
  const { system, runner } = session;
  const isAlive = (): boolean => system.state !== 'ended';
  if (isAlive()) session.act({ name: 'flush', address: 0, value: 0 });
  if (isAlive()) {
    session.send({ kind: 'leak-watch', scope });
    runner.noticeIdleness();
  } else {
    runner.history.amend(() => system.checks.leakWatch.read(scope));
  }
}

export function readLeakWatch(session: Session, scope: LeakWatchScope): LeakWatchView {
  takeLeakWatch(session, scope);
  const reading = session.system.checks.leakWatch.reading.value;
  if (!reading) throw new Refusal('LeakWatch could not take a reading');
  return reading;
}
