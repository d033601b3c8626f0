import { type Backtrace, resolve } from '../../checks/backtraces';
import type { ShownStack } from '../views';

/** The position before the instruction with this number. */
export function positionOf(when: number | null | undefined): number | undefined {
  return when ? when - 1 : undefined;
}

export function shownStack(what: string, where: Backtrace, when?: number): ShownStack {
  return { label: `${what} in ${where.task}`, frames: resolve(where), position: positionOf(when) };
}
