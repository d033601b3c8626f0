/**
 * Finds a host folder's names in any letter case. That means reading all of them, and each new file
 * is looked for first, so filling a folder would take quadratic time if nothing were remembered.
 */
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { foldCase } from '../os/dos/handlers/storage/storage';

/** A smaller folder is read each time. */
export const MANY_NAMES = 100;
export const MAX_FOLDERS = 16;
/**
 * An index expires after this many milliseconds, since a folder's date can be too coarse to show a
 * change.
 */
export const MAX_AGE = 1000;

interface Index {
  readonly spellings: Map<string, Set<string>>;
  readonly readAt: number;
  stamp: string;
}

function keyOf(name: string): string {
  return foldCase(name.normalize('NFC'));
}

function add({ spellings }: Index, name: string): void {
  const key = keyOf(name);
  spellings.set(key, (spellings.get(key) ?? new Set<string>()).add(name));
}

function stampOf(folder: string): string {
  const { ino, mtimeMs, ctimeMs } = statSync(folder);
  return `${ino} ${mtimeMs} ${ctimeMs}`;
}

/**
 * A machine's volumes share one instance, since they may overlap. Folders are given by their real
 * paths.
 */
export class FolderNames {
  private readonly indexes = new Map<string, Index>();

  constructor(private readonly read: (folder: string) => string[] = readdirSync) {}

  /** Lists the names that differ from this one at most in case or Unicode form, sorted. */
  spellingsOf(folder: string, name: string): string[] {
    const key = keyOf(name);
    let index = this.currentIndex(folder);
    if (!index) {
      const names = this.read(folder);
      if (names.length < MANY_NAMES) return names.filter((each) => keyOf(each) === key).sort();
      index = this.remember(folder, names);
    }
    return [...(index.spellings.get(key) ?? [])].sort();
  }

  /**
   * Runs an action that removes an entry, makes one, or both, and updates the index. Both are full
   * paths.
   */
  change({ gone, made }: { gone?: string; made?: string }, action: () => void): void {
    const [from, to] = [gone, made].map((entry) => entry && this.currentIndex(dirname(entry)));
    action();
    if (gone && from) {
      from.spellings.get(keyOf(basename(gone)))?.delete(basename(gone));
      from.stamp = stampOf(dirname(gone));
    }
    if (made && to) {
      add(to, basename(made));
      to.stamp = stampOf(dirname(made));
    }
  }

  private currentIndex(folder: string): Index | null {
    const index = this.indexes.get(folder);
    if (!index) return null;
    if (performance.now() - index.readAt < MAX_AGE && index.stamp === stampOf(folder)) return index;
    this.indexes.delete(folder);
    return null;
  }

  private remember(folder: string, names: readonly string[]): Index {
    const index: Index = {
      spellings: new Map(),
      readAt: performance.now(),
      stamp: stampOf(folder),
    };
    for (const name of names) add(index, name);
    const [oldest] = this.indexes.keys();
    if (oldest && this.indexes.size === MAX_FOLDERS) this.indexes.delete(oldest);
    this.indexes.set(folder, index);
    return index;
  }
}
