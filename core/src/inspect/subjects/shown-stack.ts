import { type Backtrace, resolve } from '../../checks/backtraces';
import type { ShownStack } from '../views';

/** Converts an instruction's number to the position just before it. */
export function positionOf(when: number | null | undefined): number | undefined {
  return when ? when - 1 : undefined;
}

export function shownStack(what: string, where: Backtrace, when?: number): ShownStack {
  return { label: `${what} in ${where.task}`, frames: resolve(where), position: positionOf(when) };
}

const LINES_AROUND = 1;

/** Adds the source around the innermost frame whose file can be found. */
export function withSource(
  stack: ShownStack,
  findSource: (file: string) => readonly string[] | null,
): ShownStack {
  for (const [frame, { file, line = 0 }] of stack.frames.entries()) {
    const all = file === undefined ? null : findSource(file);
    if (!all || line < 1 || line > all.length) continue;
    const first = Math.max(1, line - LINES_AROUND);
    return { ...stack, source: { frame, first, lines: all.slice(first - 1, line + LINES_AROUND) } };
  }
  return stack;
}
