import { countWhile } from '../../formats/search';
import type { CallLog } from '../../record/calls/call-log';
import { callerOf, type CallFilter, Selection } from '../../record/calls/selection';
import { STATUS } from '../../record/calls/traced-call';
import { arrange } from '../arrange';
import type { Inspected } from '../inspected';
import type { Listing, Row, RowQuery, Rows } from '../views';

/** Sorting is limited because it needs the text of every row. */
const MAX_SORTED = 2000;
const grouped = new Intl.NumberFormat('en');

export interface CallRow extends Row {
  /** The call is about to run at this position. */
  readonly position: number;
  readonly task: string;
  readonly isProgram: boolean;
  readonly library: string;
  readonly name: string;
  readonly depth: number;
  readonly args: string;
  readonly result: string;
  readonly hasFailed: boolean;
  readonly caller: string;
}

export interface CallChoices {
  readonly tasks: readonly string[];
  /** These are the functions that have been called, by library. */
  readonly libraries: readonly (readonly [library: string, names: readonly string[]])[];
}

function callRow({ os, calls }: Inspected, number: number): CallRow {
  const call = calls.log.call(number);
  const { plan, origin } = call;
  return {
    subject: { kind: 'call', index: number },
    isLater: call.began > os.cpu.instructions,
    position: call.began - 1,
    task: origin.task,
    isProgram: origin.isProgram,
    library: plan.library,
    name: plan.name,
    depth: call.depth,
    args: plan.argumentText(call),
    result: plan.resultText(call),
    hasFailed: call.status === STATUS.failed,
    caller: callerOf(origin),
  };
}

const selections = new WeakMap<CallLog, Selection>();

function select(
  log: CallLog,
  { filter: text, scope }: RowQuery,
): Rows<number> & { progress: number } {
  const filter: CallFilter = {
    programOnly: scope.programOnly === true,
    failuresOnly: scope.failuresOnly === true,
    task: String(scope.task ?? ''),
    library: String(scope.library ?? ''),
    name: String(scope.name ?? ''),
    text: text.trim().toLowerCase(),
  };
  if (!Object.values(filter).some(Boolean))
    return { length: log.limit - log.first, at: (index) => log.first + index, progress: 1 };
  const known = selections.get(log);
  const selection = known?.isFor(filter) ? known : new Selection(log, filter);
  selections.set(log, selection);
  selection.advance();
  return selection;
}

/** Lists calls oldest first. The scope may hold the fields of a CallFilter. */
export function callRows(system: Inspected, query: RowQuery): Listing<CallRow, Rows<CallRow>> {
  const { log } = system.calls;
  const { sort } = query;
  const numbers = select(log, query);
  const { length, progress } = numbers;
  const isReversed = sort?.column === 'position' && sort.descending;
  const rows: Rows<CallRow> = {
    length,
    at: (index) =>
      index < length
        ? callRow(system, numbers.at(isReversed ? length - 1 - index : index) ?? 0)
        : undefined,
  };
  const needsSorting = sort !== null && sort.column !== 'position';
  const maySort = length <= MAX_SORTED && progress === 1;
  const next = log.firstAfter(system.os.cpu.instructions);
  const past = countWhile(length, (index) => (numbers.at(index) ?? 0) < next);
  const notes = [
    progress < 1 && `Searching, ${Math.floor(progress * 100)}% done.`,
    needsSorting &&
      length > MAX_SORTED &&
      `Not sorted: narrow it down to ${grouped.format(MAX_SORTED)} calls first.`,
    log.first > 0 && `The oldest ${grouped.format(log.first)} calls were dropped to save memory.`,
  ];
  return {
    ...(needsSorting && maySort
      ? arrange({ rows, problem: null }, { ...query, filter: '' })
      : { rows, problem: null }),
    isArranged: true,
    present: !sort && past < length ? past : undefined,
    isUnfinished: progress < 1,
    note: notes.filter(Boolean).join(' '),
  };
}

/** Lists the tasks and functions by which the trace can be filtered. */
export function callChoices({ calls: { tracer } }: Inspected): CallChoices {
  const plans = tracer?.plans ?? [];
  const sorted = (names: Iterable<string>): string[] => [...new Set(names)].sort();
  return {
    tasks: sorted(tracer?.origins.taskNames ?? []).filter(Boolean),
    libraries: sorted(plans.map(({ library }) => library)).map((library) => [
      library,
      sorted(plans.filter((plan) => plan.library === library).map(({ name }) => name)),
    ]),
  };
}
