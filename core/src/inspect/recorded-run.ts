/**
 * Gives a run's events up to its furthest position, for views that also show the recorded future.
 */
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
