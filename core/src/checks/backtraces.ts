/** Keeps a shadow call stack for each task, and takes backtraces from it. */
import type { Task } from '../abi/exec/tasks';
import { CallStack, type CallStackState } from '../cpu/call-stack';
import { ROM_SIZE, ROM_START } from '../machine/configuration';
import { type LoadedModule, locate } from '../os/loaded-modules';
import type { Os } from '../os/os';
import { taskName } from '../os/task-name';
import type { StackFrame } from './report';

const MAX_FRAMES = 24;
/** The key of the stack that is used before the first task, and while no task runs. */
const NO_TASK = 0;

export interface Backtrace {
  readonly task: string;
  /** Innermost first, without the frames in ROM. */
  readonly addresses: readonly number[];
  /** What was loaded then. The code may be gone by the time that someone reads this. */
  readonly modules: readonly LoadedModule[];
}

export function resolveFrame(modules: readonly LoadedModule[], address: number): StackFrame {
  const place = locate(modules, address);
  if (!place) return { address };
  const { module, hunk, offset, symbol, line } = place;
  return {
    address,
    module: module.name,
    hunk,
    offset,
    ...(symbol && { symbol: symbol.name }),
    ...(line && { file: line.file, line: line.line }),
  };
}

export function resolve({ addresses, modules }: Backtrace): StackFrame[] {
  return addresses.map((address) => resolveFrame(modules, address));
}

/** Equal for stacks that read the same. A compiler may turn one call into several, as in a loop. */
export function identityOf(where: Backtrace): string {
  const place = ({ address, module, symbol, file, line }: StackFrame): string =>
    file === undefined ? String(address) : [module, symbol, file, line].join(':');
  return resolve(where).map(place).join(' ');
}

interface State {
  readonly running: number;
  readonly stacks: readonly (readonly [task: number, stack: CallStackState])[];
}

export class Backtraces {
  /** The address of the task on the CPU, or zero. */
  running = NO_TASK;
  private stacks = new Map<number, CallStack>();

  constructor(private readonly os: Os) {
    this.switchTo(NO_TASK);
    os.events.on('taskSwitched', ({ task }) => this.switchTo(task?.address ?? NO_TASK));
    os.events.on('taskRemoved', ({ task }) => this.stacks.delete(task.address));
  }

  /** The number of the instruction in progress, counted from 1 at power-on. */
  get now(): number {
    return this.os.cpu.instructions;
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

  /** Where the CPU is now: by default, at the instruction in progress. */
  here(address = this.os.cpu.instructionAddress): Backtrace {
    const { cpu } = this.os;
    const name = this.running === NO_TASK ? 'Exec' : taskName(this.os.observed.ThisTask);
    return this.build(name, [address, ...cpu.callStack.backtrace(cpu.registers.sp, MAX_FRAMES)]);
  }

  /** Where a task that is not running was when it left the CPU. */
  of(task: Task, pc: number): Backtrace {
    const callers = this.stacks.get(task.address)?.backtrace(task.tc_SPReg, MAX_FRAMES) ?? [];
    return this.build(taskName(task), [pc, ...callers]);
  }

  save(): State {
    return {
      running: this.running,
      stacks: [...this.stacks].map(([task, stack]) => [task, stack.save()]),
    };
  }

  restore({ running, stacks }: State): void {
    this.stacks = new Map(stacks.map(([task, stack]) => [task, new CallStack(stack)]));
    this.switchTo(running);
  }

  private switchTo(task: number): void {
    const stack = this.stacks.get(task) ?? new CallStack();
    this.stacks.set(task, stack);
    this.os.cpu.callStack = stack;
    this.running = task;
  }

  private build(task: string, addresses: number[]): Backtrace {
    const outsideRom = addresses.filter(
      (address) => address < ROM_START || address >= ROM_START + ROM_SIZE,
    );
    return { task, addresses: outsideRom, modules: this.os.state.modules.value };
  }
}
