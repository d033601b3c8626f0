import { closeSync, openSync } from 'node:fs';
import type { Path } from '../os/dos/handlers/storage/storage';

/**
 * A host may allow a process only 256 descriptors. Files beyond this many are opened at each use.
 */
export const MAX_DESCRIPTORS = 32;

type Flags = 'r' | 'r+';

interface Open<File> {
  readonly file: File;
  readonly descriptor: number;
  readonly flags: Flags;
}

/**
 * Keeps the files that a guest has open, open on the host. Walking a path and checking each link in
 * it takes many times as long as a small Read or Write.
 */
export class Descriptors<File extends { readonly target: string }> {
  private readonly held = new WeakSet<Path>();
  private readonly open = new Map<Path, Open<File>>();

  constructor(private readonly locate: (path: Path) => File) {}

  /** The file is opened at its first use. */
  hold(path: Path): void {
    this.held.add(path);
  }

  release(path: Path): void {
    this.held.delete(path);
    this.close(path);
  }

  openAs(path: Path): Open<File> | undefined {
    return this.open.get(path);
  }

  use<T>(path: Path, flags: Flags, work: (descriptor: number) => T): T {
    const known = this.open.get(path);
    if (known && (known.flags === 'r+' || flags === 'r')) return work(known.descriptor);
    this.close(path);
    const file = this.locate(path);
    const descriptor = openSync(file.target, flags);
    const isKept = this.held.has(path) && this.open.size < MAX_DESCRIPTORS;
    if (isKept) this.open.set(path, { file, descriptor, flags });
    try {
      return work(descriptor);
    } finally {
      if (!isKept) closeSync(descriptor);
    }
  }

  /**
   * Closes all descriptors, for when paths may come to mean other files. Held files are opened
   * again.
   */
  closeAll(): void {
    for (const path of this.open.keys()) this.close(path);
  }

  private close(path: Path): void {
    const known = this.open.get(path);
    this.open.delete(path);
    if (known) closeSync(known.descriptor);
  }
}
