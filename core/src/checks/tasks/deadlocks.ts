/** Says who waits for what, once nothing can run any more. */
import type { Node } from '../../abi/exec/lists';
import { SignalSemaphore } from '../../abi/exec/semaphores';
import { Task, TS } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { Table } from '../../machine/checkpoint';
import { locate } from '../../os/kernel/loaded-modules';
import { taskName } from '../../os/kernel/task-name';
import { Check, type CheckContext } from '../check';
import type { Unreplied, UnrepliedMessages } from '../usage/unreplied-messages';
import type { HandlerFaults } from './handler-faults';

/** InitSemaphore leaves ln_Name alone, so in a private semaphore it may point at anything. */
const PLAUSIBLE_NAME = /^[ -~]{1,80}$/;

export class Deadlocks extends Check {
  /** This maps the address of each sleeping task to that of the semaphore it waits for. */
  private readonly awaited = new Table<number, number>();
  private readonly os = this.context.os;

  constructor(
    context: CheckContext,
    private readonly messages: UnrepliedMessages,
    private readonly handlers: HandlerFaults,
  ) {
    super(context);
    const { os, run } = context;
    os.events.on('taskSwitched', ({ task }) => {
      const main = !task && !run.ending.value && run.start.value?.task;
      if (main && this.isStuck(new Task(os.memory.raw, main))) this.endRun();
    });
    os.events.on('taskRemoved', ({ task }) => this.awaited.delete(task.address));
    os.events.on('semaphoreAwaited', ({ semaphore }) => {
      const { address } = os.observed.ThisTask;
      if (semaphore) this.awaited.set(address, semaphore.address);
      else this.awaited.delete(address);
    });
  }

  /** Call this when every task waits, and nothing is left that could wake the program. */
  endRun(): void {
    const { os, run, programTasks, backtraces } = this.context;
    const tasks = programTasks.addresses.map((task) => new Task(os.memory.raw, task));
    const task = this.culprit(tasks) ?? os.observed.ThisTask;
    const others = tasks.filter((other) => !other.is(task));
    const unreplied = this.messages.awaitedBy(this.chainFrom(task).at(-1) ?? task);
    run.end('deadlock', {
      kind: 'deadlock',
      message: this.describe(task),
      where: backtraces.of(task),
      related: [
        ...(unreplied ? [['sent', unreplied.sentAt] as const] : []),
        ...(unreplied?.takenAt ? [['taken', unreplied.takenAt] as const] : []),
        ...others.map((other) => ['also waiting', backtraces.of(other)] as const),
      ],
      follows: unreplied ? [unreplied.message.address] : [],
    });
  }

  /**
   * Picks the task to report, from a list with the last to run first. It prefers one that closed a
   * cycle, and then one that waits for a semaphore.
   */
  private culprit(tasks: readonly Task[]): Task | undefined {
    return (
      tasks.find((task) => this.closesCycle(task)) ??
      tasks.find((task) => this.semaphoreOf(task)) ??
      tasks.find((task) => this.handlers.describeWait(task)) ??
      tasks.find((task) => this.messages.awaitedBy(task)) ??
      tasks[0]
    );
  }

  /**
   * Tells whether a task waits, directly or not, for tasks that wait for each other. No timer can
   * end such a wait.
   */
  private isStuck(task: Task): boolean {
    return (
      this.awaited.has(task.address) && this.chainFrom(task).some((each) => this.closesCycle(each))
    );
  }

  private describe(task: Task): string {
    const waits = this.chainFrom(task).map((each) => this.describeWait(each));
    return `Nothing can wake "${taskName(task)}", which ${waits.join(', which ')}`;
  }

  private closesCycle(task: Task): boolean {
    return this.chainFrom(task).some((each) => task.is(this.blockerOf(each)));
  }

  /** Returns the task, the one that it waits for, and so on, each of them once. */
  private chainFrom(first: Task): Task[] {
    const chain = new Map<number, Task>();
    for (let task: Task | null = first; task && !chain.has(task.address);) {
      chain.set(task.address, task);
      task = this.blockerOf(task);
    }
    return [...chain.values()];
  }

  private semaphoreOf(task: Task): SignalSemaphore | null {
    const address = this.awaited.get(task.address);
    return address === undefined ? null : new SignalSemaphore(this.os.memory.raw, address);
  }

  /** An owner that has ended, or that can still run, holds nobody up for good. */
  private blockerOf(task: Task): Task | null {
    const owner = this.semaphoreOf(task)?.ss_Owner;
    return owner?.tc_State === TS.WAIT ? owner : null;
  }

  private describeWait(task: Task): string {
    const packetWait = this.handlers.describeWait(task);
    if (packetWait) return packetWait;
    const semaphore = this.semaphoreOf(task);
    if (!semaphore) {
      const unreplied = this.messages.awaitedBy(task);
      return unreplied
        ? this.describeUnreplied(unreplied)
        : `waits for signals ${hex(task.tc_SigWait)}`;
    }
    const blocker = this.blockerOf(task);
    const nobody = semaphore.ss_Owner ? 'by a task that has ended' : 'shared';
    const holder = blocker ? `by "${taskName(blocker)}"` : nobody;
    return `waits for the semaphore ${this.nameOf(semaphore.ss_Link)} held ${holder}`;
  }

  private describeUnreplied({ message, port, takenAt }: Unreplied): string {
    const taker = takenAt ? `"${takenAt.task}"` : 'a task';
    const fate = port
      ? `nobody has taken from the port ${this.nameOf(port.mp_Node)}`
      : `${taker} took and never replied`;
    return `waits for the reply to the message ${this.nameOf(message.mn_Node)}, which ${fate}`;
  }

  private nameOf({ address, name }: Node): string {
    if (PLAUSIBLE_NAME.test(name)) return `"${name}"`;
    const location = locate(this.os.state.modules.value, address);
    return location?.symbol?.offset === location?.offset && location?.symbol
      ? location.symbol.name
      : `at ${hex(address)}`;
  }
}
