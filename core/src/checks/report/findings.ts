import type { AccessFault } from '../../machine/address-space';
import { AddressTable } from '../../machine/address-table';
import { Cell, Table } from '../../machine/checkpoint';
import { Emitter } from '../../machine/events';
import type { StateRegistry } from '../../machine/state-registry';
import { type Backtrace, identityOf, resolve } from '../backtraces';
import type { Block } from '../heap/blocks';
import type { Source } from '../uninitialised/sources';
import {
  ENDS_THE_RUN,
  type Finding,
  type FindingKind,
  type FindingVariable,
  type Report,
  type ShellCommand,
} from './report';
import { isSuppressed, type Suppression } from './suppressions';

/**
 * Random code can fault in endless ways. Each kind has its own limit, so none crowds out another.
 */
export const MAX_FINDINGS_OF_A_KIND = 10_000;

/**
 * One mistake is one finding. A copy that runs off its block goes on into the next one's wall, and
 * a function that is given a freed list follows its links. At one stack, those count as repeats.
 */
const CAUSES: readonly FindingKind[] = ['overrun', 'underrun', 'use-after-free'];
const EFFECTS: readonly FindingKind[] = [...CAUSES, 'illegal-access'];
const USES_OF_FREED: readonly FindingKind[] = ['use-after-free', 'double-free'];

export interface Evidence {
  readonly kind: FindingKind;
  readonly message: string;
  readonly where: Backtrace;
  readonly resource?: string;
  readonly count?: number;
  readonly bytes?: number;
  /** This is the address of the memory concerned, or of the first block of a leak. */
  readonly address?: number;
  /**
   * This is the number of the instruction that `where` is about, if that is not the present one.
   */
  readonly when?: number;
  readonly related?: readonly (readonly [label: string, where: Backtrace, when?: number])[];
  /** Later faults that follow from one of these addresses are repeats of this finding. */
  readonly explains?: readonly number[];
  /** If an earlier finding explains one of these addresses, this is a repeat of that. */
  readonly follows?: readonly number[];
  /** The call was ignored, and may have been the one to wake a task. A deadlock is then a repeat. */
  readonly mayStall?: boolean;
  /** These three let the `VariableNamer` find the variable. */
  readonly block?: Block;
  readonly access?: AccessFault;
  readonly undefinedBits?: { readonly origin: number; readonly source: Source };
  /** A fault that is reported long after it happened has had its variable named by then. */
  readonly variable?: FindingVariable;
}

/** Puts a fault in terms of the source. That needs the debugger's queries, so the system supplies it. */
export interface VariableNamer {
  /** This is called only for a new finding, and never for a repeat. */
  ofFinding(evidence: Evidence): FindingVariable | undefined;
  /** Names the array from which a write at `address` has come to the return address in `slot`. */
  ofOverflow(slot: number, address: number): FindingVariable | undefined;
}

/**
 * A front end uses these instruction numbers and this address to go back to a finding and show its
 * bytes. They are not in the report.
 */
export interface Moments {
  readonly reported: number;
  readonly happened: number;
  readonly related: readonly (number | null)[];
  readonly address?: number;
}

interface Explanation {
  readonly kind: FindingKind;
  readonly key: string;
}

function canFollow(effect: FindingKind, cause: FindingKind): boolean {
  if (USES_OF_FREED.includes(effect)) return cause === 'freed-in-use';
  // A busy request explains why its port is in use, but not why it is still busy at the exit.
  return cause !== 'io-in-flight' || effect === 'freed-in-use';
}

export function resolveRelated(related: Evidence['related'] = []): Finding['related'] {
  return related.map(([label, trace]) => ({ label, task: trace.task, stack: resolve(trace) }));
}

function addTo(counts: Map<FindingKind, number>, kind: FindingKind, change: number): void {
  counts.set(kind, (counts.get(kind) ?? 0) + change);
}

/**
 * Holds the findings in order of their first occurrence. Those of one kind with one stack are
 * merged.
 */
export class Findings extends Table<string, Finding> {
  /** This has the moments of each finding's first occurrence, under the same key. */
  readonly moments = new Table<string, Moments>();
  /** Each may report the earlier cause of a fault in its place, and then returns true. */
  readonly explainers: ((evidence: Evidence) => boolean)[] = [];
  now: () => number = () => 0;
  namer: VariableNamer | null = null;
  /** In a script, each command has findings of its own. */
  command: () => ShellCommand | undefined = () => undefined;
  /** The version changes with each report, even a repeat. It is for caches, and is not state. */
  version = 0;
  /** `found` is emitted for each finding that is neither a repeat nor suppressed. */
  readonly events = new Emitter<{ found: Finding }>();
  /** Suppressed findings are kept apart, and do not count towards the limit on the others. */
  readonly suppressed = new Table<string, Finding>();
  private readonly shownCounts = new Table<FindingKind, number>();
  private readonly suppressedCounts = new Table<FindingKind, number>();
  /** Nothing is remembered of what is dropped, so a repeat of it counts again. */
  private readonly dropped = new Table<FindingKind, number>();
  /** This is the number of the last instruction whose further faults are ignored. */
  private readonly explained = new Cell(-1);
  private readonly lastFault = new Cell(-1);
  /** This has the finding that explains each address. */
  private readonly explanations = new AddressTable<Explanation>();
  private readonly causeOfStall = new Cell<Explanation | null>(null);

  constructor(
    state: StateRegistry,
    private readonly suppressions?: readonly Suppression[],
  ) {
    super();
    state.add(this);
    state.addFieldsOf(this);
  }

