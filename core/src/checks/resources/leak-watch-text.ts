import { resolve } from '../backtraces';
import { asText, stackLines } from '../report/report-text';
import { counted, signed } from '../report/wording';
import type { CensusRow } from './census-rows';
import type { LeakWatchScope, LeakWatchView } from './leak-watch';

const TITLES: Readonly<Record<LeakWatchScope, string>> = {
  state: 'state',
  'since-start': 'since the start',
  'since-mark': 'since the mark',
};

const NEVER_OPENED: readonly CensusRow['kind'][] = ['port', 'semaphore', 'screen', 'window'];

export function describeRow({ kind, name, change, count, bytes }: CensusRow): string {
  const amount = (value: number, noun: string): string =>
    change === 'present' ? counted(value, noun) : signed(value, noun);
  if (kind === 'memory')
    return `memory: ${amount(bytes, 'byte')} in ${amount(count, 'block')} from ${name}`;
  if (kind === 'handle') return `${name}: ${amount(count, 'handle')}`;
  const node = `${kind} "${name}"`;
  if (change === 'added' || change === 'removed') return `${node}: ${change}`;
  return NEVER_OPENED.includes(kind) ? node : `${node}: ${amount(count, 'open')}`;
}

export function formatLeakWatch(view: LeakWatchView): string {
  const { scope, freeBytes, freeChange, rows, problems } = view;
  const change = scope === 'state' ? '' : ` (${signed(freeChange, 'byte')})`;
  return asText([
    `LeakWatch, ${TITLES[scope]}: ${counted(freeBytes, 'byte')} free${change}`,
    ...problems.map((problem) => `  incomplete: ${problem}`),
    ...rows.flatMap((row) => [
      `  ${describeRow(row)}`,
      ...stackLines(row.where ? resolve(row.where) : []),
    ]),
    ...(rows.length === 0 && scope !== 'state' ? ['  no differences'] : []),
  ]);
}
