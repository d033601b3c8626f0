import { Cell, Table } from '../../machine/checkpoint';
import { Emitter } from '../../machine/events';
import type { LoadedModule } from '../../os/kernel/loaded-modules';
import type { Os } from '../../os/kernel/os';
import type { Backtrace, Backtraces } from '../backtraces';
import type { ProgramTasks } from './program-tasks';

/** A program that loads handlers in a loop must not fill the host's memory. */
const MAX_REMEMBERED = 64;

/** This is the code of a handler, from when its first process starts until its last one ends. */
export interface RunningHandler {
  readonly module: LoadedModule;
  readonly since: number;
}

/**
 * Tracks the processes of the handlers that were loaded from files, and the tasks that those start.
 * They are checked as the program's tasks are, but what they hold is not the program's.
 */
export class HandlerTasks {
  readonly events = new Emitter<{ ended: RunningHandler }>();
  private readonly tasks = new Table<number, RunningHandler>();
  private readonly modules = new Cell<readonly LoadedModule[]>([]);

  constructor(os: Os, backtraces: Backtraces, programTasks: ProgramTasks) {
    const { tasks, modules } = os.machine.state.addFieldsOf(this);
    os.events.on('handlerStarted', ({ process, entry }) => {
      const { dol_SegList } = entry.dol_handler;
      const module = os.state.modules.value.find(({ segList }) => segList === dol_SegList);
      if (!module) return;
      const known = this.running.find((each) => each.module === module);
      tasks.set(process.address, known ?? { module, since: backtraces.now });
      programTasks.members.set(process.address, true);
      if (!modules.value.includes(module))
        modules.value = [...modules.value.slice(1 - MAX_REMEMBERED), module];
    });
    os.events.on('taskAdded', ({ task }) => {
      const parent = tasks.get(backtraces.running);
      if (parent && !tasks.has(task.address)) tasks.set(task.address, parent);
    });
    os.events.on('systemTaskStarted', ({ task }) => tasks.delete(task.address));
    os.events.on('taskRemoved', ({ task }) => {
      const handler = tasks.get(task.address);
      tasks.delete(task.address);
      if (handler && !this.running.includes(handler)) this.events.emit('ended', handler);
    });
  }

  get running(): RunningHandler[] {
    return [...new Set(this.tasks.values())];
  }

  includes(task: number): boolean {
    return this.tasks.has(task);
  }

  /** Tells whether the code of a handler, running or not, is on a stack. */
  isByHandler({ modules }: Backtrace): boolean {
    return modules.some((module) => this.modules.value.includes(module));
  }
}
