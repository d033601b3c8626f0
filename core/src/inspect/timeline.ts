import { isSuppressed, type Suppression } from '../checks/report/suppressions';
import type { Milestone } from '../record/milestones';
import type { Inspected } from './inspected';
import { recordedEventsOf } from './recorded-run';

const MAX_FINDING_MARKS = 100;
const MAX_INPUT_MARKS = 100;
const MAX_MILESTONE_MARKS = 100;

export interface Mark {
  readonly position: number;
  readonly kind: Milestone['kind'] | 'finding' | 'input';
  readonly label: string;
}

export interface Timeline {
  /** These are the unallocated bytes over time. Walls and the quarantine count as free. */
  readonly free: readonly { readonly position: number; readonly bytes: number }[];
  readonly marks: readonly Mark[];
}

const EVENT_WORDS = { module: 'is initialised', start: 'starts', exit: 'exits' };

/** Covers the whole run, up to the furthest position that it has reached. */
export function timelineOf(
  system: Inspected,
  suppressed: readonly Suppression[] = [],
  inputs: readonly Omit<Mark, 'kind'>[] = [],
): Timeline {
  const { findings: all, milestones, memory } = recordedEventsOf(system);
  const findings = all.filter(({ finding }) => !isSuppressed(finding, suppressed));
  const { chip, fast } = system.os.machine.hardware;
  return {
    free: memory.map(({ position, program, system: others }) => ({
      position,
      bytes: chip + fast - program - others,
    })),
    marks: [
      ...milestones.slice(-MAX_MILESTONE_MARKS).map(({ position, kind, name }) => ({
        position,
        kind,
        label: `${name} ${EVENT_WORDS[kind]}`,
      })),
      ...inputs.slice(-MAX_INPUT_MARKS).map((input): Mark => ({ ...input, kind: 'input' })),
      ...findings.slice(0, MAX_FINDING_MARKS).map(({ finding, moments }): Mark => ({
        position: (moments?.happened ?? 1) - 1,
        kind: 'finding',
        label: `${finding.kind}: ${finding.message}`,
      })),
    ],
  };
}
