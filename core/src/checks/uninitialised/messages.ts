/** Puts a use of undefined bits, and their source, into words. */
import type { Use } from '../../cpu/definedness/definedness';
import { type Backtrace, resolve } from '../backtraces';
import type { Evidence } from '../report/findings';
import { functionName } from '../report/wording';
import { scratchRegisterAt } from './os-calls';
import type { Source } from './sources';

export const USES: Readonly<Record<Exclude<Use, 'read'>, string>> = {
  branch: 'A branch depends on',
  address: 'An address depends on',
  jump: 'The target of a jump depends on',
  'stack pointer': 'The stack pointer depends on',
  operand: 'An operand that steers the instruction depends on',
};

export function describeSource(source: Source | undefined, offset: number): string {
  if (!source) return 'an uninitialised value';
  if (source.kind === 'scratch')
    return `what was left in ${scratchRegisterAt(offset)} by ${source.call}, which may change it`;
  if (source.kind === 'block') {
    const part = source.isLarge ? 'in' : `at offset ${offset} of`;
    return `uninitialised memory ${part} a block from ${source.allocator}`;
  }
  // A function that was inlined has no stack frame of its own.
  const name = functionName(resolve(source.where).find(({ inlined }) => !inlined) ?? {});
  return `uninitialised memory in ${name ? `the stack frame of ${name}` : 'a stack frame'}`;
}

/** `use` is where the bits were used. */
export function relatedTo(source: Source | undefined, use: Backtrace): Evidence['related'] {
  if (!source) return [];
  if (source.kind === 'block') return [['allocated', source.where]];
  // An instruction is one source for all tasks, and is recorded with the first that ran it.
  const symbol = resolve(source.where)[0]?.symbol;
  const isOwn =
    source.kind === 'scratch' || resolve(use).some((frame) => symbol && frame.symbol === symbol);
  const where = isOwn ? { ...source.where, task: use.task } : source.where;
  return [[source.kind === 'frame' ? 'reserved' : 'called', where]];
}
