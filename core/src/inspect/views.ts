/** Defines the data of the views. All of it is plain, so it can cross a message port. */
import type { StackFrame } from '../checks/report/report';
import type { ActionRequest } from '../os/actions/actions';
import type { MemorySample } from '../record/memory-history';
import type { Inspected } from './inspected';
import type { RunResults } from './run-results';

/** A subject is something that the inspector can show. */
export type Subject =
  | { readonly kind: 'struct'; readonly type: string; readonly address: number }
  | { readonly kind: 'block' | 'inner-block'; readonly address: number }
  | { readonly kind: 'call' | 'function'; readonly index: number }
  | { readonly kind: 'drive' | 'finding' | 'leak-site' | 'leak-watch'; readonly index: number };

/** A link is the target of a pointer. Code and bytes have views of their own. */
export type Link =
  | Subject
  | { readonly kind: 'code'; readonly address: number }
  | { readonly kind: 'bytes'; readonly address: number };

export interface Row {
  /** The subject is null if the inspector would have nothing to add to the row. */
  readonly subject: Subject | null;
  /** The row is about the recorded future of a machine that has gone back in time. */
  readonly isLater?: boolean;
}

/** Rows are an array, or a long table that makes each row when it is asked for. */
export interface Rows<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

export interface Listing<T, All extends Rows<T> = readonly T[]> {
  readonly rows: All;
  /** This says why the rows may be incomplete, such as a list that the guest has made circular. */
  readonly problem: string | null;
  /** The table has done its own filtering and sorting. */
  readonly isArranged?: boolean;
  /** The work took too long to do at once. The next query will give more rows. */
  readonly isUnfinished?: boolean;
  /** The note is shown to the user with the rows. */
  readonly note?: string;
  /** In a table that includes the recorded future, this is the index of the row at the present. */
  readonly present?: number;
}

export interface RowQuery {
  readonly filter: string;
  readonly scope: Readonly<Record<string, string | number | boolean>>;
  readonly sort: { readonly column: string; readonly descending: boolean } | null;
}

export type TableSource = (
  system: Inspected,
  query: RowQuery,
  results?: RunResults,
) => Listing<Row, Rows<Row>>;

export interface RegionSummary {
  readonly name: string;
  readonly size: number;
  readonly free: number;
  /** This is null if the region's free list is corrupt. */
  readonly largest: number | null;
  readonly chunks: number;
  /** This is the share of the free memory that is not in the largest chunk. */
  readonly fragmentation: number;
}

export interface MemoryOverview {
  readonly regions: readonly RegionSummary[];
  readonly quarantined: number;
  readonly history: readonly MemorySample[];
}

export interface Field {
  readonly name: string;
  readonly value: string;
  /** The field lies inside this many embedded structs. */
  readonly depth: number;
  readonly link: Link | null;
}

export interface ShownStack {
  readonly label: string;
  readonly frames: readonly StackFrame[];
  /** The innermost instruction is about to run at this position, if that is known. */
  readonly position?: number;
  /** These are the source lines around one of the frames, and the number of the first. */
  readonly source?: {
    readonly frame: number;
    readonly first: number;
    readonly lines: readonly string[];
  };
}

/** An action is a button in the inspector. */
export interface Action {
  readonly label: string;
  /** This says what the action does to the system, such as "Calls CloseLibrary once". */
  readonly effect: string;
  readonly request: ActionRequest;
  /** The user enters the request's value, starting from the one that it has. */
  readonly input?: 'priority' | 'signals';
}

/** A section is a list of fields under a heading. */
export interface Section {
  readonly title: string;
  readonly fields: readonly Field[];
}

export interface Inspection {
  readonly title: string;
  readonly summary: string;
  /** This is the subject's address in guest memory, if it has one. */
  readonly address?: number;
  /** This is the number of the sweep's failure that exposed the finding. It can be replayed. */
  readonly failure?: number;
  /** Each of these suppression lines would silence the finding. The narrowest comes first. */
  readonly suppressions?: readonly string[];
  /** This is the location spec for a breakpoint on calls like this one. */
  readonly breakAt?: string;
  /** This is what was on the screen when a finding's fault happened, which was at `position`. */
  readonly screen?: {
    readonly caption: string;
    readonly snapshot: number;
    readonly position: number;
  };
  readonly actions?: readonly Action[];
  readonly stacks?: readonly ShownStack[];
  readonly sections?: readonly Section[];
}
