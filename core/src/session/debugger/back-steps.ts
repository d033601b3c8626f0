/** Implements the steps back that keep to one task: to the line before, and to a call's start. */
import { locationAt } from '../../inspect/debug/modules';
import { taskState } from '../../inspect/task-state';
import type { Session } from '../session';
import type { System } from '../system';
import type { Hook } from './breakpoint-hooks';
import type { Coroutine } from './runner';

/** A step back passes over a loop within one line, unless finding its start could take hours. */
const MAX_REPEATS = 500;

interface FunctionCode {
  readonly start: number | null;
  /** This has the file and line that begins at each address. */
  readonly lines: readonly (readonly [address: number, line: string])[];
  /** This is the line of the address that was asked about. */
  readonly line: string | null;
}

function functionAround({ os }: System, address: number): FunctionCode {
  const location = locationAt(os.state.modules.value, address);
  if (!location) return { start: null, lines: [], line: null };
  const { hunk, offset, module } = location;
  const { debugInfo } = module;
  const base = address - offset;
  const entry = debugInfo.functionAt(hunk, offset);
  const own = debugInfo.lineAt(hunk, offset);
  const lines = debugInfo
    .lines(hunk)
    .filter((each) => debugInfo.functionAt(hunk, each.offset)?.offset === entry?.offset)
    .map((each) => [base + each.offset, `${each.file}:${each.line}`] as const);
  return {
    start: entry ? base + entry.offset : null,
    lines,
    line: own ? `${own.file}:${own.line}` : null,
  };
}

/** Lists the instruction that each of a task's open calls is at, innermost first. */
function openCalls(system: System, task: number): number[] {
  const { frames } = taskState(system, task);
  return frames.flatMap(({ address, inlined }) => (inlined ? [] : address));
}

/** Makes a hook that is hit where a line begins in a task's innermost call or in its callers. */
function earlierLine(system: System, task: number): Hook {
  const { checks, os } = system;
  const functions = openCalls(system, task).map((address) => functionAround(system, address));
  const lines = new Map(functions.flatMap((each) => each.lines));
  const origin = `${functions.length} ${functions[0]?.line ?? ''}`;
  let previous = '';
  let repeats = 0;
  return {
    label: null,
    addresses: () => {
      previous = '';
      return lines.keys();
    },
    shouldStop: (address) => {
      if (checks.backtraces.running !== task) return false;
      const depth = checks.backtraces.here(os.cpu.pc).addresses.length;
      if (depth > functions.length) return false;
      // A line may have several entries, and only the first of them to run is its start.
      const [before, here] = [previous, `${depth} ${lines.get(address) ?? ''}`];
      previous = here;
      if (here !== origin) return here !== before;
      if (here === before) repeats++;
      return repeats > MAX_REPEATS;
    },
  };
}

function* goBack(session: Session, hook: Hook): Coroutine<boolean> {
  const { runner, system } = session;
  const origin = system.position;
  // The hook is slow in a loop, and what it looks for is usually close by.
  runner.history.prepareStepBack();
  const found = yield* session.debugger.searchBack([hook]);
  yield* runner.seek(found?.position ?? origin);
  return found !== undefined;
}

/**
 * Goes back to the start of the line that a task ran before, passing over calls. Where there are no
 * lines, it goes back by one instruction. Returns whether it found somewhere to go.
 */
export function* stepBackLine(session: Session, task: number): Coroutine<boolean> {
  const { system } = session;
  const hasLine = taskState(system, task).frames.some(({ line }) => line !== undefined);
  if (hasLine) return yield* goBack(session, earlierLine(system, task));
  const from = system.position;
  yield* session.runner.seek(from - 1);
  return system.position < from;
}

/** Goes back to the first instruction of a frame's call. Returns whether it found that. */
export function* goToCallStart(session: Session, task: number, index: number): Coroutine<boolean> {
  const { system } = session;
  const { frames } = taskState(system, task);
  const [address = 0, ...callers] = frames
    .slice(index)
    .flatMap((frame) => (frame.inlined ? [] : frame.address));
  const { start } = functionAround(system, address);
  if (start === null) return false;
  const isThatCall = (): boolean =>
    system.checks.backtraces.running === task &&
    openCalls(system, task).slice(1).join() === callers.join();
  if (system.os.cpu.pc === start && isThatCall()) return true;
  return yield* goBack(session, { label: null, addresses: () => [start], shouldStop: isThatCall });
}
