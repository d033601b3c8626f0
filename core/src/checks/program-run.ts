/** When the user's program started, and how it ended. */
import { Process } from '../abi/dos/process';
import { ULONG } from '../abi/types';
import { Cell, combine } from '../machine/checkpoint';
import type { Extent } from '../os/allocator-seam';
import type { Os } from '../os/os';
import type { Evidence, Findings } from './findings';
import { FRESH_PATTERN } from './mungwall';
import type { Report, RunOutcome } from './report';

export interface Start {
  readonly instructions: number;
  readonly stack: Extent;
  readonly firstDirectory: number;
  readonly task: number;
}

export type Ending = Pick<Report, 'outcome' | 'returnCode' | 'instructions' | 'peakStack'>;

export class ProgramRun {
  /** Null until the program has started, and until it has ended. */
  readonly start = new Cell<Start | null>(null);
  readonly ending = new Cell<Ending | null>(null);
  readonly state = combine({ start: this.start, ending: this.ending });

  constructor(
    private readonly os: Os,
    private readonly findings: Findings,
  ) {
    os.events.on('programStarted', ({ task, stack }) => {
      this.start.value = {
        instructions: os.cpu.instructions,
        stack,
        firstDirectory: task.as(Process).pr_CurrentDir?.address ?? 0,
        task: task.address,
      };
    });
  }

  /** Only the first end counts. */
  end(outcome: RunOutcome, evidence?: Evidence, returnCode: number | null = null): void {
    if (this.ending.value) return;
    if (evidence) this.findings.report(evidence);
    const start = this.start.value;
    this.ending.value = {
      outcome,
      returnCode,
      instructions: start ? this.os.cpu.instructions - start.instructions : 0,
      peakStack: start ? this.usedBytes(start.stack) : 0,
    };
    this.os.machine.pause();
  }

  /** The stack came filled with a pattern, so the lowest long that differs marks its peak. */
  private usedBytes({ start, length }: Extent): number {
    let untouched = 0;
    while (untouched < length && this.os.memory.raw.read32(start + untouched) === FRESH_PATTERN) {
      untouched += ULONG.size;
    }
    return length - untouched;
  }
}
