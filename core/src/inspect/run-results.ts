/** Defines the results that one run's views show. The run may be over, and its machine gone. */
import type { Moments } from '../checks/report/findings';
import type { Finding, Note } from '../checks/report/report';
import type { Profile } from '../record/profile/profiler';
import type { Inspected } from './inspected';
import { presentFindings } from './recorded-run';

export interface ListedFinding {
  readonly finding: Finding;
  /** These positions are null unless the user's machine can go to them. */
  readonly moments: Moments | null;
  /** The machine has gone back to before the finding was made. */
  readonly isLater: boolean;
  /** This says how the finding differs from the last run, such as "new". */
  readonly change: string;
}

export interface RunResults {
  readonly findings: readonly ListedFinding[];
  readonly notes: readonly Note[];
  readonly profile: Profile | null;
}

/** Returns a system's own current results. Each part is worked out when it is asked for. */
export function resultsOf(system: Inspected): RunResults {
  return {
    get findings() {
      return presentFindings(system).map((each) => ({ ...each, isLater: false, change: '' }));
    },
    notes: [],
    get profile() {
      return system.profiler.from === null ? null : system.profiler.profile;
    },
  };
}
