/** The run as far as it has ever got, for the views that also show what is yet to come. */
import type { Moments } from '../checks/findings';
import type { Finding } from '../checks/report';
import type { Inspected } from './inspected';
import type { Milestone } from './milestones';
import type { MemorySample } from './views';

export interface TimedFinding {
  readonly finding: Finding;
  /** Null for one that was found on another machine, as by a sweep. */
  readonly moments: Moments | null;
}

export interface Outlook {
  readonly findings: readonly TimedFinding[];
  readonly milestones: readonly Milestone[];
  readonly memory: readonly MemorySample[];
}

export function presentFindings({ checks: { findings } }: Inspected): TimedFinding[] {
  return [...findings].map(([key, finding]) => ({
    finding,
    moments: findings.moments.get(key) ?? null,
  }));
}

export function outlookOf(system: Inspected): Outlook {
  const { os, recording, milestones, memoryHistory } = system;
  if (recording.ahead && os.cpu.instructions < recording.horizon) return recording.ahead;
  return {
    findings: presentFindings(system),
    milestones: milestones.all,
    memory: memoryHistory.upToNow,
  };
}
