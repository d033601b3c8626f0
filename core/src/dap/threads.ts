/** Presents tasks as threads. A task keeps its number for the whole session. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { printable } from '../checks/report/report-text';
import { knownTasks } from '../inspect/exec/known';
import { dosState } from '../os/dos/state';
import { taskName } from '../os/kernel/task-name';
import { taskLabel } from '../record/task-label';
import { Refusal } from '../session/refusal';
import type { Session } from '../session/session';
import type { Client } from './client';

/** This thread runs the program. It is listed from the start, so that the boot can be paused. */
const MAIN_THREAD = 1;
/** This stands for the CPU while it runs no task. */
const NO_TASK = 0;

export class Threads {
  private readonly ids = new Map<number, number>();
  /** The client knows of these threads. */
  private announced = new Set<number>();

  constructor(
    private readonly session: Session,
    private readonly client: Client,
  ) {}

  /** Returns the address of the program's first task, or zero early in the boot. */
  get mainTask(): number {
    const { checks, os } = this.session.system;
    return checks.start.value?.task ?? dosState(os).shell.value.process;
  }

  get all(): DebugProtocol.Thread[] {
    return [...this.names()]
      .map(([task, name]) => ({ id: this.idOf(task), name: printable(name) }))
      .sort((a, b) => a.id - b.id);
  }

  idOf(task: number): number {
    if (task === this.mainTask) return MAIN_THREAD;
    const id = this.ids.get(task) ?? MAIN_THREAD + this.ids.size + 1;
    this.ids.set(task, id);
    return id;
  }

  /** Throws a Refusal if there is no such thread at this moment. */
  taskOf(id: number): number {
    const task = [...this.names().keys()].find((each) => this.idOf(each) === id);
    if (task === undefined) throw new Refusal(`There is no thread ${id}`);
    return task;
  }

  /** Returns the task in which the machine has stopped, or the one that a finding names. */
  taskToShow(name?: string): number {
    const { system, debugger: debug } = this.session;
    const shown = debug.shownTask.address;
    const named = knownTasks(system)
      .rows.filter((task) => taskName(task) === name)
      .map(({ address }) => address);
    if (named[0] !== undefined && !named.includes(shown)) return named[0];
    return this.names().has(shown) ? shown : this.mainTask;
  }

  /** Tells the client which threads have come and gone since it last heard. */
  announce(): void {
    const { announced, client } = this;
    const now = (this.announced = new Set(this.all.map(({ id }) => id)));
    for (const threadId of announced)
      if (!now.has(threadId)) client.emit('thread', { reason: 'exited', threadId });
    for (const threadId of now)
      if (!announced.has(threadId)) client.emit('thread', { reason: 'started', threadId });
  }

  private names(): Map<number, string> {
    const { system } = this.session;
    const { os, checks, command } = system;
    const { running } = checks.backtraces;
    const names = new Map([[this.mainTask, command?.name ?? 'The program']]);
    for (const task of knownTasks(system).rows) names.set(task.address, taskLabel(os, task));
    // A program's interrupt code may run while no task does.
    if (running === NO_TASK && checks.backtraces.here(os.cpu.pc).addresses.length > 0)
      names.set(NO_TASK, 'Interrupt');
    return names;
  }
}
