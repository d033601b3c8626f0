/**
 * The vocabulary in which a declaration states the rules of its autodoc. A rule only reads, and its
 * views of guest memory are unchecked. `checks/usage` applies the rules and reports what they find.
 */
import type { ExecBase } from '../exec/execbase';
import type { IORequest } from '../exec/io';
import type { Library } from '../exec/libraries';
import type { Task } from '../exec/tasks';
import type { Memory } from '../memory';
import type { ResourceKind } from '../resource-kind';

/** This says how a call breaks a rule. */
export interface Breach {
  /** A `questionable-call` is a note, and the others are findings. */
  readonly kind:
    | 'bad-argument'
    | 'unbalanced-release'
    | 'use-after-close'
    | 'illegal-context'
    | 'freed-in-use'
    | 'questionable-call';
  /** This ends a sentence that begins with the function's name. */
  readonly text: string;
  /** With `request fails`, the call is ignored and the I/O request in A1 ends with an error. */
  readonly then: 'goes on' | 'ignored' | 'request fails';
  /** These are the addresses of what it is about. A later fault about one of them is a repeat. */
  readonly subjects: readonly number[];
}

/** A rule sees this of the system, besides the arguments. */
export interface CallSite {
  readonly exec: ExecBase;
  /** This is the base of the function's own library. */
  readonly base: Library;
  readonly isInterrupt: boolean;
  /** The ROM has made the call, as DoIO calls BeginIO. */
  readonly isFromRom: boolean;
  /** These are the program's own tasks. */
  readonly tasks: readonly Task[];
  isFreed(address: number): boolean;
  /** Names the function that allocated the block at an address, and says if the program called it. */
  blockAt(address: number): { readonly allocator: string; readonly isProgram: boolean } | undefined;
  /** It is false only if the program's own code makes the call, and does not hold the resource. */
  mayRelease(kind: ResourceKind, handle: number): boolean;
  /** Says whether the calling code has an open of the library to close, and gives its name. */
  opensOf(library: Library): { readonly state: OpenState; readonly name: string };
  /** Says whether a request, or the one that it was copied from, has a device open. */
  stateOf(request: IORequest, purpose: 'use' | 'close'): OpenState;
}

export type OpenState = 'open' | 'closed' | 'never opened';

/** A rule may leave out the last arguments, so that one serves many functions. */
export type Rule<Args extends unknown[] = []> = {
  // Only a method's parameters are compared loosely enough for a table of mixed declarations.
  check(call: CallSite, ...args: Args): Breach | null;
}['check'];

/** This is one way in which the system goes on using memory after the call that gave it. */
export interface Use {
  /** Checkpoints hold only this. It ends a sentence that begins "FreeMem freed". */
  readonly what: string;
  /** A finding shows that call under this label. */
  readonly label: string;
  /** This is asked as the memory at `address` is freed. */
  lasts(exec: ExecBase, address: number, holder: number): boolean;
}

const uses = new Map<string, Use>();

export function declareUse(use: Use): Use {
  if (uses.has(use.what)) throw new Error(`Two uses are declared of ${use.what}`);
  uses.set(use.what, use);
  return use;
}

export function useOf(what: string): Use {
  return uses.get(what) as Use;
}

/** Records a use of an address. `holder` is the address of what uses it, such as a port. */
export interface Keep {
  (use: Use, address: number, holder?: number): void;
  /** This is for arguments that are plain addresses, such as tag lists. */
  readonly memory: Memory;
}

type BreachMaker = (text: string, ...subjects: number[]) => Breach;

function maker(kind: Breach['kind'], then: Breach['then']): BreachMaker {
  return (text, ...subjects) => ({ kind, text, then, subjects });
}

export const badArgument = maker('bad-argument', 'goes on');
/** To carry out such a call would damage the system. */
export const harmfulArgument = maker('bad-argument', 'ignored');
export const unbalanced = maker('unbalanced-release', 'ignored');
export const usedAfterClose = maker('use-after-close', 'goes on');
export const illegalContext = maker('illegal-context', 'goes on');
export const freedInUse = maker('freed-in-use', 'goes on');
/** The autodoc forbids it, but it does no harm or makes the call fail in a documented way. */
export const questionable = maker('questionable-call', 'goes on');

export function ignored(breach: Breach): Breach {
  return { ...breach, then: 'ignored' };
}
