/** Into, over and out: steps that keep to one task and to the user's own code. */
import { instructionAt } from '../../inspect/code';
import { taskState } from '../../inspect/task-state';
import { locate } from '../../os/kernel/loaded-modules';
import type { System } from '../system';
import type { Journey } from './debugger';
import type { Job } from './runner';

/** The source line of an address, or without debug data the address. Null outside any module. */
function placeOf({ os }: System, address = os.cpu.pc): { key: string; hasLine: boolean } | null {
  const place = locate(os.state.modules.value, address);
  const line = place?.line;
  return place && { key: line ? `${line.file}:${line.line}` : `${address}`, hasLine: !!line };
}

function inThisTask({ checks, os }: System): () => boolean {
  const [task, wasSupervisor] = [checks.backtraces.running, os.cpu.isSupervisor];
  return () => checks.backtraces.running === task && (wasSupervisor || !os.cpu.isSupervisor);
}

/** Runs until a task is about to go on from where it left the CPU. */
export function* awaitTask(system: System, task: number, { leg }: Journey): Job {
  const { checks, os } = system;
  if (task === 0 || task === checks.backtraces.running) return;
  const { pc } = taskState(system, task);
  const holds = (): boolean => checks.backtraces.running === task && !os.cpu.isSupervisor;
  yield* leg({ goal: { label: null, addresses: () => [pc], holds } });
}

/** One instruction, and whatever else gets the CPU before this task has it again. */
function* stepInTask(system: System, journey: Journey): Job {
  const { os, checks } = system;
  const { address, next } = instructionAt(os, os.cpu.pc);
  const [task, isSameTask] = [checks.backtraces.running, inThisTask(system)];
  yield* journey.leg({ limit: system.position + 1 });
  if (journey.isOver() || isSameTask()) return;
  if (task !== checks.backtraces.running) yield* awaitTask(system, task, journey);
  else {
    const addresses = (): number[] => [address, next];
    yield* journey.leg({ goal: { label: null, addresses, holds: isSameTask } });
  }
}

/** Goes on from code in ROM that has no loaded code to return to. */
function* stepThroughRom(system: System, journey: Journey): Job {
  const { os, checks } = system;
  const isInRom = (): boolean => !journey.isOver() && !placeOf(system);
  // One of the program's tasks is starting or ending, which takes only a few instructions.
  const isProgram = (): boolean =>
    checks.programTasks.includes(checks.backtraces.running) && !os.cpu.isSupervisor;
  while (isInRom() && isProgram()) {
    yield* stepInTask(system, journey);
    yield;
  }
  if (!isInRom() || (checks.start.value && !checks.ending.value)) return;
  const entries = (): number[] =>
    os.state.modules.value.flatMap(({ segments: [first] }) => first?.address ?? []);
  yield* journey.leg({ goal: { label: null, addresses: entries } });
}

/** Runs until the present function returns to loaded code, or else as far as that makes sense. */
function* runToCaller(system: System, journey: Journey): Job {
  const { os, checks } = system;
  const { sp } = os.cpu.registers;
  const isLoaded = placeOf(system) !== null;
  const returns = checks.backtraces
    .here(os.cpu.pc)
    .addresses.slice(isLoaded ? 1 : 0)
    .filter((address) => locate(os.state.modules.value, address))
    .map((site) => instructionAt(os, site).next);
  const isSameTask = inThisTask(system);
  // A deeper call of the same function returns to the same place. StackSwap may return anywhere.
  const holds = (): boolean => isSameTask() && (!isLoaded || os.cpu.registers.sp > sp);
  const returnTo = (addresses: number[]): Job =>
    journey.leg({ goal: { label: null, addresses: () => addresses, holds } });
  if (returns.length > 0) {
    yield* returnTo(returns);
    return;
  }
  // The ROM has called this function. A task's first one has no caller, and ends with the task.
  const slot = os.cpu.callStack.innermostSlot;
  if (isLoaded) yield* returnTo(slot ? [os.memory.raw.read32(slot)] : []);
  yield* stepThroughRom(system, journey);
}

/** A task that runs only code in ROM has no function to leave, and goes by instruction. */
export function* stepOut(system: System, journey: Journey): Job {
  const from = system.position;
  yield* runToCaller(system, journey);
  if (system.position === from && !journey.isOver()) yield* journey.leg({ limit: from + 1 });
}

/** One instruction, and whatever interrupt, call or trip through the OS it starts. */
function* stepInstruction(system: System, journey: Journey, isOver: boolean): Job {
  const { mnemonic, address, next } = instructionAt(system.os, system.os.cpu.pc);
  const hadLine = placeOf(system)?.hasLine;
  yield* stepInTask(system, journey);
  // After an interrupt, the call is still to be made or has already returned.
  if (journey.isOver() || [address, next].includes(system.os.cpu.pc)) return;
  const place = placeOf(system);
  const isCall = mnemonic === 'jsr' || mnemonic === 'bsr';
  // From source, a step does not go into code that has none.
  if (!place || (isCall && (isOver || (hadLine && !place.hasLine))))
    yield* runToCaller(system, journey);
}

/** Runs to another source line. Where there are none, each instruction counts as one. */
export function* stepLine(system: System, journey: Journey, isOver: boolean): Job {
  // In the OS, the line is that of the call.
  const { addresses } = system.checks.backtraces.here(system.os.cpu.pc);
  const start = addresses.map((address) => placeOf(system, address)).find(Boolean);
  do {
    if (placeOf(system)) yield* stepInstruction(system, journey, isOver);
    else yield* stepOut(system, journey);
    yield;
  } while (start?.hasLine && !journey.isOver() && placeOf(system)?.key === start.key);
}
