import type { Checks } from '../../checks/checks';
import { Cell, type Stateful } from '../../machine/checkpoint';
import type { Os } from '../../os/os';
import type { Inspected } from '../inspected';
import type { Recording } from '../recording';
import { CallLog } from './call-log';
import { Tracer } from './tracer';

/** Watches the calls of OS functions, if someone looks on. Otherwise the log stays empty. */
export class Calls {
  readonly log: CallLog;
  readonly tracer: Tracer | null = null;
  readonly state: Stateful<unknown> = new Cell(null);

  constructor(os: Os, checks: Checks, recording: Recording) {
    const log = (this.log = new CallLog(os, recording));
    if (!recording.isOn) return;
    const tracer = new Tracer(os, checks, log);
    this.state = this.tracer = os.trapObserver = tracer;
    // A future is always dropped from the present on.
    recording.add({ dropAfter: () => log.takeBack(tracer.count, tracer.openCalls) });
  }
}

/** The position at which the latest traced call before a position is about to run. */
export function lastCallBefore({ calls: { log } }: Inspected, position: number): number | null {
  const number = log.firstAfter(position) - 1;
  return log.has(number) ? log.call(number).began - 1 : null;
}
