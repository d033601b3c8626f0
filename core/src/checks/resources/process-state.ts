import { Process } from '../../abi/dos/process';
import { Table } from '../../machine/checkpoint';
import { dosState } from '../../os/dos/state';
import type { SystemChange } from '../../os/kernel/events';
import { Check, type CheckContext } from '../check';
import type { Ending, Start } from '../program-run';
import { noteAt, plainNote } from '../report/notes';
import type { Note } from '../report/report';

/** This is the stack that a shell gives a command unless the user runs Stack. */
const STOCK_STACK_BYTES = 4096;

interface Borrowed {
  readonly what: string;
  readonly setter?: SystemChange['kind'];
  readonly of: (process: Process) => number;
}

/** A command borrows the shell's process. These are the things that it should put back. */
const BORROWED: readonly Borrowed[] = [
  {
    what: 'current directory',
    setter: 'CurrentDir',
    of: (each) => each.pr_CurrentDir?.address ?? 0,
  },
  { what: 'task priority', setter: 'SetTaskPri', of: (each) => each.pr_Task.tc_Node.ln_Pri },
  { what: 'window pointer (pr_WindowPtr)', of: (each) => each.pr_WindowPtr },
];

/** Notes what the program leaves changed in the shell's process, or needs of it. */
export class ProcessState extends Check {
  /** The key is the shell's process, since a script may run several programs at once. */
  private readonly atStart = new Table<number, readonly number[]>();

  constructor(context: CheckContext) {
    super(context);
    const { os } = context;
    os.events.on('programStarted', ({ task }) => {
      const process = new Process(os.memory.raw, task.address);
      this.atStart.set(
        task.address,
        BORROWED.map(({ of }) => of(process)),
      );
    });
    os.events.on('taskRemoved', ({ task }) => this.atStart.delete(task.address));
  }

  override notes({ task }: Start, { outcome, peakStack }: Ending): Note[] {
    // A program that Workbench has started has a process and a stack of its own.
    if (dosState(this.context.os).shell.value.command?.workbench) return [];
    const stack = `The program used ${peakStack} bytes of stack, and a stock shell gives it only ${STOCK_STACK_BYTES}`;
    return [
      ...(outcome === 'exited' ? this.changes(task) : []),
      ...(peakStack > STOCK_STACK_BYTES
        ? [{ ...plainNote('stack-peak', stack), bytes: peakStack }]
        : []),
    ];
  }

  private changes(task: number): Note[] {
    const process = new Process(this.context.os.memory.raw, task);
    return BORROWED.filter(({ of }, index) => of(process) !== this.atStart.get(task)?.[index]).map(
      ({ what, setter }) => {
        const message = `The program changed the shell's ${what}, and did not put it back`;
        const where = setter && this.context.holdings.siteOf({ kind: setter, handle: task });
        return where ? noteAt('not-restored', message, where) : plainNote('not-restored', message);
      },
    );
  }
}
