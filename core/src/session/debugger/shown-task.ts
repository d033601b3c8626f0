/** Tracks which task the debugger shows. Every step applies to that task. */
import { knownTasks } from '../../inspect/exec/known';
import { latestTask } from '../../inspect/task-state';
import type { Session } from '../session';
import type { System } from '../system';

/** A task's address means nothing in another system, so it is kept together with its own. */
interface TaskRef {
  readonly system: WeakRef<System>;
  readonly task: number;
}

export class ShownTask {
  private choice: TaskRef | null = null;
  private step: TaskRef | null = null;

  constructor(private readonly session: Session) {}

  /** Zero stands for the CPU while it runs no task. */
  get address(): number {
    return this.stepped ?? this.chosen ?? latestTask(this.session.system);
  }

  /** This is the task that the user picked. With null, the debugger follows whichever ran last. */
  get chosen(): number | null {
    return this.taskOf(this.choice);
  }

  set chosen(task: number | null) {
    this.choice = this.refTo(task);
    this.step = null;
  }

  /** This is the task of an unfinished step. It stays in view while other tasks run. */
  get stepped(): number | null {
    return this.taskOf(this.step);
  }

  set stepped(task: number | null) {
    this.step = this.refTo(task);
  }

  /** Switches to the task that has the CPU, after that task has stopped at a breakpoint. */
  followCpu(): void {
    this.step = null;
    if (this.choice?.task !== this.session.system.checks.backtraces.running) this.choice = null;
  }

  private refTo(task: number | null): TaskRef | null {
    return task ? { system: new WeakRef(this.session.system), task } : null;
  }

  private taskOf(ref: TaskRef | null): number | null {
    const { system } = this.session;
    if (ref?.system.deref() !== system) return null;
    return knownTasks(system).rows.some(({ address }) => address === ref.task) ? ref.task : null;
  }
}
