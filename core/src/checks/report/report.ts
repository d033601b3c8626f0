/** The report, as it is written to JSON. Fields may be added, but never removed or changed. */

export type RunOutcome = 'exited' | 'crashed' | 'deadlock' | 'limit' | 'unimplemented';

export const FINDING_KINDS = [
  'memory-leak',
  'library-leak',
  'device-leak',
  'port-leak',
  'signal-leak',
  'lock-leak',
  'file-leak',
  'resource-leak',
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
  'stack-overflow',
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
  'unimplemented-call',
];

export const NOTE_KINDS = [
  'task-position',
  'memory-held',
  'open-failed',
  'findings-dropped',
  'not-started',
  'interrupted',
  'sweep-incomplete',
] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

/** A field that the executable's debug data does not give is left out. */
export interface StackFrame {
  /** Of the call or of the faulting instruction, never the return address. */
  readonly address: number;
  readonly module?: string;
  readonly hunk?: number;
  readonly offset?: number;
  readonly symbol?: string;
  readonly file?: string;
  readonly line?: number;
}

export interface RelatedStack {
  readonly label: string;
  readonly task: string;
  readonly stack: readonly StackFrame[];
}

/** A call that a sweep made fail. */
export interface FailedCall {
  /** What `--fail` takes to make it fail again. */
  readonly number: number;
  readonly call: string;
  readonly task: string;
  readonly stack: readonly StackFrame[];
}

export interface Finding {
  readonly kind: FindingKind;
  readonly message: string;
  readonly task: string;
  /** Only a `resource-leak` has this. It says what kind of thing leaked. */
  readonly resource?: string;
  /** How many blocks leaked, or how often the fault happened. */
  readonly count: number;
  /** What the program asked for: all the leaked blocks together, or the block that was misused. */
  readonly bytes: number;
  /** Innermost first. */
  readonly stack: readonly StackFrame[];
  readonly related: readonly RelatedStack[];
  /** In a sweep, for a finding that a run without failures does not have. */
  readonly exposedBy?: FailedCall;
}

/** Something that is worth knowing, but may be meant. It has no say in the exit status. */
export interface Note extends Omit<Finding, 'kind' | 'exposedBy'> {
  readonly kind: NoteKind;
}

export type Dropped = Readonly<Partial<Record<FindingKind, number>>>;

export interface Report {
  readonly format: 1;
  readonly program: string;
  readonly outcome: RunOutcome;
  /** Null unless the program exited. */
  readonly returnCode: number | null;
  /** Run by all tasks since the program started. A call to the OS counts as a few. */
  readonly instructions: number;
  /** How many bytes of its stack the program wrote to. */
  readonly peakStack: number;
  readonly findings: readonly Finding[];
  /** How many further findings were silenced. It is there only if suppressions were given. */
  readonly suppressed?: number;
  /** Only a report that an earlier release wrote has no such list. */
  readonly notes?: readonly Note[];
  /** How often each kind went unrecorded for want of room. It is there only if that happened. */
  readonly dropped?: Dropped;
  /** The call that was made to fail in this run. Any of the findings may depend on it. */
  readonly forcedFailure?: FailedCall;
}
