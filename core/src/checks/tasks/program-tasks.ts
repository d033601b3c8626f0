import { Table } from '../../machine/checkpoint';
import type { Os } from '../../os/kernel/os';
import type { Backtraces } from '../backtraces';

/** Tracks the user's program and the tasks that it started, directly or not, while they exist. */
export class ProgramTasks {
  /** The keys are the addresses of the tasks. */
  readonly members = new Table<number, true>();

  constructor(
    os: Os,
    private readonly backtraces: Backtraces,
  ) {
    const members = os.machine.state.add(this.members);
    os.events.on('programStarted', ({ task }) => members.set(task.address, true));
    os.events.on('programExited', () => members.delete(backtraces.running));
    os.events.on('systemTaskStarted', ({ task }) => members.delete(task.address));
    os.events.on('taskRemoved', ({ task }) => members.delete(task.address));
    os.events.on('taskAdded', ({ task }) => {
      if (this.includes(backtraces.running)) members.set(task.address, true);
    });
  }

  includes(task: number): boolean {
    return this.members.has(task);
  }

  /** Returns the tasks' addresses. The one that ran last comes first. */
  get addresses(): number[] {
    const { members, backtraces } = this;
    return [...members.keys()].sort((a, b) => backtraces.lastRunOf(b) - backtraces.lastRunOf(a));
  }
}
