import type { Os } from '../../os/kernel/os';
import { Pool } from './pool';
import { type Arguments, type Source, STATUS, type TracedCall } from './traced-call';

export const CHUNK_CALLS = 4096;

/**
 * These index the longs of a call's record. The result and its detail take as many longs as the
 * function needs, and the registers and the notes follow.
 */
const [HEAD, BEGAN, DURATION, RESULT] = [0, 1, 2, 3];
const LONGEST_RECORD = 16;
/**
 * From the lowest bit up, the head holds the status, the result's length, the depth and the source.
 */
const [RESULT_SHIFT, DEPTH_SHIFT, SOURCE_SHIFT] = [2, 4, 10];
const STATUS_MASK = (1 << RESULT_SHIFT) - 1;
const RESULT_MASK = (1 << (DEPTH_SHIFT - RESULT_SHIFT)) - 1;
const DEPTH_MASK = (1 << (SOURCE_SHIFT - DEPTH_SHIFT)) - 1;
const NO_NOTE = -1;
/** These are rough sizes in a JavaScript heap. */
const SOURCE_BYTES = 250;
const STRING_BYTES = 40;

/** Makes a buffer that fits any chunk. A full chunk copies itself out, so a log needs only one. */
export function newWorkspace(): Int32Array {
  return new Int32Array(CHUNK_CALLS * LONGEST_RECORD);
}

/** A chunk packs consecutive calls. It owns their strings, which are freed when it is dropped. */
export class Chunk {
  private readonly starts = new Uint16Array(CHUNK_CALLS);
  private used = 0;
  private readonly sources: Source[] = [];
  private readonly notes = new Pool<string>();
  /**
   * This holds counts that do not fit in a long. The long then has the complement of their index.
   */
  private readonly large: number[] = [];

  /** `base` is the number of the instruction in which the first call began. */
  constructor(
    private longs: Int32Array,
    private readonly base: number,
  ) {}

  get bytes(): number {
    const arrays = this.starts.byteLength + this.longs.byteLength;
    const text = this.notes.values.reduce((sum, { length }) => sum + STRING_BYTES + length, 0);
    return arrays + text + this.sources.length * SOURCE_BYTES;
  }

  begin(row: number, os: Os, source: Source, depth: number, given?: Arguments): void {
    const { longs, used: at } = this;
    const { cpu } = os;
    const { plan } = source;
    this.starts[row] = at;
    longs[at + HEAD] =
      (this.list(source) << SOURCE_SHIFT) |
      (Math.min(depth, DEPTH_MASK) << DEPTH_SHIFT) |
      (plan.resultLongs << RESULT_SHIFT) |
      STATUS.open;
    longs[at + BEGAN] = this.packed(cpu.instructions - this.base);
    let next = at + RESULT + plan.resultLongs;
    const { registers, peeks } = plan;
    for (let n = 0; n < registers.length; n++)
      longs[next++] = given?.values[n] ?? cpu.registers.get(registers[n] ?? 0);
    for (let n = 0; n < peeks.length; n++) {
      const { register, peek } = peeks[n] as (typeof peeks)[number];
      const note = given ? (given.notes[n] ?? null) : peek(os, cpu.registers.get(register) >>> 0);
      longs[next++] = note === null ? NO_NOTE : this.notes.idOf(note);
    }
    this.used = next;
  }

  end(row: number, when: number, status: number, result: number, detail: number): void {
    const { longs } = this;
    const at = this.starts[row] ?? 0;
    const head = longs[at + HEAD] ?? 0;
    const resultLongs = (head >> RESULT_SHIFT) & RESULT_MASK;
    longs[at + HEAD] = (head & ~STATUS_MASK) | status;
    longs[at + DURATION] = this.packed(when - this.base - this.unpacked(longs[at + BEGAN] ?? 0));
    if (resultLongs > 0) longs[at + RESULT] = result;
    if (resultLongs > 1) longs[at + RESULT + 1] = detail;
  }

  /** Copies the records out of the workspace, and frees what is needed only for adding calls. */
  seal(): void {
    this.longs = this.longs.slice(0, this.used);
    this.notes.forgetIds();
  }

  /** Discards a call and all after it, and prepares the chunk for new ones. */
  cutAt(row: number, workspace: Int32Array): void {
    this.used = this.starts[row] ?? 0;
    workspace.set(this.longs.subarray(0, this.used));
    this.longs = workspace;
    const indexes = Array.from({ length: row }, (_, each) => this.sourceIndex(each));
    this.sources.length = Math.max(-1, ...indexes) + 1;
  }

  began(row: number): number {
    return this.base + this.unpacked(this.field(row, BEGAN));
  }

  status(row: number): number {
    return this.field(row, HEAD) & STATUS_MASK;
  }

  source(row: number): Source {
    return this.sources[this.sourceIndex(row)] as Source;
  }

  unpack(row: number): TracedCall {
    const { plan, origin } = this.source(row);
    let next = RESULT + plan.resultLongs;
    const take = (): number => this.field(row, next++);
    const [status, began] = [this.status(row), this.began(row)];
    const isOpen = status === STATUS.open;
    return {
      plan,
      origin,
      depth: (this.field(row, HEAD) >>> DEPTH_SHIFT) & DEPTH_MASK,
      began,
      ended: isOpen ? 0 : began + this.unpacked(this.field(row, DURATION)),
      status,
      values: plan.registers.map(take),
      notes: plan.peeks.map(() => this.notes.values[take()] ?? null),
      result: !isOpen && plan.resultLongs > 0 ? this.field(row, RESULT) : 0,
      detail: !isOpen && plan.resultLongs > 1 ? this.field(row, RESULT + 1) : 0,
    };
  }

  private field(row: number, field: number): number {
    return this.longs[(this.starts[row] ?? 0) + field] ?? 0;
  }

  private sourceIndex(row: number): number {
    return this.field(row, HEAD) >>> SOURCE_SHIFT;
  }

  private list(source: Source): number {
    const { sources } = this;
    const isListed = source.index < sources.length && sources[source.index] === source;
    return isListed ? source.index : (source.index = sources.push(source) - 1);
  }

  private packed(count: number): number {
    return count >= 0 && count < 2 ** 31 ? count : ~(this.large.push(count) - 1);
  }

  private unpacked(long: number): number {
    return long >= 0 ? long : (this.large[~long] ?? 0);
  }
}
