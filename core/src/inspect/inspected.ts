import type { Checks } from '../checks/checks';
import type { Os } from '../os/os';
import type { BootLog } from './boot-log';
import type { Calls } from './calls/calls';
import type { ExecWatch } from './exec/exec-watch';
import type { MemoryHistory } from './memory-history';
import type { Milestones } from './milestones';
import type { Profiler } from './profile/profiler';
import type { Recording } from './recording';

/** What views are made from. They read guest memory without the checks, and change nothing. */
export interface Inspected {
  readonly os: Os;
  readonly checks: Checks;
  readonly bootLog: BootLog;
  readonly execWatch: ExecWatch;
  readonly memoryHistory: MemoryHistory;
  readonly milestones: Milestones;
  readonly recording: Recording;
  readonly calls: Calls;
  readonly profiler: Profiler;
}
