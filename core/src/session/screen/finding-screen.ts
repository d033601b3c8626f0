import type { Moments } from '../../checks/report/findings';
import { recordedEventsOf } from '../../inspect/recorded-run';
import type { Inspection } from '../../inspect/views';
import type { System } from '../system';

/**
 * Chooses the snapshot that goes with a finding. A leak is found long after its allocation, so it
 * gets the one from the click or the key before that.
 */
export function screenOfFinding(system: System, moments: Moments): Inspection['screen'] {
  const { happened, reported } = moments;
  const { milestones } = recordedEventsOf(system);
  const start = milestones.findLast(
    ({ kind, position }) => kind === 'start' && position <= reported,
  );
  const position = Math.max(0, happened - 1);
  const before = system.screenLog.snapshotBefore(happened);
  if (before === happened)
    return { caption: 'The screen at that moment', snapshot: before, position };
  if (before !== null && before >= (start?.position ?? 0))
    return { caption: 'The screen before that', snapshot: before, position };
  return system.screenLog.snapshotBefore(reported) === reported
    ? { caption: 'The screen when it was found', snapshot: reported, position: reported }
    : undefined;
}
