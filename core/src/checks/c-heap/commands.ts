/** Follows each command that has a C heap from its start, through `main`, to its end. */
import { ULONG } from '../../abi/types';
import { REGISTER, SP } from '../../cpu/registers';
import { Table } from '../../machine/checkpoint';
import type { CheckContext } from '../check';
import { SCRATCH_REGISTERS } from './live-inputs';
import type { LiveState } from './leaks';
import { liveStack, runningStack } from './roots';

export interface Command {
  readonly segList: number;
  readonly task: number;
  /** The address of the stack that it was started on. */
  readonly stack: number;
  readonly phase: 'starting' | 'main' | 'exiting';
  /** `main` returns to this address, and the stack pointer is then `sp`. */
  readonly mainReturn: { readonly address: number; readonly sp: number } | null;
}

const PRESERVED_REGISTERS = Object.values(REGISTER).filter(
  (register) => register !== SP && !SCRATCH_REGISTERS.some((scratch) => scratch === register),
);

export class Commands {
  /** The key is the address of the command's stack. */
  readonly running = new Table<number, Command>();

  constructor(private readonly context: CheckContext) {
    const { os, backtraces } = context;
    os.machine.state.addFieldsOf(this);
    os.events.on('commandEntered', ({ segList, stack }) => {
      const task = backtraces.running;
      this.running.set(stack, { segList, task, stack, phase: 'starting', mainReturn: null });
    });
    os.events.on('taskRemoved', ({ task }) => {
      for (const each of this.running.values())
        if (each.task === task.address) this.running.delete(each.stack);
    });
  }

  /** Returns the command that the running task has made of a module. */
  current(segList: number): Command | undefined {
    const task = this.context.backtraces.running;
    for (const each of this.running.values())
      if (each.segList === segList && each.task === task) return each;
    return undefined;
  }

  enterMain(command: Command): void {
    const { cpu, memory } = this.context.os;
    const { sp } = cpu.registers;
    const mainReturn = { address: memory.raw.read32(sp), sp: sp + ULONG.size };
    this.running.set(command.stack, { ...command, phase: 'main', mainReturn });
  }

  beginExit(command: Command): void {
    this.running.set(command.stack, { ...command, phase: 'exiting' });
  }

  /** Returns what the functions that are still open may hold. Scratch registers hold nothing. */
  liveState(): LiveState {
    const { os, mungwall } = this.context;
    const { registers } = os.cpu;
    return {
      stack: liveStack(runningStack(os, mungwall), registers.sp),
      registers: PRESERVED_REGISTERS.map((register) => registers.get(register) >>> 0),
    };
  }

  /** A command that has left `main` unseen, as by `Exit`, may have held a pointer anywhere on its stack. */
  finalState({ stack, phase }: Command): LiveState {
    const size = this.context.mungwall.live.get(stack)?.size ?? 0;
    return { stack: { start: stack, length: phase === 'main' ? size : 0 }, registers: [] };
  }
}
