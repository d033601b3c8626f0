import type { Checks } from '../checks/checks';
import type { Os } from '../os/kernel/os';
import type { BootLog } from '../record/boot-log';
import type { Calls } from '../record/calls/calls';
import type { ExecWatch } from '../record/exec-watch';
import type { MemoryHistory } from '../record/memory-history';
import type { Milestones } from '../record/milestones';
import type { Profiler } from '../record/profile/profiler';
import type { Recording } from '../record/recording';

/** This is the part of a system that queries use. They bypass the checks, and change nothing. */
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
