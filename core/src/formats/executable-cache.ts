import { sameBytes } from '../abi/memory';
import type { Executable } from './executable';

export const MAX_FILES = 32;
/** The latest file is kept whatever its size. */
export const MAX_BYTES = 8 * 1024 * 1024;

interface Parsed<T> {
  readonly bytes: Uint8Array;
  readonly executable: T;
}

/**
 * Lets the loads of one file share its debug data. Backtraces keep that alive long after the code
 * is unloaded, so a program that runs a command in a loop would soon fill the host's memory.
 */
export class ExecutableCache<T extends Executable = Executable> {
  /** The most recently used file comes first. */
  private recent: Parsed<T>[] = [];

  constructor(private readonly read: (bytes: Uint8Array) => T) {}

  /** The bytes must not be changed afterwards. */
  parse(bytes: Uint8Array): T {
    const known = this.recent.find((each) => sameBytes(each.bytes, bytes));
    const parsed = known ?? { bytes, executable: this.read(bytes) };
    let total = 0;
    this.recent = [parsed, ...this.recent.filter((each) => each !== parsed)]
      .slice(0, MAX_FILES)
      .filter((each) => (total += each.bytes.length) <= MAX_BYTES || each === parsed);
    return parsed.executable;
  }
}
