import type { Cpu } from '../cpu/cpu';

/** Every instruction takes one tick, which makes the machine about as fast as a 25 MHz 68030. */
export const TICKS_PER_SECOND = 5_000_000;

export interface ClockState {
  readonly skipped: number;
  readonly alarms: ReadonlyMap<number, number>;
}

/** Emulated time is the instruction count, plus the time skipped while the CPU was stopped. */
export class Clock {
  private skipped = 0;
  /** This maps an interrupt source to the time at which it is next raised. */
  private alarms = new Map<number, number>();

  constructor(private readonly cpu: Cpu) {}

  /** Counts the ticks since power-on. */
  get now(): number {
    return this.cpu.instructions + this.skipped;
  }

  /** This is Infinity if no alarm is set. */
  get untilNextAlarm(): number {
    let earliest = Infinity;
    for (const time of this.alarms.values()) earliest = Math.min(earliest, time);
    return earliest - this.now;
  }

  hasAlarm(source: number): boolean {
    return this.alarms.has(source);
  }

  setAlarm(source: number, time: number): void {
    this.alarms.set(source, time);
    // The CPU's current budget was chosen before this alarm existed, and may overshoot it.
    this.cpu.yield();
  }

  cancelAlarm(source: number): void {
    this.alarms.delete(source);
  }

  /** Removes the alarms whose time has come, and returns their sources. */
  takeDueAlarms(): number[] {
    const due = [...this.alarms].filter(([, time]) => time <= this.now).map(([source]) => source);
    for (const source of due) this.cancelAlarm(source);
    return due;
  }

  skip(ticks: number): void {
    this.skipped += ticks;
  }

  save(): ClockState {
    return { skipped: this.skipped, alarms: new Map(this.alarms) };
  }

  restore({ skipped, alarms }: ClockState): void {
    this.skipped = skipped;
    this.alarms = new Map(alarms);
  }
}
