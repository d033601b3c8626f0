/** Describes a value of the guest's for a front end. All of it is plain data. */
import type { StackFrame } from '../../checks/report/report';
import type { Link } from '../views';

/** Names one frame of one task, at whichever moment the machine is at. */
export interface FrameRef {
  /** This is the task's address. Without it, the task is the one that the debugger shows. */
  readonly task?: number;
  /** This counts from the innermost frame of the task's backtrace. Inlined calls count too. */
  readonly index: number;
}

export const SCOPE_KINDS = ['locals', 'statics', 'globals', 'registers'] as const;
/** `locals` begins with the parameters. `statics` are the variables of the frame's source file. */
export type ScopeKind = (typeof SCOPE_KINDS)[number];

/**
 * Says how to find a value again: start at a scope or an expression, and take the child at each
 * index of `path`. It holds no state, so it stays usable as the machine moves.
 */
export interface ValueRef {
  readonly frame: FrameRef;
  readonly root: { readonly scope: ScopeKind } | { readonly expression: string };
  readonly path: readonly number[];
}

export const VALUE_FORMATS = ['natural', 'hex'] as const;
export type ValueFormat = (typeof VALUE_FORMATS)[number];

/** `unreadable` means that there is no memory at the value's address, or that it is a device's. */
export type ValueState =
  'valid' | 'optimised-out' | 'never-written' | 'partly-written' | 'freed' | 'unreadable';

export type ValuePlace =
  | { readonly kind: 'memory'; readonly address: number; readonly length: number }
  | { readonly kind: 'register'; readonly name: string };

/** Says what lies at the address in a pointer. */
export interface PointerTarget {
  /** A BPTR has been converted to an address. */
  readonly address: number;
  /** An example is "8 bytes into a block of 24 bytes from malloc, allocated at list.c:12". */
  readonly description: string | null;
  readonly isFreed: boolean;
  /** The link leads to the block, the code or the bytes. */
  readonly link: Link;
}

export interface ShownValue {
  /** This is the name of a variable or member, an index such as `[3]`, or the expression. */
  readonly name: string;
  readonly ref: ValueRef;
  /** This C expression gives the value in its frame. It is null if none does. */
  readonly expression: string | null;
  readonly type: string;
  /** The text is one line without control characters. It also says what `state` does. */
  readonly text: string;
  readonly state: ValueState;
  readonly childCount: number;
  /** The children are the elements of an array, of which there may be very many. */
  readonly isArray: boolean;
  readonly isParameter: boolean;
  /** This is null for a value that was calculated, or optimised out. */
  readonly place: ValuePlace | null;
  /** This is null unless the value is a pointer other than NULL. */
  readonly target: PointerTarget | null;
}

export interface ShownScope {
  readonly kind: ScopeKind;
  readonly name: string;
  /** The scope's variables are the children of this. */
  readonly ref: ValueRef;
  /** Listing the scope may need all of the debug data, so it should wait until the user asks. */
  readonly isExpensive: boolean;
}

export interface ShownFrame extends StackFrame {
  readonly ref: Required<FrameRef>;
}

export interface ValuePage {
  /** This counts all the children, and not only those of the page. */
  readonly total: number;
  readonly values: readonly ShownValue[];
}

export interface PageQuery {
  readonly start?: number;
  /** A page has at most `MAX_PAGE` values, which is also the default. */
  readonly count?: number;
  readonly format?: ValueFormat;
}

export const MAX_PAGE = 1000;
