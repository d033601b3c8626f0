import type { Checks } from '../checks/checks';
import type { Moments } from '../checks/report/findings';
import type { Finding } from '../checks/report/report';
import type { Os } from '../os/kernel/os';
import type { MemorySample } from './memory-history';
import type { Milestone } from './milestones';
import { Schedule } from './schedule';

export interface TimedFinding {
  readonly finding: Finding;
  /** These are null for a finding from another machine, such as a sweep's. */
  readonly moments: Moments | null;
}

export interface RecordedEvents {
  readonly findings: readonly TimedFinding[];
  readonly milestones: readonly Milestone[];
  readonly memory: readonly MemorySample[];
}

/** A track is a log of one kind of event, in order of position. */
export interface Track {
  /** Forgets the events after a position. */
  dropAfter(position: number): void;
}

/**
 * Holds the logs that are too long to be in every checkpoint. It outlives a restore, so it may
 * reach past the present; a track takes an event only when `isNew` says that it does not have it
 * already.
 */
export class Recording {
  /** The horizon is the furthest position that has been reached. */
  horizon = 0;
  /** These are the events up to the horizon, kept while the system is before it. */
  atHorizon: RecordedEvents | null = null;
  readonly schedule: Schedule;
  private isBranching = false;
  private readonly tracks: Track[] = [];

  constructor(
    private readonly os: Os,
    readonly checks: Checks,
    /** Tracks listen only if someone will read them. */
    readonly isOn: boolean,
  ) {
    this.schedule = new Schedule(os, this);
  }

  get isNew(): boolean {
    return this.isBranching || this.os.cpu.instructions > this.horizon;
  }

  add(track: Track): void {
    this.tracks.push(track);
  }

  reach(position: number): void {
    this.horizon = Math.max(this.horizon, position);
    this.isBranching = false;
  }

  /** Discards the recorded future, because an input makes the run differ from this position on. */
  branch(position: number): void {
    if (position < this.horizon) for (const track of this.tracks) track.dropAfter(position);
    this.horizon = position;
    this.isBranching = true;
  }
}
