/** A storage holds a volume's files. DOS checks names, types and locks before it calls one. */
import type { Stateful } from '../../../../machine/checkpoint';

/** A path has the names from the root down, spelled as the storage reported them. */
export type Path = readonly string[];

/** This limit also ends the loops that the host's links can form. */
export const MAX_PATH_DEPTH = 64;

/** No folder can be mounted under these names. */
export const RESERVED_NAMES = ['RAM', 'Ram Disk', 'NIL', 'CON', 'RAW', 'CONSOLE', 'PROGDIR'];

export interface Attributes {
  /** These are FIBF_ bits. */
  readonly protection: number;
  /** The date is in fiftieths of a second since 1978. */
  readonly date: number;
  readonly comment: string;
}

export interface Entry extends Attributes {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly size: number;
  // Only a disk has these.
  /** These are the number of its header block, and how many data blocks it has. */
  readonly key?: number;
  readonly blocks?: number;
  /** The user is in the upper word, and the group in the lower. */
  readonly owner?: number;
  readonly link?: Link;
}

export type Link =
  | { readonly kind: 'hard'; readonly path: Path }
  | { readonly kind: 'soft'; readonly target: string };

/** This is what Info says of a disk. */
export interface Usage {
  readonly blocks: number;
  readonly used: number;
  readonly blockSize: number;
  readonly dosType: number;
  readonly unit: number;
}

/** Each method throws a DosError when it fails. */
export interface Storage {
  /** The last name may be in any letter case. The root has an empty name. */
  find(path: Path): Entry | null;
  /** Returns the names in a directory, in any order. */
  list(path: Path): string[];
  read(path: Path, position: number, length: number): Uint8Array;
  write(path: Path, position: number, bytes: Uint8Array, date: number): void;
  resize(path: Path, size: number, date: number): void;
  create(path: Path, isDirectory: boolean, date: number): void;
  remove(path: Path): void;
  rename(from: Path, to: Path): void;
  setAttributes(path: Path, attributes: Partial<Attributes>): void;
  /** Checkpoints hold this, if the storage can go back in time. */
  readonly state?: Stateful<unknown>;
  /** Returns the files that it holds in memory only, which are lost with the machine. */
  unsaved?(): Path[];
  /**
   * Lets a new command see what has changed outside. A replay passes the same `occasion` object
   * again.
   */
  refresh?(occasion: object): void;
  /** Shows what the next command will see after its `refresh`. Reading that changes nothing here. */
  preview?(): ReadableStorage;
  usage?(): Usage;
  /** A file is open, and will be asked for by this very array. It is only a hint for speed. */
  hold?(path: Path): void;
  release?(path: Path): void;
  /** Returns the protection bits of a held file, if they are known without a lookup. */
  knownProtection?(path: Path): number | undefined;
}

export type ReadableStorage = Pick<
  Storage,
  'find' | 'list' | 'read' | 'state' | 'refresh' | 'preview'
>;

export interface Volume {
  readonly name: string;
  /** This is the name of its drive, if it goes by that too. */
  readonly device?: string;
  readonly storage: Storage;
  readonly isReadOnly?: boolean;
}

/** AmigaDOS names are blind to case, in all of Latin-1. */
export function foldCase(name: string): string {
  if (!/[\x80-\uffff]/.test(name)) return name.toUpperCase();
  return name.replace(/[a-z\xe0-\xf6\xf8-\xfe]+/g, (letters) => letters.toUpperCase());
}

export function sameName(a: string, b: string): boolean {
  return a.length === b.length && foldCase(a) === foldCase(b);
}

export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((name, depth) => name === path[depth]);
}
