import { countWhile } from '../../formats/search';
import { MIB } from '../../machine/configuration';
import type { Os } from '../../os/kernel/os';
import type { Recording } from '../recording';
import { Chunk, CHUNK_CALLS, newWorkspace } from './chunk';
import type { CallPlan } from './plan';
import {
  type Arguments,
  type CallSink,
  type Origin,
  type Source,
  STATUS,
  type TracedCall,
} from './traced-call';

/** Past this size, the oldest calls are dropped. */
export const TRACE_BUDGET = 48 * MIB;

/** Holds the calls numbered from `first` up to `limit`, including those of the recorded future. */
export class CallLog implements CallSink {
  first = 0;
  limit = 0;
  /** The version changes when calls are discarded from the end of the log. */
  version = 0;
  private chunks: Chunk[] = [];
  /** These are the size of each chunk but the last, and their sum. */
  private sizes: number[] = [];
  private bytes = 0;
  private workspace: Int32Array | null = null;

  constructor(
    private readonly os: Os,
    private readonly recording: Pick<Recording, 'isNew'>,
    private readonly budget = TRACE_BUDGET,
  ) {}

  begin(number: number, source: Source, depth: number, given?: Arguments): void {
    if (!this.recording.isNew) return;
    if (number !== this.limit) this.cutAt(number);
    const row = this.rowOf(this.limit++);
    if (row === 0) this.addChunk();
    this.chunks[this.chunks.length - 1]?.begin(row, this.os, source, depth, given);
  }

  end(number: number, status: number, result: number, detail: number): void {
    if (!this.has(number)) return;
    const when = this.os.cpu.instructions;
    this.chunkOf(number).end(this.rowOf(number), when, status, result, detail);
  }

  /** Forgets all but the first `count` calls of the run, and how those that are `open` ended. */
  truncate(count: number, open: readonly number[]): void {
    this.cutAt(count);
    for (const number of open) this.end(number, STATUS.open, 0, 0);
  }

  has(number: number): boolean {
    return number >= this.first && number < this.limit;
  }

  /** Returns the number of the first call in the log that began after this many instructions. */
  firstAfter(position: number): number {
    const { first } = this;
    const began = (number: number): number => this.chunkOf(number).began(this.rowOf(number));
    return first + countWhile(this.limit - first, (index) => began(first + index) <= position);
  }

  // This method and the next three take the number of a call that the log has.

  call(number: number): TracedCall {
    return this.chunkOf(number).unpack(this.rowOf(number));
  }

  plan(number: number): CallPlan {
    return this.chunkOf(number).source(this.rowOf(number)).plan;
  }

  origin(number: number): Origin {
    return this.chunkOf(number).source(this.rowOf(number)).origin;
  }

  status(number: number): number {
    return this.chunkOf(number).status(this.rowOf(number));
  }

  private chunkOf(number: number): Chunk {
    return this.chunks[((number - this.first) / CHUNK_CALLS) | 0] as Chunk;
  }

  private rowOf(number: number): number {
    return (number - this.first) & (CHUNK_CALLS - 1);
  }

  private addChunk(): void {
    const full = this.chunks.at(-1);
    if (full) {
      full.seal();
      const { bytes } = full;
      this.sizes.push(bytes);
      this.bytes += bytes;
    }
    this.chunks.push(new Chunk((this.workspace ??= newWorkspace()), this.os.cpu.instructions));
    while (this.bytes > this.budget) {
      this.chunks.shift();
      this.bytes -= this.sizes.shift() ?? 0;
      this.first += CHUNK_CALLS;
    }
  }

  /** Truncates the log so that the next call gets this number. */
  private cutAt(number: number): void {
    if (this.has(number) && this.workspace)
      this.chunkOf(number).cutAt(this.rowOf(number), this.workspace);
    else if (number !== this.limit) this.first = number;
    this.limit = number;
    this.chunks = this.chunks.slice(0, Math.ceil((number - this.first) / CHUNK_CALLS));
    this.sizes = this.sizes.slice(0, Math.max(0, this.chunks.length - 1));
    this.bytes = this.sizes.reduce((sum, size) => sum + size, 0);
    this.version++;
  }
}
