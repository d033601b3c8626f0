import { sameBytes } from '../../../../abi/memory';
import { Cell } from '../../../../machine/checkpoint';
import { KIB, MIB } from '../../../../machine/configuration';
import { DosError } from '../../dos-error';
import type { Entry, Path, ReadableStorage } from './storage';

export const REMEMBERED_BYTES = 128 * MIB;
const BLOCK_SIZE = 64 * KIB;
/**
 * Each answer and name counts as this many bytes, so that looking for missing files has a cost too.
 */
const ANSWER_COST = 256;
const NAME_COST = 64;

/** The folders of one boot share this many bytes for what they remember. */
export interface ByteBudget {
  bytes: number;
}

/**
 * Gives the same answer whenever it is asked the same thing, so that a replay sees a folder as the
 * run did, whatever has happened to it since. Once its budget is spent, it stores nothing new.
 */
export class RememberedStorage implements ReadableStorage {
  /**
   * This numbers the current snapshot of the folder. The answers of all snapshots outlive a
   * restore.
   */
  readonly state = new Cell(0);
  private readonly snapshots = new WeakMap<object, number>();
  private lastSnapshot = 0;
  private readonly answers = new Map<string, unknown>();
  /** A block that has not changed since the snapshot before is stored only once. */
  private readonly latestBlocks = new Map<string, Uint8Array>();

  constructor(
    private readonly base: ReadableStorage,
    private readonly budget: ByteBudget,
  ) {}

  refresh(occasion: object): void {
    this.state.value = this.snapshots.get(occasion) ?? ++this.lastSnapshot;
    this.snapshots.set(occasion, this.state.value);
  }

  preview(): ReadableStorage {
    return this.base;
  }

  find(path: Path): Entry | null {
    return this.answer(`find:${path.join('/')}`, () => this.base.find(path));
  }

  list(path: Path): string[] {
    return this.answer(`list:${path.join('/')}`, () => {
      const names = this.base.list(path);
      this.budget.bytes -= names.length * NAME_COST;
      return names;
    }).slice();
  }

  read(path: Path, position: number, length: number): Uint8Array {
    const size = this.find(path)?.size ?? 0;
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
    for (let done = 0; done < bytes.length;) {
      const start = (position + done) % BLOCK_SIZE;
      const part = this.block(path, position + done - start).subarray(start);
      // The file has shrunk since its size was asked for.
      if (part.length === 0) return bytes.subarray(0, done);
      bytes.set(part.subarray(0, bytes.length - done), done);
      done += part.length;
    }
    return bytes;
  }

  private block(path: Path, position: number): Uint8Array {
    const question = `${position}:${path.join('/')}`;
    return this.answer(question, () => {
      const block = this.base.read(path, position, BLOCK_SIZE);
      if (this.budget.bytes <= 0) return block;
      const earlier = this.latestBlocks.get(question);
      if (earlier && sameBytes(earlier, block)) return earlier;
      this.latestBlocks.set(question, block);
      this.budget.bytes -= block.length;
      return block;
    });
  }

  /** A failure is an answer like any other. */
  private answer<T>(question: string, ask: () => T): T {
    const key = `${this.state.value}:${question}`;
    let answer = this.answers.get(key);
    if (answer === undefined) {
      const hadBudget = this.budget.bytes > 0;
      try {
        answer = ask();
      } catch (error) {
        if (!(error instanceof DosError)) throw error;
        answer = error;
      }
      if (hadBudget) this.answers.set(key, answer);
      this.budget.bytes -= ANSWER_COST + key.length;
    }
    if (answer instanceof DosError) throw answer;
    return answer as T;
  }
}
