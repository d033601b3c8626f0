/** Keeps a shadow call stack for each task, and takes backtraces from it. */
import type { Task } from '../abi/exec/tasks';
import { CallStack, type CallStackState } from '../cpu/call-stack';
import { isInRom, ROM_START } from '../machine/configuration';
import { TaskContext } from '../os/exec/tasks/task-context';
import { type LoadedModule, locate, modulesAt } from '../os/kernel/loaded-modules';
import type { Os } from '../os/kernel/os';
import { taskName } from '../os/kernel/task-name';
import type { StackFrame } from './report/report';

const MAX_FRAMES = 24;
/** This is the key of the stack that is used before the first task, and while no task runs. */
const NO_TASK = 0;
const RECENT_BITS = 13;
const MIX = 0x9e3779b1;

export interface Backtrace {
  readonly task: string;
  /** The addresses are listed innermost first, without the frames in ROM. */
  readonly addresses: readonly number[];
  /**
   * These modules lay at those addresses. The code may be gone by the time that someone reads this.
   */
  readonly modules: readonly LoadedModule[];
}

/** Returns the frames at an address, innermost first. There are several if its code was inlined. */
function framesAt(modules: readonly LoadedModule[], address: number): StackFrame[] {
  const location = locate(modules, address);
  if (!location) return [{ address }];
  const { module, hunk, offset, debugInfo } = location;
  const place = { address, module: module.name, hunk, offset };
  return debugInfo.framesAt(hunk, offset).map((frame) => ({ ...place, ...frame }));
}

/** Returns the innermost frame at an address. */
export function resolveFrame(modules: readonly LoadedModule[], address: number): StackFrame {
  return framesAt(modules, address)[0] ?? { address };
}

/** The result may be longer than the list of addresses, because inlined calls are frames too. */
export function resolve({ addresses, modules }: Backtrace): StackFrame[] {
  return addresses.flatMap((address) => framesAt(modules, address));
}

/** Identities are cached, because a loop may make the same bad access a million times. */
const identities = new WeakMap<Backtrace, string>();

/**
 * Returns a key that is equal for stacks with the same source lines. A compiler may turn one call
 * into several, as in a loop.
 */
export function identityOf(where: Backtrace): string {
  const known = identities.get(where);
  if (known !== undefined) return known;
  const frameKey = ({ address, module, symbol, file, line }: StackFrame): string =>
    file === undefined ? String(address) : [module, symbol, file, line].join(':');
  const identity = resolve(where).map(frameKey).join(' ');
  identities.set(where, identity);
  return identity;
}

interface Thread<Stack = CallStack> {
  readonly stack: Stack;
  /** This is the instruction count at which the task last got the CPU. */
  lastRun: number;
}

interface State {
  readonly running: number;
  readonly threads: readonly (readonly [task: number, thread: Thread<CallStackState>])[];
}

export class Backtraces {
  /** This is the address of the task on the CPU, or zero. */
  running = NO_TASK;
  private threads = new Map<number, Thread>();
  /** This cache, indexed by hash, lets the blocks from one call site share one backtrace. */
  private readonly recent = new Array<Backtrace | null>(1 << RECENT_BITS).fill(null);
  /**
   * For each entry of `recent`, this has the modules that were loaded when it was last validated.
   */
  private readonly loadedFor = new Array<readonly LoadedModule[]>(1 << RECENT_BITS).fill([]);
  private lastModules: readonly LoadedModule[] = [];
  private readonly frames = new Uint32Array(1 + MAX_FRAMES);

  constructor(private readonly os: Os) {
    os.machine.state.add(this);
    this.switchTo(NO_TASK);
    os.events.on('taskSwitched', ({ task }) => {
      this.switchTo(task?.address ?? NO_TASK).lastRun = os.cpu.instructions;
    });
    os.events.on('taskRemoved', ({ task }) => this.threads.delete(task.address));
  }

  /** Returns the number of the instruction in progress, counted from 1 at power-on. */
  get now(): number {
    return this.os.cpu.instructions;
  }

  /** Returns the instruction count at which a task last got the CPU, or zero. */
  lastRunOf(task: number): number {
    return this.threads.get(task)?.lastRun ?? 0;
  }

