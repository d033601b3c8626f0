/** Stops a program of `tools/values` at a marked line, with helpers to look at its values. */
import { readFileSync } from 'node:fs';
import type { ValueFormat, ValueRef } from '../src/session/protocol';
import { debugging } from './debugging';

export const FOLDER = 'core/test/tools/values';

/** Finds the line that has a comment with this text. */
export function lineMarked(file: string, mark: string): number {
  const lines = readFileSync(`${FOLDER}/${file}`, 'latin1').split('\n');
  const index = lines.findIndex((line) => line.includes(`/* ${mark} */`));
  if (index < 0) throw new Error(`${file} has no line that is marked "${mark}"`);
  return index + 1;
}

export function withValues(app: ReturnType<typeof debugging>) {
  const evaluate = (expression: string, index = 0, format?: ValueFormat) =>
    app.call('evaluate', { frame: { index }, expression, format });
  return {
    ...app,
    evaluate,
    text: (expression: string, index = 0) => evaluate(expression, index).text,
    children: (ref: ValueRef) => app.call('children', { ref }).values,
    back: () => (app.call('back', 'breakpoint'), app.settle()),
    refusal: (expression: string) => {
      const { answer } = app.ask('evaluate', { frame: { index: 0 }, expression });
      return answer.kind === 'refused' ? answer.message : answer.kind;
    },
  };
}

/** Without a mark, the program stops at `main`. No breakpoint is left. */
export function stoppedIn(name: string, mark?: string) {
  const app = withValues(debugging());
  app.add(mark ? `${name}.c:${lineMarked(`${name}.c`, mark)}` : 'main');
  app.open(`${FOLDER}/${name}.elf`);
  app.call('setBreakpoints', []);
  return app;
}
