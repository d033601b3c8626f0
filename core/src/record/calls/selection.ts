/** Finds the calls that pass a filter, a part of the log at a time. */
import { placeOf } from '../../checks/report/wording';
import { countWhile } from '../../formats/search';
import type { CallLog } from './call-log';
import type { CallPlan } from './plan';
import { type Origin, STATUS } from './traced-call';

const SEARCH_MILLISECONDS = 8;
const CALLS_BETWEEN_LOOKS = 256;

/** An empty text lets everything pass. */
export interface CallFilter {
  readonly programOnly: boolean;
  readonly failuresOnly: boolean;
  readonly task: string;
  readonly library: string;
  readonly name: string;
  /** In lower case. */
  readonly text: string;
}

export function callerOf({ caller }: Origin): string {
  if (caller?.symbol && !caller.file) return `${caller.symbol} (${placeOf(caller)})`;
  return placeOf(caller ?? undefined);
}

export class Selection {
  /** The numbers of the calls that pass, ascending and less `base`, from `start` up to `end`. */
  private numbers = new Uint32Array(1024);
  private readonly base: number;
  private start = 0;
  private end = 0;
  private next = 0;
  /** Calls that had not ended when they were looked at. Their result may change the verdict. */
  private unsettled: number[] = [];
  private readonly edition: number;
  private readonly textHits = new WeakMap<Origin | CallPlan, boolean>();

  constructor(
    private readonly log: CallLog,
    private readonly filter: CallFilter,
  ) {
    this.edition = log.edition;
    this.base = log.first;
  }

  get length(): number {
    return this.end - this.start;
  }

  /** The share of the log that has been searched. */
  get progress(): number {
    const { first, limit } = this.log;
    return this.next >= limit ? 1 : (this.next - first) / (limit - first);
  }

  isFor(filter: CallFilter): boolean {
    const isSame = JSON.stringify(filter) === JSON.stringify(this.filter);
    return isSame && this.edition === this.log.edition && this.log.limit - this.base < 2 ** 32;
  }

  at(index: number): number {
    return this.base + (this.numbers[this.start + index] ?? 0);
  }

  /** Catches up with the log, as far as that is possible in a moment. */
  advance(): void {
    const { log } = this;
    const deadline = performance.now() + SEARCH_MILLISECONDS;
    this.start = this.rankOf(log.first);
    this.next = Math.max(this.next, log.first);
    this.unsettled = this.unsettled.filter((number) => log.has(number) && !this.settle(number));
    while (this.next < log.limit && performance.now() < deadline) {
      const stop = Math.min(log.limit, this.next + CALLS_BETWEEN_LOOKS);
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

  /** Returns whether the call has ended. */
  private settle(number: number): boolean {
    if (this.log.status(number) === STATUS.open) return false;
    const place = this.rankOf(number);
    const isListed = place < this.end && this.numbers[place] === number - this.base;
    if (this.passes(number) === isListed) return true;
    if (isListed) this.numbers.copyWithin(place, place + 1, this.end--);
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
          ? [part.task, callerOf(part), part.caller?.symbol]
          : [part.library, part.name];
      isHit = words.join('\n').toLowerCase().includes(this.filter.text);
      this.textHits.set(part, isHit);
    }
    return isHit;
  }

  private insert(number: number): void {
    if (this.end === this.numbers.length) {
      const grown = new Uint32Array(Math.ceil(this.length * 1.5) + CALLS_BETWEEN_LOOKS);
      grown.set(this.numbers.subarray(this.start, this.end));
      [this.numbers, this.start, this.end] = [grown, 0, this.length];
    }
    const place = number >= this.next ? this.end : this.rankOf(number);
    if (place < this.end) this.numbers.copyWithin(place + 1, place, this.end);
    this.numbers[place] = number - this.base;
    this.end++;
  }

  /** Where the first number is that is not less than this one. */
  private rankOf(number: number): number {
    return this.start + countWhile(this.length, (index) => this.at(index) < number);
  }
}
