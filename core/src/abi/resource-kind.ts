/** A resource is something that a program takes from the OS and must give back. */
import type { Memory } from './memory';

export interface LeakedResource {
  readonly memory: Memory;
  readonly handle: number;
  /** It is false if the handle no longer points to allocated memory. */
  readonly exists: boolean;
  /** The module that hands it out may know a name that guest memory does not show. */
  readonly name?: string;
}

export interface ResourceKind {
  /** A noun, such as `window`. */
  readonly name: string;
  /** The kind of finding that a leak gives. By default that is `resource-leak`. */
  readonly finding?: string;
  /** Returns the finding's message, or null if there is no leak after all. */
  readonly describeLeak?: (leaked: LeakedResource) => string | null;
  /**
   * By default, the kernel counts the calls that pass the jump table: the result of a function that
   * `acquires` is a handle, and so is the first argument of one that `releases`.
   *
   * With `block`, the resource is a heap block whose allocator is named after such a function. With
   * `implementation`, the code emits `acquired` and `released` itself, because other functions of
   * the OS call it directly on behalf of their own callers.
   */
  readonly countedBy?: 'block' | 'implementation';
  /** Only the task that took it can give it back. */
  readonly isPersonal?: boolean;
  /** Each task has this many handles of its own, numbered from zero, and they end with it. */
  readonly handlesPerTask?: number;
  /** The handle is an address, and freeing that memory is a proper way to be rid of it. */
  readonly endsWithItsMemory?: boolean;
  /** Returns what it holds in turn. One finding then stands for all of that. */
  readonly partsOf?: (memory: Memory, handle: number) => readonly OwnedResource[];
}

export interface OwnedResource {
  readonly kind: ResourceKind;
  readonly handle: number;
  /** The address of the task that took it. */
  readonly owner: number;
}

const kinds: ResourceKind[] = [];

/** They are in order of name, which does not depend on how a bundler orders source files. */
export const RESOURCE_KINDS: readonly ResourceKind[] = kinds;

export function resourceKind(kind: ResourceKind): ResourceKind {
  if (kinds.some(({ name }) => name === kind.name))
    throw new Error(`Two kinds of resource are named ${kind.name}`);
  kinds.push(kind);
  kinds.sort((a, b) => (a.name < b.name ? -1 : 1));
  return kind;
}

export function resourceKindNamed(name: string): ResourceKind {
  const kind = kinds.find((each) => each.name === name);
  if (!kind) throw new Error(`No kind of resource is named ${name}`);
  return kind;
}
