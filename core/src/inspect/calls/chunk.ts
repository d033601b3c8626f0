import type { Os } from '../../os/os';
import type { CallPlan } from './plan';
import { Pool } from './pool';
import { type Origin, STATUS, type TracedCall } from './traced-call';

export const CHUNK_CALLS = 4096;

/**
 * The longs of a call's record. Its registers and its notes follow, and then its result and the
 * detail of that, as far as the function has them.
 */
const [HEAD, BEGAN, DURATION, ARGUMENTS] = [0, 1, 2, 3];
const LONGEST_RECORD = 16;
/** The bit fields of the head, from the lowest up: status, depth, origin and plan. */
const [DEPTH_SHIFT, ORIGIN_SHIFT, PLAN_SHIFT] = [2, 8, 20];
const STATUS_MASK = (1 << DEPTH_SHIFT) - 1;
const DEPTH_MASK = (1 << (ORIGIN_SHIFT - DEPTH_SHIFT)) - 1;
const NO_NOTE = -1;
/** Rough sizes in a JavaScript heap. */
const ORIGIN_BYTES = 250;
const STRING_BYTES = 40;

/** Room for any chunk. One that is full moves out, so a log needs only one. */
export function newWorkspace(): Int32Array {
  return new Int32Array(CHUNK_CALLS * LONGEST_RECORD);
}

/** A run of calls, packed. Its strings go with it when it is dropped. */
export class Chunk {
  private readonly starts = new Uint16Array(CHUNK_CALLS);
  private used = 0;
  private readonly origins = new Pool<Origin>();
  private readonly notes = new Pool<string>();
  /** Counts that do not fit in a long, which then holds the complement of their index. */
  private readonly large: number[] = [];

  /** `base` is the number of the instruction in which its first call began. */
  constructor(
    private longs: Int32Array,
    private readonly base: number,
  ) {}

  get bytes(): number {
    const arrays = this.starts.byteLength + this.longs.byteLength;
    const text = this.notes.values.reduce((sum, { length }) => sum + STRING_BYTES + length, 0);
    return arrays + text + this.origins.values.length * ORIGIN_BYTES;
  }

  begin(row: number, os: Os, plan: CallPlan, origin: Origin, depth: number): void {
    const { longs, used: at } = this;
    const { cpu } = os;
    this.starts[row] = at;
    longs[at + HEAD] =
      (plan.id << PLAN_SHIFT) |
      (this.origins.idOf(origin) << ORIGIN_SHIFT) |
      (Math.min(depth, DEPTH_MASK) << DEPTH_SHIFT) |
      STATUS.open;
    longs[at + BEGAN] = this.packed(cpu.instructions - this.base);
    let next = at + ARGUMENTS;
    const { registers, peeks } = plan;
    for (let n = 0; n < registers.length; n++) longs[next++] = cpu.registers.get(registers[n] ?? 0);
    for (let n = 0; n < peeks.length; n++) {
      const { register, peek } = peeks[n] as (typeof peeks)[number];
      const note = peek(os, cpu.registers.get(register) >>> 0);
      longs[next++] = note === null ? NO_NOTE : this.notes.idOf(note);
    }
    this.used = next + plan.resultLongs;
  }

  end(row: number, plan: CallPlan, when: number, status: number, d0: number, detail: number): void {
    const { longs } = this;
    const at = this.starts[row] ?? 0;
    const resultAt = at + ARGUMENTS + plan.registers.length + plan.peeks.length;
    longs[at + HEAD] = ((longs[at + HEAD] ?? 0) & ~STATUS_MASK) | status;
    longs[at + DURATION] = this.packed(when - this.base - this.unpacked(longs[at + BEGAN] ?? 0));
    if (plan.resultLongs > 0) longs[resultAt] = d0;
    if (plan.resultLongs > 1) longs[resultAt + 1] = detail;
  }

  /** Leaves the workspace, and lets go of what only adding needs. */
  seal(): void {
    this.longs = this.longs.slice(0, this.used);
    this.origins.forgetIds();
    this.notes.forgetIds();
  }

  /** Forgets a call and all after it, and makes ready for others. */
  cutAt(row: number, workspace: Int32Array): void {
    this.used = this.starts[row] ?? 0;
    workspace.set(this.longs.subarray(0, this.used));
    this.longs = workspace;
    // There are only as many numbers for origins as there are rows.
    const ids = Array.from({ length: row }, (_, each) => this.originId(each));
    this.origins.values.length = Math.max(-1, ...ids) + 1;
    this.origins.forgetIds();
  }

  began(row: number): number {
    return this.base + this.unpacked(this.field(row, BEGAN));
  }

  status(row: number): number {
    return this.field(row, HEAD) & STATUS_MASK;
  }

  planId(row: number): number {
    return this.field(row, HEAD) >>> PLAN_SHIFT;
  }

  origin(row: number): Origin {
    return this.origins.values[this.originId(row)] as Origin;
  }

  unpack(row: number, plan: CallPlan): TracedCall {
    let next = ARGUMENTS;
    const take = (): number => this.field(row, next++);
    const [status, began] = [this.status(row), this.began(row)];
    const isOpen = status === STATUS.open;
    return {
      plan,
      origin: this.origin(row),
      depth: (this.field(row, HEAD) >>> DEPTH_SHIFT) & DEPTH_MASK,
      began,
      ended: isOpen ? 0 : began + this.unpacked(this.field(row, DURATION)),
      status,
      values: plan.registers.map(take),
      notes: plan.peeks.map(() => this.notes.values[take()] ?? null),
      result: !isOpen && plan.resultLongs > 0 ? take() : 0,
      detail: !isOpen && plan.resultLongs > 1 ? take() : 0,
    };
  }

  private field(row: number, field: number): number {
    return this.longs[(this.starts[row] ?? 0) + field] ?? 0;
  }

  private originId(row: number): number {
    return (this.field(row, HEAD) >>> ORIGIN_SHIFT) & (CHUNK_CALLS - 1);
  }

  private packed(count: number): number {
    return count >= 0 && count < 2 ** 31 ? count : ~(this.large.push(count) - 1);
  }

  private unpacked(long: number): number {
    return long >= 0 ? long : (this.large[~long] ?? 0);
  }
}
