/** What the views hold. All of it is plain data that can cross a message port. */
import type { StackFrame } from '../checks/report/report';
import type { ActionRequest } from '../os/actions/actions';
import type { MemorySample } from '../record/memory-history';
import type { Inspected } from './inspected';
import type { RunResults } from './run-results';

/** Something that the inspector can show. */
export type Subject =
  | { readonly kind: 'struct'; readonly type: string; readonly address: number }
  | { readonly kind: 'block' | 'inner-block'; readonly address: number }
  | { readonly kind: 'call' | 'function'; readonly index: number }
  | { readonly kind: 'drive' | 'finding' | 'leak-site' | 'leak-watch'; readonly index: number };

/** Where a pointer leads. Code and bytes have views of their own. */
export type Link =
  | Subject
  | { readonly kind: 'code'; readonly address: number }
  | { readonly kind: 'bytes'; readonly address: number };

export interface Row {
  /** Null if there is no more to say than the row does. */
  readonly subject: Subject | null;
  /** It is about something that has not happened yet, in a run that has been taken back. */
  readonly isLater?: boolean;
}

/** An array, or a long table that makes each row when it is asked for. */
export interface Rows<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

export interface Listing<T, All extends Rows<T> = readonly T[]> {
  readonly rows: All;
  /** Why the rows may be incomplete, such as a list that the guest has made circular. */
  readonly problem: string | null;
  /** The table has done its own filtering and sorting. */
  readonly isArranged?: boolean;
  /** The work took too long to do at once. There will be more rows when it is asked again. */
  readonly isUnfinished?: boolean;
  /** Something that the user should know about the rows. */
  readonly note?: string;
  /** The index of the row at the present, in a table that also lists what is yet to happen. */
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
  /** Null if its free list is broken. */
  readonly largest: number | null;
  readonly chunks: number;
  /** The share of the free memory that is not in the largest chunk. */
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
  /** How many embedded structs it lies in. */
  readonly depth: number;
  readonly link: Link | null;
}

export interface ShownStack {
  readonly label: string;
  readonly frames: readonly StackFrame[];
  /** The position at which its innermost instruction is about to run, if that is known. */
  readonly position?: number;
  /** The lines around one of its frames, and the number of the first of them. */
  readonly source?: {
    readonly frame: number;
    readonly first: number;
    readonly lines: readonly string[];
  };
}

/** A button in the inspector. */
export interface Action {
  readonly label: string;
  /** What it does to the system, such as "Calls CloseLibrary once". */
  readonly effect: string;
  readonly request: ActionRequest;
  /** The user chooses the action's value, starting from the one that it has. */
  readonly input?: 'priority' | 'signals';
}

/** Facts, or related things, under a heading. */
export interface Section {
  readonly title: string;
  readonly fields: readonly Field[];
}

export interface Inspection {
  readonly title: string;
  readonly summary: string;
  /** Where it lies in guest memory, if it does. */
  readonly address?: number;
  /** The number of the sweep's failure that exposed it, which can be replayed. */
  readonly failure?: number;
  /** The lines of a suppressions file that would silence it, the narrowest first. */
  readonly suppressions?: readonly string[];
  /** The place of a breakpoint that would stop at its like. */
  readonly breakAt?: string;
  readonly actions?: readonly Action[];
  readonly stacks?: readonly ShownStack[];
  readonly sections?: readonly Section[];
}
