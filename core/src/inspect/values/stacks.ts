/** Holds the frames of the tasks at one moment, so that one query unwinds each stack only once. */
import { functionName } from '../../checks/report/wording';
import type { Frame } from '../../debuginfo/frame';
import { withLazy } from '../../debuginfo/lazy';
import type { FunctionScope } from '../../debuginfo/variables';
import { type KnownModule, type Location, moduleInMemory } from '../debug/modules';
import { eachTaskFrame, moduleFrame, type TaskFrame, taskFrames } from '../debug/task-frames';
import type { Inspected } from '../inspected';
import { statusOf } from './registers';

/** This is one function of a backtrace, which may have been inlined into the next. */
export interface SourceFrame {
  readonly task: number;
  readonly name?: string;
  /** This is the instruction that runs next, or the call that is under way. */
  readonly address: number;
  readonly location: Location | null;
  readonly frame: Frame;
  readonly scope: FunctionScope | undefined;
  /** No other code outside the ROM has been called from it. */
  readonly isInnermost: boolean;
}

export class Stacks {
  readonly modules: readonly KnownModule[];
  private readonly known = new Map<number, readonly SourceFrame[]>();

  /** A fault is seen in the middle of an instruction, so `pc` may set the running task back to it. */
  constructor(
    readonly system: Inspected,
    private readonly pc?: number,
  ) {
    this.modules = system.os.state.modules.value.map(moduleInMemory);
  }

  /** The list is never empty. A task that runs only code in ROM has one frame, with its registers. */
  framesOf(task: number): readonly SourceFrame[] {
    const frames = this.known.get(task) ?? this.unwind(task);
    this.known.set(task, frames);
    return frames;
  }

  get running(): readonly SourceFrame[] {
    return this.framesOf(this.system.checks.backtraces.running);
  }

  /** This is the first frame of `running`, found without the others. */
  get innermost(): SourceFrame {
    const task = this.system.checks.backtraces.running;
    const [first] = eachTaskFrame(this.system, task, this.pc);
    return first ? this.sourceFrame(task, first, true) : this.frameAt(null, task);
  }

  /** Returns a frame that no call has, which serves to look up the names at an instruction. */
  frameAt(location: Location | null, task = this.system.checks.backtraces.running): SourceFrame {
    const { os } = this.system;
    const position = location ? { segment: location.hunk, offset: location.offset } : undefined;
    const frame = { ...moduleFrame(os, location?.module.loaded ?? null), position };
    const [scope] = (position && location?.module.debugInfo.variables.scopesAt(position)) ?? [];
    return {
      task,
      address: statusOf(this.system, task).pc,
      location,
      frame,
      scope,
      isInnermost: true,
    };
  }

  private unwind(task: number): SourceFrame[] {
    const all = taskFrames(this.system, task, this.pc);
    if (all.length === 0) return [this.frameAt(null, task)];
    return all.map((each) => this.sourceFrame(task, each, each.frame === all[0]?.frame));
  }

  private sourceFrame(task: number, found: TaskFrame, isInnermost: boolean): SourceFrame {
    const { shown, frame } = found;
    const { address, hunk = 0, offset = 0 } = shown;
    const module = this.modules.find(({ loaded }) => loaded === found.module);
    const location = module ? { module, hunk, offset } : null;
    const fields = { task, address, frame, location, isInnermost, name: functionName(shown) };
    return withLazy(fields, 'scope', () => found.scope);
  }
}
