import * as z from 'zod';
import { Task } from '../../abi/exec/tasks';
import { hex } from '../../abi/memory';
import { frameOfLocation, sourceFiles } from '../../inspect/debug/modules';
import { waitsIn } from '../../inspect/exec/waits';
import { stateOf } from '../../inspect/tables/tasks';
import { taskState } from '../../inspect/task-state';
import { visibleVariables } from '../../inspect/values/variables';
import { taskLabel } from '../../record/task-label';
import { anchored } from '../debugger/anchors';
import { bindCode } from '../debugger/bind-code';
import {
  type Breakpoint,
  breakpointSchema,
  describeBreakpoint,
  MAX_BREAKPOINTS,
  MAX_WATCHED_BYTES,
} from '../debugger/breakpoints';
import {
  type CodeFocus,
  codeFocusSchema,
  codeInFocus,
  codeOfTask,
  findCode,
  startOfProgram,
} from '../debugger/code-view';
import { bind, checkBreakpoint } from '../debugger/hook-for-breakpoint';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { startGoingBack } from './control';
import { address, count, endpoint, none, text } from './endpoint';

/** Puts a breakpoint at an index of the list, and drops any other with the same description. */
export function putBreakpoint(session: Session, index: number, breakpoint: Breakpoint): void {
  const { breakpoints, scope } = session.debugger;
  checkBreakpoint(session.system.os, breakpoint);
  // This refuses a condition that does not suit what the name resolves to in this program.
  const problem = breakpoint.kind === 'code' && bindCode(scope, breakpoint).findProblem?.();
  if (problem) throw new Refusal(`In the condition: ${problem}`);
  const isOther = (each: Breakpoint): boolean =>
    describeBreakpoint(each) !== describeBreakpoint(breakpoint);
  const [before, after] = [breakpoints.slice(0, index), breakpoints.slice(index + 1)];
  const all = [...before.filter(isOther), breakpoint, ...after.filter(isOther)];
  if (all.length > MAX_BREAKPOINTS)
    throw new Refusal(`There can be at most ${MAX_BREAKPOINTS} breakpoints`);
  session.debugger.breakpoints = all;
}

/**
 * A watchpoint that has only an expression is on what that means in the shown task now. So is one
 * whose place is the name of a local, which no symbol has.
 */
function withExpressionResolved(session: Session, breakpoint: Breakpoint): Breakpoint {
  if (breakpoint.kind !== 'write' || breakpoint.address !== undefined) return breakpoint;
  const { variables } = session.debugger;
  const { place, length, access = 'write', condition, isDisabled } = breakpoint;
  const frame = { index: 0 };
  const isLocal = visibleVariables(variables.namesIn(frame).frame).some(
    ({ name }) => name === place,
  );
  const expression = isLocal ? place : place ? undefined : breakpoint.expression;
  if (!expression) return breakpoint;
  const watchpoint = variables.watchpointOn({ frame, root: { expression }, path: [] }, access);
  return { ...watchpoint, length: length ?? watchpoint.length, condition, isDisabled };
}

/** Says what a step is waiting for, while its task does not have the CPU. */
function stepWait({ system, runner, debugger: { shownTask } }: Session): string | null {
  const { stepped } = shownTask;
  if (!runner.isRunning || !stepped || stepped === system.checks.backtraces.running) return null;
  const task = new Task(system.os.memory.raw, stepped);
  const state = stateOf(system.os, task);
  const causes = waitsIn(system)(task).map(({ words }) => words);
  const cause = state === 'waiting' && causes.length > 0 ? ` for ${causes.join(' or ')}` : '';
  return `The step goes on when ${taskLabel(system.os, task)} runs again. It is ${state}${cause}.`;
}

export const DEBUGGER_COMMANDS = {
  addBreakpoint: endpoint(breakpointSchema, (session, given) => {
    const { breakpoints, scope } = session.debugger;
    const breakpoint = withExpressionResolved(session, given);
    checkBreakpoint(session.system.os, breakpoint);
    putBreakpoint(session, breakpoints.length, anchored(scope, breakpoint));
  }),
  setCondition: endpoint(
    z.object({ index: count, condition: text }),
    (session, { index, condition }) => {
      const breakpoint = session.debugger.breakpoints[index];
      if (!breakpoint || breakpoint.kind === 'finding')
        throw new Refusal('Only a breakpoint on code or a watchpoint has a condition');
      putBreakpoint(session, index, { ...breakpoint, condition: condition.trim() });
    },
  ),
  setBreakpoints: endpoint(
    z.array(breakpointSchema).max(MAX_BREAKPOINTS),
    (session, breakpoints) => void (session.debugger.breakpoints = breakpoints),
  ),
  lastWrite: endpoint(
    z.object({ address, length: z.int().min(1).max(MAX_WATCHED_BYTES) }),
    (session, range) => {
      const at = hex(range.address);
      const hook = { label: `the last write to ${at}`, ranges: () => [range] };
      startGoingBack(session, () =>
        session.debugger.goBackTo([hook], `nothing has written to ${at}`),
      );
    },
  ),
  /** With null, the debugger shows whichever task ran last. */
  chooseTask: endpoint(address.nullable(), (session, task) => {
    session.debugger.shownTask.chosen = task;
  }),
  source: endpoint(text, (session, file) => session.project.findSource(file)),
  sourceFiles: endpoint(none, (session) => sourceFiles(session.debugger.scope.modules)),
  findCode: endpoint(text, (session, place): CodeFocus => {
    const frame = findCode(session.debugger.scope, place);
    return frame.module === undefined ? { address: frame.address ?? 0 } : { frame };
  }),
};

export const DEBUGGER_PANELS = {
  breakpoints: endpoint(none, ({ debugger: { breakpoints, scope } }) =>
    breakpoints.map((breakpoint) => {
      const { state, detail, frames = [] } = bind(scope, breakpoint);
      const description = describeBreakpoint(breakpoint);
      // The list has a field of its own for the condition.
      const title =
        breakpoint.kind === 'finding'
          ? description
          : describeBreakpoint({ ...breakpoint, condition: '' });
      return { breakpoint, title, description, state, detail, frames };
    }),
  ),

  /** Returns the shown task, and the code around `focus` or else around that task's PC. */
  code: endpoint(z.object({ focus: codeFocusSchema.optional() }), (session, { focus }) => {
    const { system } = session;
    const { findSource } = session.project;
    const { scope, shownTask } = session.debugger;
    const { address: task, chosen } = shownTask;
    const state = taskState(system, task);
    const code = focus ? codeInFocus(scope, focus) : codeOfTask(scope, state, chosen !== null);
    const start = startOfProgram(scope);
    return {
      ...state,
      ...code,
      lines: code.lines.map((line) => ({
        ...line,
        sourceText: line.source && findSource(line.source.file)?.[line.source.line - 1],
      })),
      hasSource: code.focus.file !== undefined && findSource(code.focus.file) !== null,
      /** The view offers this source while the code in focus has none. */
      main: start && frameOfLocation(start),
      /** The view asks for the source files again when this list changes. */
      moduleNames: scope.modules.map(({ name }) => name),
      task: task === 0 ? null : taskLabel(system.os, new Task(system.os.memory.raw, task)),
      chosenTask: chosen,
      stepWait: stepWait(session),
    };
  }),
};