  /** Does something for the user, which no task must get the blame for. */
  outsideAnyTask(work: () => void): void {
    const { running } = this;
    this.switchTo(NO_TASK);
    try {
      work();
    } finally {
      this.switchTo(running);
    }
  }

  /** Returns the running code's backtrace, by default from the instruction in progress. */
  here(address = this.os.cpu.instructionAddress): Backtrace {
    const { cpu } = this.os;
    const { frames } = this;
    frames[0] = address;
    const count = cpu.callStack.copyBacktrace(cpu.registers.sp, frames, 1);
    let hash = 0;
    for (let frame = 0; frame < count; frame++) hash = Math.imul(hash ^ (frames[frame] ?? 0), MIX);
    const slot = hash >>> (32 - RECENT_BITS);
    const name = this.runningName();
    const known = this.recent[slot];
    const loaded = this.os.state.modules.value;
    const isSameStack = known?.task === name && this.hasFrames(known, count);
    if (isSameStack && this.loadedFor[slot] === loaded) return known;
    this.loadedFor[slot] = loaded;
    // Most code that comes or goes is on no stack, and a loop may load some in every round.
    if (isSameStack && areSame(known.modules, modulesAt(loaded, known.addresses))) return known;
    return (this.recent[slot] = this.build(name, Array.from(frames.subarray(0, count))));
  }

  /** Returns the backtrace of a task that is not running, from the point where it left the CPU. */
  of(task: Task): Backtrace {
    const { pc } = new TaskContext(task.memory, task.tc_SPReg);
    const stack = this.threads.get(task.address)?.stack;
    const callers = stack?.backtrace(task.tc_SPReg, MAX_FRAMES) ?? [];
    return this.build(taskName(task), [pc, ...callers]);
  }

  /** Returns one instruction of the running task, without its callers. */
  at(address: number): Backtrace {
    return this.build(this.runningName(), [address]);
  }

  callStackOf(task: number): CallStack | undefined {
    return this.threads.get(task)?.stack;
  }

  /** Lists the shadow call stack of every task. */
  get callStacks(): CallStack[] {
    return [...this.threads.values()].map(({ stack }) => stack);
  }

  /** Returns the backtrace of the call that the CPU is in, without the called function's frame. */
  ofCaller(): Backtrace {
    return this.here(ROM_START);
  }

  save(): State {
    return {
      running: this.running,
      threads: [...this.threads].map(([task, { stack, lastRun }]) => [
        task,
        { stack: stack.save(), lastRun },
      ]),
    };
  }

  restore({ running, threads }: State): void {
    this.threads = new Map(
      threads.map(([task, { stack, lastRun }]) => [task, { stack: new CallStack(stack), lastRun }]),
    );
    this.switchTo(running);
  }

  private switchTo(task: number): Thread {
    let thread = this.threads.get(task);
    if (!thread) this.threads.set(task, (thread = { stack: new CallStack(), lastRun: 0 }));
    this.os.cpu.callStack = thread.stack;
    this.running = task;
    return thread;
  }

  private runningName(): string {
    if (this.running === NO_TASK) return 'Exec';
    const { observed, names } = this.os;
    return names.ofTask(observed.ThisTask.address);
  }

  /** Tells whether a backtrace's addresses are the first `count` of `frames`. */
  private hasFrames({ addresses }: Backtrace, count: number): boolean {
    let matched = 0;
    for (let frame = 0; frame < count; frame++) {
      const address = this.frames[frame] ?? 0;
      if (isOutsideRom(address) && address !== addresses[matched++]) return false;
    }
    return matched === addresses.length;
  }

  private build(task: string, frames: number[]): Backtrace {
    const addresses = frames.filter(isOutsideRom);
    const modules = modulesAt(this.os.state.modules.value, addresses);
    // Sharing the list lets backtraces share what `callSiteOf` remembers for it.
    if (!areSame(modules, this.lastModules)) this.lastModules = modules;
    return { task, addresses, modules: this.lastModules };
  }
}

function areSame(a: readonly LoadedModule[], b: readonly LoadedModule[]): boolean {
  return a.length === b.length && a.every((module, index) => module === b[index]);
}

function isOutsideRom(address: number): boolean {
  return !isInRom(address);
}
