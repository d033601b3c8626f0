import { recordedEventsOf } from '../../inspect/recorded-run';
import type { Input } from '../inputs';
import type { System } from '../system';
import { Checkpoints } from './checkpoints';

/**
 * This is the host time between two checkpoints, and so the longest replay to a recent position.
 */
const INTERVAL_MILLISECONDS = 150;
/** `prepareStepBack` does nothing if a step back would replay for less time than this. */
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
  /** The version changes whenever the system does. */
  version = 0;
  /** This is called before the system goes back from the furthest position that it has reached. */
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

  /** Runs as `System.run` does, and takes a checkpoint first if one is due. */
  run(count: number, deadline?: number): void {
    if (this.unsavedMilliseconds >= INTERVAL_MILLISECONDS) this.save();
    const started = performance.now();
    this.system.run(count, deadline);
    this.unsavedMilliseconds += performance.now() - started;
    this.version++;
  }

  /** Sends an input. If the system has gone back in time, this discards the recorded future. */
  send(input: Input): void {
    this.dropFuture();
    this.system.send(input);
    this.system.run(0);
    // A checkpoint that was taken at this position before the input would lack it. The mouse sends
    // too many inputs to take a new one for each.
    const { position } = this.system;
    if (input.kind !== 'user' || this.checkpoints.before(position)?.position === position)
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

  /** Drops later checkpoints, for when state that they hold will differ from this position on. */
  dropCheckpointsAfter(position: number): void {
    this.checkpoints.dropAfter(position);
    this.version++;
  }

  /** Goes to the best start for a replay to a position: a checkpoint, or where the system is. */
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

  /**
   * Leaves a checkpoint just before the position of a paused system, so that a step back is quick.
   */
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
