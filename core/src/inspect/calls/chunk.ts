import type { Os } from '../../os/os';
import type { CallPlan } from './plan';
import { type Origin, STATUS, type TracedCall } from './traced-call';

export const CHUNK_CALLS = 4096;

/** The longs of a call's record. Its head holds the plan, the depth and the status. */
const [HEAD, ORIGIN, ARGUMENTS, RESULT, DETAIL, RECORD_LONGS] = [0, 1, 2, 3, 4, 5];
const [DEPTH_SHIFT, PLAN_SHIFT, BYTE] = [8, 16, 0xff];
const NO_NOTE = -1;
/** Rough sizes in a JavaScript heap. */
const ORIGIN_BYTES = 250;
const STRING_BYTES = 40;

/** Keeps each value once, and stands a number in for it. */
class Pool<T> {
  readonly values: T[] = [];
  private readonly ids = new Map<T, number>();

  idOf(value: T): number {
    let id = this.ids.get(value);
    if (id === undefined) this.ids.set(value, (id = this.values.push(value) - 1));
    return id;
  }

  forgetIds(): void {
    this.ids.clear();
  }
}

/** A run of calls, packed. Its strings go with it when it is dropped. */
export class Chunk {
  /** When each call began and ended. */
  private readonly times = new Float64Array(CHUNK_CALLS * 2);
  private readonly records = new Int32Array(CHUNK_CALLS * RECORD_LONGS);
  private arguments = new Int32Array(CHUNK_CALLS * 3);
  private used = 0;
  private readonly origins = new Pool<Origin>();
  private readonly notes = new Pool<string>();

  get bytes(): number {
    const arrays = this.times.byteLength + this.records.byteLength + this.arguments.byteLength;
    const text = this.notes.values.reduce((sum, { length }) => sum + STRING_BYTES + length, 0);
    return arrays + text + this.origins.values.length * ORIGIN_BYTES;
  }

  begin(row: number, os: Os, plan: CallPlan, origin: Origin, depth: number): void {
    const { records } = this;
    const { registers, peeks } = plan;
    const { cpu } = os;
    const at = row * RECORD_LONGS;
    this.times[row * 2] = cpu.instructions;
    records[at + HEAD] = (plan.id << PLAN_SHIFT) | (depth << DEPTH_SHIFT) | STATUS.open;
    records[at + ORIGIN] = this.origins.idOf(origin);
    let next = (records[at + ARGUMENTS] = this.used);
    this.used += registers.length + peeks.length;
    if (this.used > this.arguments.length) this.resize(this.used * 2);
    for (const register of registers) this.arguments[next++] = cpu.registers.get(register);
    for (const { register, peek } of peeks) {
      const note = peek(os, cpu.registers.get(register) >>> 0);
      this.arguments[next++] = note === null ? NO_NOTE : this.notes.idOf(note);
    }
  }

  end(row: number, when: number, status: number, result: number, detail: number): void {
    const at = row * RECORD_LONGS;
    this.times[row * 2 + 1] = when;
    this.records[at + HEAD] = (this.field(row, HEAD) & ~BYTE) | status;
    this.records[at + RESULT] = result;
    this.records[at + DETAIL] = detail;
  }

  /** Lets go of what only adding needs. */
  trim(): void {
    this.resize(this.used);
    this.origins.forgetIds();
    this.notes.forgetIds();
  }

  /** Forgets a call and all after it. */
  cutAt(row: number): void {
    this.used = this.field(row, ARGUMENTS);
  }

  began(row: number): number {
    return this.times[row * 2] ?? 0;
  }

  status(row: number): number {
    return this.field(row, HEAD) & BYTE;
  }

  planId(row: number): number {
    return this.field(row, HEAD) >>> PLAN_SHIFT;
  }

  origin(row: number): Origin {
    return this.origins.values[this.field(row, ORIGIN)] as Origin;
  }

  unpack(row: number, plan: CallPlan): TracedCall {
    let next = this.field(row, ARGUMENTS);
    const take = (): number => this.arguments[next++] ?? 0;
    const status = this.status(row);
    const isOpen = status === STATUS.open;
    return {
      plan,
      origin: this.origin(row),
      depth: (this.field(row, HEAD) >>> DEPTH_SHIFT) & BYTE,
      values: plan.registers.map(take),
      notes: plan.peeks.map(() => this.notes.values[take()] ?? null),
      began: this.began(row),
      ended: isOpen ? 0 : (this.times[row * 2 + 1] ?? 0),
      status,
      result: isOpen ? 0 : this.field(row, RESULT),
      detail: isOpen ? 0 : this.field(row, DETAIL),
    };
  }

  private field(row: number, field: number): number {
    return this.records[row * RECORD_LONGS + field] ?? 0;
  }

  private resize(longs: number): void {
    const resized = new Int32Array(longs);
    resized.set(this.arguments.subarray(0, longs));
    this.arguments = resized;
  }
}