  get forReport(): Pick<Report, 'findings' | 'suppressed' | 'dropped'> {
    return {
      findings: [...this.values()],
      ...(this.suppressions && { suppressed: this.suppressed.size }),
      ...(this.dropped.size > 0 && { dropped: Object.fromEntries(this.dropped) }),
    };
  }

  /** Lists the shown and the suppressed findings together, in order of their first occurrence. */
  get all(): Finding[] {
    return [...this.moments.keys()].flatMap(
      (key) => this.get(key) ?? this.suppressed.get(key) ?? [],
    );
  }

  override clear(): void {
    super.clear();
    const { moments, suppressed, shownCounts, suppressedCounts, dropped } = this;
    for (const table of [moments, suppressed, shownCounts, suppressedCounts, dropped])
      table.clear();
    this.explanations.clear();
    this.causeOfStall.value = null;
  }

  /** The range holds something new, so a fault about it is no longer a repeat. */
  forgetExplanations(address: number, length = 1): void {
    if (this.explanations.size === 0) return;
    for (const each of this.explanations.keysWithin(address, length))
      this.explanations.delete(each);
  }

  /** Counts one more occurrence of a finding, and returns false if there is none to repeat. */
  repeat(kind: FindingKind, where: Backtrace): boolean {
    const key = `${kind} ${this.keyOf(where)}`;
    const earlier = this.get(key);
    this.version++;
    if (earlier) this.set(key, { ...earlier, count: earlier.count + 1 });
    return this.isKnown(key);
  }

  /** Says whether a fault has been reported for the instruction in progress. */
  get hasFaultNow(): boolean {
    return this.lastFault.value === this.now();
  }

  /** Whatever else the instruction in progress does wrong follows from what was just reported. */
  ignoreConsequences(): void {
    this.explained.value = this.now();
  }

  report(evidence: Evidence): void {
    if (this.explainers.some((explains) => explains(evidence))) return;
    const { kind, message, where, when, address, count = 1, bytes = 0, related = [] } = evidence;
    this.version++;
    if (this.explained.value === this.now() && !ENDS_THE_RUN.includes(kind)) return;
    this.lastFault.value = this.now();
    const stackKey = this.keyOf(where);
    const cause = EFFECTS.includes(kind)
      ? CAUSES.find((each) => this.isKnown(`${each} ${stackKey}`))
      : undefined;
    const origin = this.explanationOf(evidence) ?? { kind, key: `${cause ?? kind} ${stackKey}` };
    const { key } = origin;
    if (evidence.mayStall) this.causeOfStall.value = origin;
    for (const each of evidence.explains ?? []) if (each) this.explanations.set(each, origin);
    // A function may look into what it frees before it finds that to be free already.
    if (kind === 'double-free' && this.delete(`use-after-free ${stackKey}`))
      addTo(this.shownCounts, 'use-after-free', -1);
    if (this.suppressed.has(key)) return;
    const earlier = this.get(key);
    if (earlier) {
      this.set(key, { ...earlier, count: earlier.count + count });
      return;
    }
    const stack = resolve(where);
    const isShown = !isSuppressed({ kind, stack }, this.suppressions ?? []);
    const counts = isShown ? this.shownCounts : this.suppressedCounts;
    if ((counts.get(kind) ?? 0) >= MAX_FINDINGS_OF_A_KIND) {
      if (isShown) addTo(this.dropped, kind, 1);
      return;
    }
    addTo(counts, kind, 1);
    this.moments.set(key, {
      reported: this.now(),
      happened: when ?? this.now(),
      related: related.map(([, , then]) => then ?? null),
      address,
    });
    const command = this.command();
    const variable = evidence.variable ?? this.namer?.ofFinding(evidence);
    const finding = {
      kind,
      message,
      task: where.task,
      ...(evidence.resource && { resource: evidence.resource }),
      count,
      bytes,
      stack,
      related: resolveRelated(related),
      ...(variable && { variable }),
      ...(command && { command }),
    };
    (isShown ? this : this.suppressed).set(key, finding);
    if (isShown) this.events.emit('found', finding);
  }

  /** Returns the finding that a fault follows from. */
  private explanationOf({ kind, address, follows = [] }: Evidence): Explanation | null {
    const candidates = [
      USES_OF_FREED.includes(kind) ? this.explanations.get(address ?? 0) : null,
      ...follows.map((each) => this.explanations.get(each)),
      kind === 'deadlock' ? this.causeOfStall.value : null,
    ];
    // What ends the run cannot be suppressed, so it is no repeat of a suppressed finding.
    const stands = (key: string): boolean =>
      ENDS_THE_RUN.includes(kind) ? this.has(key) : this.isKnown(key);
    return (
      candidates.find((each) => each && stands(each.key) && canFollow(kind, each.kind)) ?? null
    );
  }

  private keyOf(where: Backtrace): string {
    const command = this.command();
    return command ? `${command.number ?? command.text} ${identityOf(where)}` : identityOf(where);
  }

  private isKnown(key: string): boolean {
    return this.has(key) || this.suppressed.has(key);
  }
}

/**
 * Returns a key that is equal for the same fault in two runs, though the program may be loaded
 * elsewhere in each.
 */
export function identityAcrossRuns({ kind, stack }: Finding): string {
  return JSON.stringify([
    kind,
    stack.map(({ module, hunk, offset, file, line }) =>
      file ? [module, file, line] : [module, hunk, offset],
    ),
  ]);
}
