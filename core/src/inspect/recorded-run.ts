/** The run as far as it has ever got, for the views that also show what is yet to come. */
import type { Outlook, TimedFinding } from '../record/recording';
import type { Inspected } from './inspected';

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
