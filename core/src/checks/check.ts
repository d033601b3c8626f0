import type { Os } from '../os/kernel/os';
import type { Backtraces } from './backtraces';
import type { CommandLog } from './command-log';
import type { InnerBlocks } from './heap/inner-blocks';
import type { Mungwall } from './heap/mungwall';
import type { CheckOptions } from './options';
import type { Ending, ProgramRun, Start } from './program-run';
import type { Evidence, Findings } from './report/findings';
import type { Note } from './report/report';
import type { Holdings } from './resources/holdings';
import type { HandlerTasks } from './tasks/handler-tasks';
import type { ProgramTasks } from './tasks/program-tasks';
import type { Uninitialised } from './uninitialised/uninitialised';

/**
 * All checks share this context: the system, the records of what the program has, and the findings.
 */
export interface CheckContext {
  readonly os: Os;
  readonly options: CheckOptions;
  readonly run: ProgramRun;
  readonly commands: CommandLog;
  readonly findings: Findings;
  readonly backtraces: Backtraces;
  readonly programTasks: ProgramTasks;
  readonly handlerTasks: HandlerTasks;
  readonly mungwall: Mungwall;
  readonly innerBlocks: InnerBlocks;
  readonly holdings: Holdings;
  readonly uninitialised: Uninitialised;
}

/**
 * A check looks for one family of faults. Its constructor subscribes to events, and it gives what
 * it sees to `context.findings`. Checkpoints hold each of its fields that is a Cell or a Table.
 */
export abstract class Check {
  constructor(protected readonly context: CheckContext) {}

  /** Returns the faults that show only at the moment when the program returns. */
  auditExit?(start: Start): Evidence[];

  /** Returns notes for a run that ends in this way now. It must change nothing. */
  notes?(start: Start, ending: Ending, cause?: Evidence): Note[];

  /** Forgets the last program, since another is to run in the same system. */
  forgetRun?(): void;
}
