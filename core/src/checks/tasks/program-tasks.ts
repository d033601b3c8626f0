import { Table } from '../../machine/checkpoint';
import { InputBase, inputBaseAddress } from '../../os/devices/input/base';
import type { Os } from '../../os/kernel/os';
import type { Backtrace, Backtraces } from '../backtraces';

/** Tracks the user's program and the tasks that it started, directly or not, while they exist. */
export class ProgramTasks {
  /** The keys are the addresses of the tasks. */
  readonly members = new Table<number, true>();

  constructor(
    private readonly os: Os,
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

  /** A program's dispatchers, hooks and input handlers also run in input.device's task. */
  runsProgramCode(task: number, where: Backtrace): boolean {
    if (this.includes(task)) return true;
    const base = where.addresses.length > 0 && this.members.size > 0 && inputBaseAddress(this.os).value;
    return Boolean(base && new InputBase(this.os.memory.raw, base).id_Task?.address === task);
  }

  /** Returns the tasks' addresses. The one that ran last comes first. */
  get addresses(): number[] {
    const { members, backtraces } = this;
    return [...members.keys()].sort((a, b) => backtraces.lastRunOf(b) - backtraces.lastRunOf(a));
  }
}
