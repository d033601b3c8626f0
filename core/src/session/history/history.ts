import { recordedEventsOf } from '../../inspect/recorded-run';
import type { Input } from '../inputs';
import type { System } from '../system';
import { Checkpoints } from './checkpoints';

/** The host time between two checkpoints, and so the longest replay to a recent moment. */
const INTERVAL_MILLISECONDS = 150;
/** A step back that would replay for longer than this is prepared for. */
const QUICK_MILLISECONDS = 15;
/** A checkpoint is left this many instructions before where the user is likely to step back. */
export const NEARBY = 10_000;
/** The cold start is one instruction. Before it there is nothing to look at. */
export const FIRST_POSITION = 1;

/**
 * Runs a system so that it can go back: to a checkpoint, and from there forward again. It reuses
 * the pages of checkpoints that it drops, so no one else may keep one across a save.
 */
export class History {
  /** Changes whenever the system does. */
  version = 0;
  /** Told before the system goes back from the furthest moment that it has reached. */
  onLeavePresent: () => void = () => undefined;
  private readonly checkpoints: Checkpoints;
  private unsavedMilliseconds = 0;

  constructor(
    readonly system: System,
    budget?: number,
  ) {
    this.checkpoints = new Checkpoints(system.machine.memory.raw.images, budget);
    system.run(FIRST_POSITION);
    this.save();
  }

  get isInPast(): boolean {
    return this.system.position < this.system.recording.horizon;
  }

  get bytes(): number {
    return this.checkpoints.bytes;
  }

  /** As System.run. */
  run(count: number, deadline?: number): void {
    if (this.unsavedMilliseconds >= INTERVAL_MILLISECONDS) this.save();
    const started = performance.now();
    this.system.run(count, deadline);
    this.unsavedMilliseconds += performance.now() - started;
    this.version++;
  }

  /** In the past, this starts a new future. */
  send(input: Input): void {
    this.dropFuture();
    this.system.send(input);
    this.system.run(0);
    // A checkpoint from before it, at this same position, would not have it.
    this.save();
    this.version++;
  }

  /** Changes a system that has stopped for good, and so takes no input. */
  amend(change: () => void): void {
    change();
    this.save();
    this.version++;
  }

  dropFuture(): void {
    this.checkpoints.dropAfter(this.system.position);
    this.system.dropFuture();
  }

  /** For when something that checkpoints hold will be otherwise from a position on. */
  dropCheckpointsAfter(position: number): void {
    this.checkpoints.dropAfter(position);
    this.version++;
  }

  /** Goes to the best place from which to run to a position, which may be where it is. */
  approach(position: number): void {
    const { system } = this;
    const start = this.checkpoints.before(position)?.position ?? 0;
    if (system.position <= position && system.position >= start) return;
    this.rewind(position);
  }

  /** Goes to the last checkpoint at or before a position, or else to the first. */
  rewind(position: number): void {
    const { system, checkpoints } = this;
    if (!this.isInPast) {
      this.save();
      system.recording.atHorizon = recordedEventsOf(system);
      this.onLeavePresent();
    }
    const checkpoint = checkpoints.before(Math.max(position, FIRST_POSITION));
    if (checkpoint) system.restore(checkpoint.state);
    this.unsavedMilliseconds = 0;
    this.version++;
  }

  /** For a system that stands still: leaves a checkpoint just before the present. */
  prepareStepBack(): void {
    if (this.unsavedMilliseconds < QUICK_MILLISECONDS) return;
    const { system, version } = this;
    const { position } = system;
    this.save();
    this.rewind(position - 1);
    const nearby = position - NEARBY;
    while (system.position < nearby && system.state !== 'ended')
      system.run(nearby - system.position);
    if (system.position === nearby) this.save();
    this.rewind(position);
    this.version = version;
  }

  save(): void {
    this.checkpoints.add({ position: this.system.position, state: this.system.checkpoint() });
    this.unsavedMilliseconds = 0;
  }
}
