/** The conditional instructions test these predicates of the FPU's condition codes. */
import { FPCC } from './registers';

/** The predicates are in the order of their codes. */
export const PREDICATES = [
  ...['f', 'eq', 'ogt', 'oge', 'olt', 'ole', 'ogl', 'or'],
  ...['un', 'ueq', 'ugt', 'uge', 'ult', 'ule', 'ne', 't'],
  ...['sf', 'seq', 'gt', 'ge', 'lt', 'le', 'gl', 'gle'],
  ...['ngle', 'ngl', 'nle', 'nlt', 'nge', 'ngt', 'sne', 'st'],
] as const;

/** A predicate's code has a bit for each outcome of a comparison that satisfies it. */
const OUTCOME = { equal: 1, greater: 2, less: 4, unordered: 8, any: 15 };
export const SIGNALS_AT_NAN = 16;

function outcomeOf(codes: number): number {
  if (codes & FPCC.nan) return OUTCOME.unordered;
  if (codes & FPCC.zero) return OUTCOME.equal;
  return codes & FPCC.negative ? OUTCOME.less : OUTCOME.greater;
}

/** Returns a bit for each value of the condition codes, or the answer if they do not matter. */
export function truthTableOf(predicate: number): number | boolean {
  const outcomes = predicate & OUTCOME.any;
  if (outcomes === 0 || outcomes === OUTCOME.any) return outcomes !== 0;
  let table = 0;
  for (let codes = 0; codes <= FPCC.all; codes++)
    if (outcomes & outcomeOf(codes)) table |= 1 << codes;
  return table;
}
