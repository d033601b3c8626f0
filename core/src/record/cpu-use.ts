import type { Stateful } from '../machine/checkpoint';
import { type Clock, TICKS_PER_SECOND } from '../machine/clock';

/** A share is taken over the period in progress and the one before it. */
const PERIOD = 2 * TICKS_PER_SECOND;
/** This value stands in for a task while none runs. */
export const IDLE = 0;

/**
 * An account holds ticks on the CPU: in all, in the period with this number, and in the one before.
 */
interface Account {
  total: number;
  period: number;
  current: number;
  previous: number;
}

interface State {
  readonly accounts: ReadonlyMap<number, Readonly<Account>>;
  readonly running: number;
  readonly since: number;
}

const UNUSED: Readonly<Account> = { total: 0, period: 0, current: 0, previous: 0 };

function charged(account: Account, from: number, to: number): Account {
  const period = Math.floor(to / PERIOD);
  const age = period - account.period;
  const within = (start: number): number =>
    Math.max(0, Math.min(to, start + PERIOD) - Math.max(from, start));
  const previous = age === 0 ? account.previous : age === 1 ? account.current : 0;
  return {
    total: account.total + to - from,
    period,
    current: (age === 0 ? account.current : 0) + within(period * PERIOD),
    previous: previous + within((period - 1) * PERIOD),
  };
}

function copyOf(accounts: State['accounts']): Map<number, Account> {
  return new Map([...accounts].map(([task, account]) => [task, { ...account }]));
}

/**
 * Measures how much emulated time each task has had. An interrupt counts for the task that it
 * interrupts.
 */
export class CpuUse implements Stateful<State> {
  private accounts = new Map<number, Account>();
  private running = IDLE;
  private since = 0;

  constructor(private readonly clock: Clock) {}

  switchTo(task: number): void {
    const { now } = this.clock;
    const account = this.accounts.get(this.running);
    // Nearly every time slice ends in the same period as the task's last one.
    if (account && now < (account.period + 1) * PERIOD) {
      account.total += now - this.since;
      account.current += now - this.since;
    } else {
      this.accounts.set(this.running, this.accountOf(this.running));
    }
    this.running = task;
    this.since = now;
  }

  forget(task: number): void {
    if (task === this.running) this.switchTo(IDLE);
    this.accounts.delete(task);
  }

  secondsOf(task: number): number {
    return this.accountOf(task).total / TICKS_PER_SECOND;
  }

  /** Returns a share from 0 to 1, over the last two to four seconds. */
  shareOf(task: number): number {
    const { period, current, previous } = this.accountOf(task);
    const elapsed = this.clock.now - Math.max(0, period - 1) * PERIOD;
    return elapsed > 0 ? (current + previous) / elapsed : 0;
  }

  save(): State {
    return { accounts: copyOf(this.accounts), running: this.running, since: this.since };
  }

  restore({ accounts, running, since }: State): void {
    Object.assign(this, { accounts: copyOf(accounts), running, since });
  }

  private accountOf(task: number): Account {
    const { now } = this.clock;
    const from = task === this.running ? this.since : now;
    return charged(this.accounts.get(task) ?? UNUSED, from, now);
  }
}
