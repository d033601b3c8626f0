/** The run as far as it has ever got, for the views that also show what is yet to come. */
import type { RecordedEvents, TimedFinding } from '../record/recording';
import type { Inspected } from './inspected';

export function presentFindings({ checks: { findings } }: Inspected): TimedFinding[] {
  return [...findings].map(([key, finding]) => ({
    finding,
    moments: findings.moments.get(key) ?? null,
  }));
}

export function recordedEventsOf(system: Inspected): RecordedEvents {
  const { os, recording, milestones, memoryHistory } = system;
  if (recording.atHorizon && os.cpu.instructions < recording.horizon) return recording.atHorizon;
  return {
    findings: presentFindings(system),
    milestones: milestones.all,
    memory: memoryHistory.upToNow,
  };
}
