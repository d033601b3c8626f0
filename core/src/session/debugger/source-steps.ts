/** Implements step into, over and out, which keep to one task and to the user's own code. */
import { instructionAt } from '../../inspect/code';
import { taskState } from '../../inspect/task-state';
import { locate } from '../../os/kernel/loaded-modules';
import type { System } from '../system';
import type { DebugRun } from './debugger';
import type { Coroutine } from './runner';

/**
 * Returns a key for an address's source line, or for the address if it has no line. It returns null
 * outside any module.
 */
function sourceLineAt(
  { os }: System,
  address = os.cpu.pc,
): { key: string; hasLine: boolean } | null {
  const location = locate(os.state.modules.value, address);
  const line = location?.line;
  return location && { key: line ? `${line.file}:${line.line}` : `${address}`, hasLine: !!line };
}

function inThisTask({ checks, os }: System): () => boolean {
  const [task, wasSupervisor] = [checks.backtraces.running, os.cpu.isSupervisor];
  return () => checks.backtraces.running === task && (wasSupervisor || !os.cpu.isSupervisor);
}

/** Runs until a task is about to resume where it lost the CPU. */
export function* awaitTask(system: System, task: number, { runUntil }: DebugRun): Coroutine {
  const { checks, os } = system;
  if (task === 0 || task === checks.backtraces.running) return;
  const { pc } = taskState(system, task);
  const shouldStop = (): boolean => checks.backtraces.running === task && !os.cpu.isSupervisor;
  yield* runUntil({ goal: { label: null, addresses: () => [pc], shouldStop } });
}

/** Runs one instruction, and whatever else gets the CPU before this task has it again. */
function* stepInTask(system: System, run: DebugRun): Coroutine {
  const { os, checks } = system;
  const { address, next } = instructionAt(os, os.cpu.pc);
  const [task, isSameTask] = [checks.backtraces.running, inThisTask(system)];
  yield* run.runUntil({ limit: system.position + 1 });
  if (run.hasStopped() || isSameTask()) return;
  if (task !== checks.backtraces.running) yield* awaitTask(system, task, run);
  else {
    const addresses = (): number[] => [address, next];
    yield* run.runUntil({ goal: { label: null, addresses, shouldStop: isSameTask } });
  }
}

/** Goes on from code in ROM that has no loaded code to return to. */
function* stepThroughRom(system: System, run: DebugRun): Coroutine {
  const { os, checks } = system;
  const isInRom = (): boolean => !run.hasStopped() && !sourceLineAt(system);
  // One of the program's tasks is starting or ending, which takes only a few instructions.
  const isProgram = (): boolean =>
    checks.programTasks.includes(checks.backtraces.running) && !os.cpu.isSupervisor;
  while (isInRom() && isProgram()) {
    yield* stepInTask(system, run);
    yield;
  }
  if (!isInRom() || (checks.start.value && !checks.ending.value)) return;
  const entries = (): number[] =>
    os.state.modules.value.flatMap(({ segments: [first] }) => first?.address ?? []);
  yield* run.runUntil({ goal: { label: null, addresses: entries } });
}

/** Runs until the current function returns to loaded code, or else as far as makes sense. */
function* runToCaller(system: System, run: DebugRun): Coroutine {
  const { os, checks } = system;
  const { sp } = os.cpu.registers;
  const isLoaded = sourceLineAt(system) !== null;
  const returns = checks.backtraces
    .here(os.cpu.pc)
    .addresses.slice(isLoaded ? 1 : 0)
    .filter((address) => locate(os.state.modules.value, address))
    .map((site) => instructionAt(os, site).next);
  const isSameTask = inThisTask(system);
  // A deeper call of the same function returns to the same place. StackSwap may return anywhere.
  const shouldStop = (): boolean => isSameTask() && (!isLoaded || os.cpu.registers.sp > sp);
  const returnTo = (addresses: number[]): Coroutine =>
    run.runUntil({ goal: { label: null, addresses: () => addresses, shouldStop } });
  if (returns.length > 0) {
    yield* returnTo(returns);
    return;
  }
  // The ROM called this function. A task's first function has no caller, and ends with the task.
  const slot = os.cpu.callStack.innermostSlot;
  if (isLoaded) yield* returnTo(slot ? [os.memory.raw.read32(slot)] : []);
  yield* stepThroughRom(system, run);
}

/** A task that runs only code in ROM has no function to leave, so it steps by one instruction. */
export function* stepOut(system: System, run: DebugRun): Coroutine {
  const from = system.position;
  yield* runToCaller(system, run);
  if (system.position === from && !run.hasStopped()) yield* run.runUntil({ limit: from + 1 });
}

/**
 * Runs one instruction, and any interrupt or OS call that it starts, or any call that is stepped
 * over.
 */
export function* stepInstruction(system: System, run: DebugRun, isStepOver: boolean): Coroutine {
  const { mnemonic, address, next } = instructionAt(system.os, system.os.cpu.pc);
  const hadLine = sourceLineAt(system)?.hasLine;
  yield* stepInTask(system, run);
  // After an interrupt, the call is still to be made or has already returned.
  if (run.hasStopped() || [address, next].includes(system.os.cpu.pc)) return;
  const location = sourceLineAt(system);
  const isCall = mnemonic === 'jsr' || mnemonic === 'bsr';
  // A step from a source line does not enter code without source.
  if (!location || (isCall && (isStepOver || (hadLine && !location.hasLine))))
    yield* runToCaller(system, run);
}

/** Runs to another source line. Where there are none, each instruction counts as one. */
export function* stepLine(system: System, run: DebugRun, isStepOver: boolean): Coroutine {
  // Inside the OS, the starting line is that of the call.
  const { addresses } = system.checks.backtraces.here(system.os.cpu.pc);
  const start = addresses.map((address) => sourceLineAt(system, address)).find(Boolean);
  do {
    if (sourceLineAt(system)) yield* stepInstruction(system, run, isStepOver);
    else yield* stepOut(system, run);
    yield;
  } while (start?.hasLine && !run.hasStopped() && sourceLineAt(system)?.key === start.key);
}
