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
    return this.includes(task) || (where.addresses.length > 0 && this.isInputTask(task));
  }

  /** The input task is now running code of the program's. */
  get isInCallback(): boolean {
    const { backtraces } = this;
    return this.isInputTask(backtraces.running) && backtraces.here().addresses.length > 0;
  }

  /** Returns the tasks' addresses. The one that ran last comes first. */
  get addresses(): number[] {
    const { members, backtraces } = this;
    return [...members.keys()].sort((a, b) => backtraces.lastRunOf(b) - backtraces.lastRunOf(a));
  }

  private isInputTask(task: number): boolean {
    const base = this.members.size > 0 ? inputBaseAddress(this.os).value : 0;
    return base !== 0 && new InputBase(this.os.memory.raw, base).id_Task?.address === task;
  }
}
