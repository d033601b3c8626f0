/** Records when the user's program or script started, and how it ended. */
import { Process } from '../abi/dos/process';
import type { Task } from '../abi/exec/tasks';
import { ULONG } from '../abi/types';
import { Cell } from '../machine/checkpoint';
import type { Extent } from '../os/kernel/allocator-seam';
import type { Os } from '../os/kernel/os';
import { FRESH_PATTERN } from './heap/mungwall';
import type { Evidence, Findings } from './report/findings';
import type { Note, Report, RunOutcome } from './report/report';

export interface Start {
  /** Whatever was allocated or opened before this instruction is an earlier program's. */
  readonly instructions: number;
  readonly stack: Extent;
  /** This is the lock on the shell's directory when the program starts. */
  readonly firstDirectory: number;
  readonly task: number;
}

const STACK_FAR_END = 512;

export type Ending = Pick<Report, 'outcome' | 'returnCode' | 'instructions' | 'peakStack'>;

export function startOf(os: Os, task: Task, stack: Extent): Start {
  return {
    instructions: os.cpu.instructions,
    stack,
    firstDirectory: task.as(Process).pr_CurrentDir?.address ?? 0,
    task: task.address,
  };
}

export class ProgramRun {
  /** `start` is null until the program has started, and `ending` until it has ended. */
  readonly start = new Cell<Start | null>(null);
  readonly ending = new Cell<Ending | null>(null);
  /** The notes are taken as the run ends, since the system may go on. */
  readonly notes = new Cell<readonly Note[]>([]);

  constructor(
    private readonly os: Os,
    private readonly findings: Findings,
    private readonly takeNotes: (ending: Ending, cause?: Evidence) => Note[],
  ) {
    os.machine.state.addFieldsOf(this);
  }

  /** Ends the run. Only the first ending counts. */
  end(outcome: RunOutcome, evidence?: Evidence, returnCode: number | null = null): void {
    if (this.ending.value) {
      // A monitored system goes on after the exit, and what the program left may bring it down.
      const isLateCrash = this.ending.value.outcome === 'exited' && outcome !== 'deadlock';
      if (evidence && isLateCrash) this.findings.report(evidence);
      return;
    }
    if (evidence) this.findings.report(evidence);
    this.ending.value = this.endingNow(outcome, returnCode);
    this.notes.value = this.takeNotes(this.ending.value, evidence);
    this.os.machine.pause();
  }

  /** Returns what the ending would be if it came at this instruction. */
  endingNow(
    outcome: RunOutcome,
    returnCode: number | null = null,
    start = this.start.value,
  ): Ending {
    return {
      outcome,
      returnCode,
      instructions: start ? this.os.cpu.instructions - start.instructions : 0,
      peakStack: start ? this.usedBytes(start.stack) : 0,
    };
  }

  /**
   * The stack came filled with a pattern, so the lowest long that differs marks its peak. Some
   * runtimes keep a canary or variables at the far end, which is no use of all that lies between.
   */
  private usedBytes({ start, length }: Extent): number {
    const firstWritten = (from: number): number => {
      let offset = from;
      while (offset < length && this.os.memory.raw.read32(start + offset) === FRESH_PATTERN)
        offset += ULONG.size;
      return offset;
    };
    const lowest = firstWritten(0);
    const next = lowest < STACK_FAR_END ? firstWritten(STACK_FAR_END) : lowest;
    return length - (next > Math.max(length / 2, STACK_FAR_END) ? next : lowest);
  }
}
