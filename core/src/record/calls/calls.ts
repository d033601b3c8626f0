import type { Checks } from '../../checks/checks';
import type { Os } from '../../os/kernel/os';
import type { Recording } from '../recording';
import { CallLog } from './call-log';
import { Tracer } from './tracer';

/** Records the calls of OS functions in a monitored system. In any other, the log stays empty. */
export class Calls {
  readonly log: CallLog;
  readonly tracer: Tracer | null = null;

  constructor(os: Os, checks: Checks, recording: Recording) {
    const log = (this.log = new CallLog(os, recording));
    if (!recording.isOn) return;
    const tracer = new Tracer(os, checks, log);
    this.tracer = os.machine.state.add(tracer);
    os.trapObservers.push(tracer);
    // The future is always dropped from the current position, so the tracer's count is right.
    recording.add({ dropAfter: () => log.truncate(tracer.count, tracer.openCalls) });
  }

  /** Says how often a ROM trap has run so far. It is zero in a system that is not monitored. */
  countOf(trapAddress: number): number {
    return this.tracer?.counts.of(trapAddress) ?? 0;
  }

  /** Finds the position at which the latest traced call before `position` is about to run. */
  lastBefore(position: number): number | null {
    const { log } = this;
    const number = log.firstAfter(position) - 1;
    return log.has(number) ? log.call(number).began - 1 : null;
  }
}
