/** The report, as it is written to JSON. Fields may be added, but never removed or changed. */

export type RunOutcome = 'exited' | 'crashed' | 'deadlock' | 'limit' | 'unimplemented';

export const FINDING_KINDS = [
  'memory-leak',
  'malloc-leak',
  'library-leak',
  'device-leak',
  'port-leak',
  'signal-leak',
  'lock-leak',
  'file-leak',
  'resource-leak',
  'growth',
  'semaphore-held',
  'unbalanced-forbid',
  'left-installed',
  'io-in-flight',
  'overrun',
  'underrun',
  'use-after-free',
  'double-free',
  'bad-free',
  'wrong-size-free',
  'illegal-access',
  'uninitialised-use',
  'unbalanced-release',
  'use-after-close',
  'bad-argument',
  'handler-fault',
  'illegal-context',
  'freed-in-use',
  'register-clobbered',
  'alert',
  'stack-overflow',
  'stack-smash',
  'crash',
  'deadlock',
  'endless-loop',
  'unimplemented-call',
] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

export const ENDS_THE_RUN: readonly FindingKind[] = [
  'crash',
  'deadlock',
  'endless-loop',
  'stack-overflow',
  'stack-smash',
  'unimplemented-call',
];

export const NOTE_KINDS = [
  'task-position',
  'memory-held',
  'open-failed',
  'questionable-call',
  'newer-function',
  'debug-file-unused',
  'findings-dropped',
  'not-started',
  'interrupted',
  'sweep-incomplete',
  'sweep-skipped',
  'step-failed',
  'still-waiting',
  'explored',
  'explore-incomplete',
  'forbid-broken',
  'not-restored',
  'stack-peak',
  'library-holds',
  'still-reachable',
  'result-unused',
  'c-heap-unchecked',
] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

/** A field that the executable's debug data does not give is left out. */
export interface StackFrame {
  /** This is the address of the call or of the faulting instruction, never the return address. */
  readonly address: number;
  readonly module?: string;
  readonly hunk?: number;
  readonly offset?: number;
  /** The function's name as the executable spells it. */
  readonly symbol?: string;
  /** The function's name as the source spells it, if the symbol is mangled or has a suffix. */
  readonly function?: string;
  readonly file?: string;
  readonly line?: number;
  /** The function was inlined into that of the next frame, which has the same address. */
  readonly inlined?: true;
}

export interface RelatedStack {
  readonly label: string;
  readonly task: string;
  readonly stack: readonly StackFrame[];
}

/** This describes a call that a sweep made fail. */
export interface FailedCall {
  /** `--fail` takes this number to make the call fail again. */
  readonly number: number;
  readonly call: string;
  readonly task: string;
  readonly stack: readonly StackFrame[];
}

/** This is a command that the user's shell carried out. */
export interface ShellCommand {
  /** The programs of a run are numbered from 1. A command that is built in has no number. */
  readonly number?: number;
  /** These are the name and the arguments, after substitution and without redirections. */
  readonly text: string;
  /** A command that was typed has no script and no line. */
  readonly script?: string;
  readonly line?: number;
}

/** This says how one of a script's programs ended. */
export type CommandResult = ShellCommand &
  Pick<Report, 'outcome' | 'returnCode' | 'instructions' | 'peakStack'>;

/** This says what a finding is about in terms of the source, where the debug data has types. */
export interface FindingVariable {
  /** This is a C expression, such as `node->next`. It is left out if several could be meant. */
  readonly name?: string;
  readonly type?: string;
  /** This is a phrase such as "reads node->next, through node (struct Node *)". */
  readonly description: string;
}

export interface Finding {
  readonly kind: FindingKind;
  readonly message: string;
  readonly task: string;
  /** This says what kind of thing leaked or grows, unless that is plain memory. */
  readonly resource?: string;
  /** This says how many blocks leaked, or how often the fault happened. */
  readonly count: number;
  /**
   * This is the requested size of all the leaked blocks together, or the block that was misused.
   */
  readonly bytes: number;
  /** The innermost frame comes first. */
  readonly stack: readonly StackFrame[];
  readonly related: readonly RelatedStack[];
  readonly variable?: FindingVariable;
  /** A sweep sets this on a finding that the run without failures does not have. */
  readonly exposedBy?: FailedCall;
  /** `explore` sets this to the step that led to the finding, as an events file would have it. */
  readonly action?: string;
  /** In the report on a shell or a script, this is the command that the finding belongs to. */
  readonly command?: ShellCommand;
}

/** A note is worth knowing, but may be meant. It has no say in the exit status. */
export interface Note extends Omit<Finding, 'kind' | 'variable' | 'exposedBy' | 'action'> {
  readonly kind: NoteKind;
}

export type Dropped = Readonly<Partial<Record<FindingKind, number>>>;

export interface Report {
  readonly format: 1;
  readonly program: string;
  readonly outcome: RunOutcome;
  /** This is null unless the program exited. */
  readonly returnCode: number | null;
  /**
   * This counts the instructions of all tasks since the program started. A call to the OS counts as
   * a few.
   */
  readonly instructions: number;
  /** This says how many bytes of its stack the program wrote to. */
  readonly peakStack: number;
  readonly findings: readonly Finding[];
  /**
   * This says how many further findings were silenced. It is there only if suppressions were given.
   */
  readonly suppressed?: number;
  /** Only a report that an earlier release wrote has no such list. */
  readonly notes?: readonly Note[];
  /**
   * This counts the findings of each kind that were over the limit. It is there only if any were.
   */
  readonly dropped?: Dropped;
  /** This call was made to fail in this run. Any of the findings may depend on it. */
  readonly forcedFailure?: FailedCall;
  /** Only the report on a shell or a script has this list of the programs that it ran. */
  readonly commands?: readonly CommandResult[];
}
