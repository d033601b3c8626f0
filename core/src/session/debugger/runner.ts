/** Moves a system forwards and back, a slice at a time. */
import { TICKS_PER_SECOND } from '../../machine/clock';
import { FIRST_POSITION, History, NEARBY } from '../history/history';
import type { System } from '../system';
import { INSTRUCTIONS_PER_SECOND, type Pace, type Speed, speedAt } from './speeds';

/**
 * A coroutine is long work that yields wherever it can be interrupted. It yields the host time at
 * which to resume it, or undefined to go on at once. It holds none of the machine's state.
 */
export type Coroutine<Result = void> = Generator<number | undefined, Result, undefined>;

/** A throttled run executes this many seconds of instructions at a time. */
const THROTTLE_SECONDS = 0.01;
/** A run that has fallen behind the host's clock catches up by at most this much. */
const MAX_LAG_MILLISECONDS = 20;

export class Runner {
  readonly history: History;
  speed: Speed = 'full';
  /** This says why the last run stopped by itself, such as "stopped at main". */
  stopReason: string | null = null;
  /** The current slice should end at this host time. */
  deadline = 0;
  private coroutine: Coroutine | null = null;
  /**
   * This is `coroutine` while it seeks a position. The positions on the way do not interest the
   * user.
   */
  private seeking: Coroutine | null = null;
  /** This is the host time that corresponds to the emulated time, for throttling. */
  private due = 0;
  /** Every task has waited since this host time, if the wait is to take real time. */
  private waitingSince: number | null = null;

  constructor(
    readonly system: System,
    historyBudget?: number,
  ) {
    this.history = new History(system, historyBudget);
  }

  get isRunning(): boolean {
    return this.coroutine !== null;
  }

  get isSeeking(): boolean {
    return this.coroutine !== null && this.coroutine === this.seeking;
  }

  /** Starts a coroutine now or, if a seek is in progress, as soon as that has arrived. */
  startNext(make: () => Coroutine, isSeek = false): void {
    const unfinished = this.isSeeking ? this.coroutine : null;
    const after = function* (runner: Runner): Coroutine {
      if (unfinished) yield* unfinished;
      runner.stopReason = null;
      if (!isSeek) runner.seeking = null;
      yield* make();
    };
    if (unfinished) this.coroutine = null;
    this.start(after(this));
    this.seeking = unfinished || isSeek ? this.coroutine : null;
  }

  goTo(position: number): void {
    this.pause();
    this.startNext(() => this.seek(position), true);
  }

  start(coroutine: Coroutine): void {
    this.pause();
    this.stopReason = null;
    this.coroutine = coroutine;
  }

  pause(): void {
    this.coroutine?.return();
    this.coroutine = null;
  }

  /** Works until `deadline`. Returns the host time from which there is more to do. */
  advance(deadline: number): number {
    this.deadline = deadline;
    while (this.coroutine) {
      const { done, value: wake = 0 } = this.coroutine.next();
      if (done) this.coroutine = null;
      else if (wake > Date.now() || Date.now() >= deadline) return wake;
    }
    return Infinity;
  }

  /**
   * Runs until `isDone`, which is called whenever the machine pauses, or until it can go no
   * further.
   */
  *forward(isDone: () => boolean, pace: Pace, limit = Infinity): Coroutine {
    const { system, history } = this;
    this.due = Date.now();
    while (system.state !== 'ended' && system.state !== 'idle' && system.position < limit) {
      const speed = speedAt(pace, this.speed);
      if (system.state === 'waiting') {
        const needsPerson = system.awaitsUser || (pace !== 'none' && system.wantsInput);
        yield* this.idle(speed !== 'skip' || needsPerson);
        continue;
      }
      const rate = INSTRUCTIONS_PER_SECOND[speed];
      const from = system.position;
      system.holdsTime = speed !== 'skip';
      history.run(Math.min(limit - from, rate * THROTTLE_SECONDS), this.deadline);
      system.holdsTime = false;
      if (isDone()) return;
      this.due = this.dueAfter((system.position - from) / rate);
      do yield this.due;
      while (Date.now() < this.due);
    }
  }

  /** Goes to a position that has been reached before. */
  *seek(position: number): Coroutine {
    const target = Math.max(FIRST_POSITION, Math.min(position, this.system.recording.horizon));
    this.history.approach(target);
    // One step back is usually followed by another.
    if (target - this.system.position > 2 * NEARBY) {
      yield* this.replay(target - NEARBY);
      this.history.save();
    }
    yield* this.replay(target);
  }

  /** Runs forward to a position that has been reached before. */
  *replay(target: number, onPause?: () => void): Coroutine {
    const { system, history } = this;
    while (system.position < target && system.state !== 'ended') {
      history.run(target - system.position, this.deadline);
      onPause?.();
      if (system.position < target) yield;
    }
    this.noticeIdleness();
  }

  /**
   * Lets the system find out that it is idle, which it does only when it tries to run. This
   * executes no instruction.
   */
  noticeIdleness(): void {
    const { cpu, clock } = this.system.machine;
    if (cpu.isIdle && clock.untilNextAlarm === Infinity) this.history.run(1);
  }

  /**
   * Lets as much emulated time pass as the host has spent in the present wait. An input must follow,
   * which records the time. Otherwise a stream of inputs would keep putting off the next alarm.
   */
  catchUpWithHost(): void {
    const { system, waitingSince } = this;
    if (waitingSince === null || system.state !== 'waiting') return;
    const { clock } = system.machine;
    const from = clock.now;
    const seconds = Math.max(0, Date.now() - waitingSince) / 1000;
    system.machine.idleUntil(from + Math.floor(seconds * TICKS_PER_SECOND));
    this.due = waitingSince + ((clock.now - from) / TICKS_PER_SECOND) * 1000;
    this.waitingSince = null;
  }

  /** Waits while every task does, until the next alarm or until input comes. */
  private *idle(isRealTime: boolean): Coroutine {
    const { system } = this;
    const seconds = system.machine.clock.untilNextAlarm / TICKS_PER_SECOND;
    const wake = isRealTime || seconds === Infinity ? this.dueAfter(seconds) : 0;
    this.waitingSince = isRealTime ? this.dueAfter(0) : null;
    try {
      while (system.state === 'waiting' && Date.now() < wake) yield wake;
    } finally {
      this.waitingSince = null;
    }
    if (system.state !== 'waiting') return;
    this.due = wake;
    system.passTime();
  }

  private dueAfter(seconds: number): number {
    return Math.max(this.due, Date.now() - MAX_LAG_MILLISECONDS) + seconds * 1000;
  }
}
