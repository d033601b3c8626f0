/**
 * Catches the overflows that no wall stops: a frame that jumps the wall, and a stack that has none
 * because it is a part of something larger. A stack pointer that is loaded is a switch of stacks,
 * so only one that is lowered can overflow.
 */
import type { Task } from '../../abi/exec/tasks';
import type { StackWatch } from '../../cpu/cpu';
import type { Stateful } from '../../machine/checkpoint';
import { Check, type CheckContext } from '../check';

/** This value makes the next call or frame look the bounds up. */
const UNKNOWN: StackWatch = { floor: 2 ** 32, ceiling: 0 };
/** A stack that was switched to by hand has no bounds. Only its frames can be checked. */
const UNBOUNDED: StackWatch = { floor: 0, ceiling: 0 };
/** Pushes and small frames can add up to this many bytes between two calls. */
const MAX_UNCHECKED_GROWTH = 256;

export class StackGuard extends Check implements Stateful<StackWatch> {
  private readonly os = this.context.os;

  constructor(context: CheckContext) {
    super(context);
    const { os, run, backtraces } = context;
    os.machine.state.add(this);
    for (const event of ['stackSwapped', 'commandEntered', 'commandReturned'] as const)
      os.events.on(event, () => this.restore(UNKNOWN));
    os.events.on('taskSwitched', ({ task }) => this.restore(task ? this.watchOf(task) : UNKNOWN));
    os.cpu.onStackLowered = (from) => {
      const message = os.cpu.isSupervisor ? null : this.judge(from, os.cpu.registers.sp);
      if (message)
        run.end('crashed', { kind: 'stack-overflow', message, where: backtraces.here() });
    };
  }

  save(): StackWatch {
    return this.os.cpu.stackWatch;
  }

  restore(watch: StackWatch): void {
    this.os.cpu.stackWatch = watch;
  }

  /**
   * A task that has waited on its own stack need not have the bounds looked up at its next call.
   */
  private watchOf(task: Task): StackWatch {
    const { tc_SigWait, tc_SPReg, tc_SPLower: floor, tc_SPUpper: ceiling } = task;
    return tc_SigWait && tc_SPReg >= floor && tc_SPReg < ceiling ? { floor, ceiling } : UNKNOWN;
  }

  private judge(from: number, to: number): string | null {
    const { raw } = this.os.memory;
    const { tc_SPLower: floor, tc_SPUpper: ceiling } = this.os.observed.ThisTask;
    if (to >= floor && to < ceiling) {
      this.restore({ floor, ceiling });
      return null;
    }
    if (to < floor && this.wasOnStack(from, floor, ceiling))
      return `The task ran ${floor - to} bytes past the end of its stack of ${ceiling - floor} bytes`;
    this.restore(UNBOUNDED);
    const start = raw.physical(to);
    const leavesBlock = raw.isWritable(start + from - to) && !raw.isWritable(start, from - to);
    return leavesBlock ? `A frame of ${from - to} bytes does not fit on the stack` : null;
  }

  /**
   * Pushes may have gone a little over the edge unseen. The last call was then deep in the stack.
   */
  private wasOnStack(from: number, floor: number, ceiling: number): boolean {
    if (from > floor) return from <= ceiling;
    const { innermostSlot } = this.os.cpu.callStack;
    const wasDeep = innermostSlot >= floor && innermostSlot < (floor + ceiling) / 2;
    return (
      wasDeep &&
      floor - from <= MAX_UNCHECKED_GROWTH &&
      this.os.memory.raw.isWritable(from, floor - from)
    );
  }
}
