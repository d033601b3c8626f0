/** Finds the calls that pass a filter, a part of the log at a time. */
import { describeFrame, functionName, locationOrRom } from '../../checks/report/wording';
import { countWhile } from '../../formats/search';
import type { CallLog } from './call-log';
import type { CallPlan } from './plan';
import { type Origin, STATUS } from './traced-call';

const SEARCH_MILLISECONDS = 8;
const CALLS_PER_BATCH = 256;

/** An empty string in any field matches every call. */
export interface CallFilter {
  readonly programOnly: boolean;
  readonly failuresOnly: boolean;
  readonly task: string;
  readonly library: string;
  readonly name: string;
  /** The text is in lower case. */
  readonly text: string;
}

export function callerOf({ caller }: Origin): string {
  if (caller?.symbol && !caller.file) return describeFrame(caller);
  return locationOrRom(caller ?? undefined);
}

export class Selection {
  /**
   * From `start` up to `end`, this holds the numbers of the matching calls, ascending and less
   * `base`.
   */
  private numbers = new Uint32Array(1024);
  private readonly base: number;
  private start = 0;
  private end = 0;
  private next = 0;
  /**
   * These calls had not ended when they were tested. Their result may change whether they match.
   */
  private unsettled: number[] = [];
  private readonly version: number;
  private readonly textHits = new WeakMap<Origin | CallPlan, boolean>();

  constructor(
    private readonly log: CallLog,
    private readonly filter: CallFilter,
  ) {
    this.version = log.version;
    this.base = log.first;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** Returns the share of the log that has been searched. */
  get progress(): number {
    const { first, limit } = this.log;
    return this.next >= limit ? 1 : (this.next - first) / (limit - first);
  }

  isFor(filter: CallFilter): boolean {
    const isSame = JSON.stringify(filter) === JSON.stringify(this.filter);
    return isSame && this.version === this.log.version && this.log.limit - this.base < 2 ** 32;
  }

  at(index: number): number {
    return this.base + (this.numbers[this.start + index] ?? 0);
  }

  /** Searches more of the log, for a few milliseconds at most. */
  advance(): void {
    const { log } = this;
    const deadline = performance.now() + SEARCH_MILLISECONDS;
    this.start = this.rankOf(log.first);
    this.next = Math.max(this.next, log.first);
    this.unsettled = this.unsettled.filter((number) => log.has(number) && !this.settle(number));
    while (this.next < log.limit && performance.now() < deadline) {
      const stop = Math.min(log.limit, this.next + CALLS_PER_BATCH);
      for (let number = this.next; number < stop; number++) this.consider(number);
      this.next = stop;
    }
  }

  private consider(number: number): void {
    const { log, filter } = this;
    const { task, isProgram } = log.origin(number);
    const { library, name } = log.plan(number);
    if ((filter.programOnly && !isProgram) || (filter.task && filter.task !== task)) return;
    if ((filter.library && filter.library !== library) || (filter.name && filter.name !== name))
      return;
    const mayChange = filter.failuresOnly || filter.text;
    if (mayChange && log.status(number) === STATUS.open) this.unsettled.push(number);
    if (this.passes(number)) this.insert(number);
  }

  /** Tests a call again if it has ended, and returns whether it has. */
  private settle(number: number): boolean {
    if (this.log.status(number) === STATUS.open) return false;
    const index = this.rankOf(number);
    const isListed = index < this.end && this.numbers[index] === number - this.base;
    if (this.passes(number) === isListed) return true;
    if (isListed) this.numbers.copyWithin(index, index + 1, this.end--);
    else this.insert(number);
    return true;
  }

  private passes(number: number): boolean {
    const { log } = this;
    const { failuresOnly, text } = this.filter;
    if (failuresOnly && log.status(number) !== STATUS.failed) return false;
    if (!text || this.mentions(log.plan(number)) || this.mentions(log.origin(number))) return true;
    const call = log.call(number);
    const shown = `${call.plan.argumentText(call)}\n${call.plan.resultText(call)}`;
    return shown.toLowerCase().includes(text);
  }

  private mentions(part: Origin | CallPlan): boolean {
    let isHit = this.textHits.get(part);
    if (isHit === undefined) {
      const words =
        'task' in part
          ? [part.task, callerOf(part), functionName(part.caller ?? {})]
          : [part.library, part.name];
      isHit = words.join('\n').toLowerCase().includes(this.filter.text);
      this.textHits.set(part, isHit);
    }
    return isHit;
  }

  private insert(number: number): void {
    if (this.end === this.numbers.length) {
      const grown = new Uint32Array(Math.ceil(this.length * 1.5) + CALLS_PER_BATCH);
      grown.set(this.numbers.subarray(this.start, this.end));
      [this.numbers, this.start, this.end] = [grown, 0, this.length];
    }
    const index = number >= this.next ? this.end : this.rankOf(number);
    if (index < this.end) this.numbers.copyWithin(index + 1, index, this.end);
    this.numbers[index] = number - this.base;
    this.end++;
  }

  /** Returns the index of the first number that is not less than this one. */
  private rankOf(number: number): number {
    return this.start + countWhile(this.length, (index) => this.at(index) < number);
  }
}
