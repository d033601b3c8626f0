/** Counts every instruction, once the user asks for it. The CPU then takes single steps. */
import type { Checks } from '../../checks/checks';
import type { RemoveHook } from '../../cpu/hooks';
import type { Stateful } from '../../machine/checkpoint';
import type { Os } from '../../os/kernel/os';
import { INTERRUPT, threadOf } from '../calls/origins';
import type { Recording } from '../recording';
import { Catalogue } from './catalogue';
import { CodeMap } from './code-map';
import { Counters } from './counters';
import { type ProfileData, Thread, type ThreadState } from './thread';

/** At most this many of the calls that are open when counting begins are included. */
const MAX_RESUMED = 256;

interface State {
  /** The serial tells the counts of this profile from those of an earlier one. */
  readonly serial: number;
  readonly counters: Float64Array;
  readonly threads: readonly (readonly [task: number, state: ThreadState])[];
}

export interface Profile {
  readonly catalogue: Catalogue;
  readonly counters: Counters;
  /** This many instructions ran while the profiler was on. */
  readonly instructions: number;
}

export class Profiler implements Stateful<State | null> {
  /** The profiler counts from this position, which is null while it is off. */
  from: number | null = null;
  private removeHook: RemoveHook | null = null;
  private serial = 0;
  private data: ProfileData;
  private threads = new Map<number, Thread>();
  private lastTask = 0;
  private lastThread: Thread | null = null;

  // These fields describe the last instruction to begin. It is counted later, as a breakpoint may
  // undo it.
  private number = Infinity;
  private address = 0;
  private task = 0;
  private depth = 0;
  private openSites: readonly number[] = [];

  constructor(
    private readonly os: Os,
    private readonly checks: Checks,
    recording: Recording,
  ) {
    os.machine.state.add(this);
    this.data = this.newData();
    os.events.on('taskRemoved', ({ task }) => {
      this.commit();
      this.close(task.address);
    });
    recording.add({ dropAfter: (position) => (this.from &&= Math.min(this.from, position)) });
  }

  /** Returns the current counts, as if the functions in progress had ended. */
  get profile(): Profile {
    const state = this.save();
    const data = { ...this.data, counters: new Counters(state?.counters) };
    for (const [, thread] of state?.threads ?? []) new Thread(data, thread).close();
    const instructions = Math.max(0, this.os.cpu.instructions - (this.from ?? Infinity));
    return { catalogue: data.catalogue, counters: data.counters, instructions };
  }

  /** The system must not be past that position, and no checkpoint from after it may be used. */
  start(from: number): void {
    this.stop();
    this.from = from;
    this.removeHook = this.os.cpu.hooks.addStepListener((address) => this.note(address));
  }

  stop(): void {
    this.removeHook?.();
    this.from = this.removeHook = null;
    this.serial++;
    this.data = this.newData();
    this.restore(null);
  }

  save(): State | null {
    if (this.from === null) return null;
    this.commit();
    const threads = [...this.threads].map(([task, thread]) => [task, thread.save()] as const);
    return { serial: this.serial, counters: this.data.counters.save(), threads };
  }

  restore(saved: State | null): void {
    const state = saved?.serial === this.serial ? saved : null;
    this.data.counters = new Counters(state?.counters);
    this.threads = new Map(
      state?.threads.map(([task, each]) => [task, new Thread(this.data, each)]),
    );
    this.lastThread = null;
    this.number = Infinity;
  }

  private newData(): ProfileData {
    const catalogue = new Catalogue();
    return { catalogue, map: new CodeMap(this.os, catalogue), counters: new Counters() };
  }

  private note(address: number): void {
    const { cpu } = this.os;
    const number = cpu.instructions;
    if (this.number < number) this.commit();
    if (number <= (this.from ?? Infinity)) return;
    const { sp } = cpu.registers;
    const task = threadOf(cpu, this.checks);
    const isKnown = (task === this.lastTask && this.lastThread) || this.threads.has(task);
    if (!isKnown) this.openSites = task > 0 ? cpu.callStack.backtrace(sp, MAX_RESUMED) : [];
    this.number = number;
    this.address = address;
    this.task = task;
    this.depth = cpu.callStack.liveDepth(sp);
  }

  private commit(): void {
    if (this.number > this.os.cpu.instructions) return;
    this.number = Infinity;
    const thread = (this.task === this.lastTask && this.lastThread) || this.switchThread();
    thread.count(this.data.map.at(this.address), this.depth);
  }

  private switchThread(): Thread {
    const { task, data } = this;
    if (task !== INTERRUPT) this.close(INTERRUPT);
    let thread = this.threads.get(task);
    if (!thread) {
      this.threads.set(task, (thread = new Thread(data)));
      for (const [index, site] of [...this.openSites.entries()].reverse())
        thread.resume(data.map.at(site), this.depth - index - 1);
    }
    this.lastTask = task;
    return (this.lastThread = thread);
  }

  private close(task: number): void {
    this.threads.get(task)?.close();
    this.threads.delete(task);
    this.lastThread = null;
  }
}
