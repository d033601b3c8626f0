/** Implements each kind of step, forwards and back. */
import { Task } from '../../abi/exec/tasks';
import { taskLabel } from '../../record/task-label';
import type { Session } from '../session';
import type { System } from '../system';
import type { Hook } from './breakpoint-hooks';
import type { DebugRun } from './debugger';
import type { Coroutine } from './runner';
import { awaitTask, stepInstruction, stepLine, stepOut } from './source-steps';

export const STEP_UNITS = ['module', 'call', 'instruction', 'into', 'over', 'out'] as const;
export const STEP_BACK_UNITS = ['module', 'call', 'instruction', 'breakpoint'] as const;

/** Only an editor's view of the disassembly steps over the call in one instruction. */
export type StepUnit = (typeof STEP_UNITS)[number] | 'over instruction';

/**
 * Makes a hook for any OS call. During the boot the OS's own routines count too, because it does
 * not call itself through vectors.
 */
function anyCall({ os, bootLog, checks }: System, task = 0): Hook {
  return {
    label: null,
    addresses: () => os.rom.trapsByAddress.keys(),
    shouldStop: (address) =>
      (task === 0 || task === checks.backtraces.running) &&
      (!bootLog.isFinished.value || os.rom.trapAt(address)?.call !== undefined),
  };
}

/** Returns the task that a step applies to. Zero means whichever task runs. */
function taskToStep({ system, debugger: { shownTask } }: Session, unit: StepUnit): number {
  if (unit === 'module') return 0;
  if (unit === 'call') return shownTask.chosen ?? 0;
  const { os, checks } = system;
  const isBetweenTasks =
    shownTask.address === 0 && checks.backtraces.here(os.cpu.pc).addresses.length === 0;
  // The scheduler and the ROM's interrupts have no lines, so the user means the program's task.
  if (isBetweenTasks && unit !== 'instruction') return checks.programTasks.addresses[0] ?? 0;
  return shownTask.address;
}

function* step(system: System, run: DebugRun, unit: StepUnit, task: number): Coroutine {
  const from = system.position;
  if (unit !== 'call') yield* awaitTask(system, task, run);
  if (system.position > from && run.hasStopped()) return;
  switch (unit) {
    case 'module':
      return yield* run.runUntil({
        isDone: () => (system.milestones.all.at(-1)?.position ?? 0) > from,
      });
    case 'call':
      return yield* run.runUntil({ goal: anyCall(system, task) });
    case 'instruction':
      return yield* run.runUntil({ limit: system.position + 1 });
    case 'over instruction':
      return yield* stepInstruction(system, run, true);
    case 'into':
    case 'over':
      return yield* stepLine(system, run, unit === 'over');
    case 'out':
      return yield* stepOut(system, run);
  }
}

export function* stepForward(session: Session, unit: StepUnit): Coroutine {
  const { system } = session;
  const { shownTask } = session.debugger;
  const task = taskToStep(session, unit);
  // The boot's task ends on the way to the program, which is no reason to stop.
  const isTaskStep = task !== 0 && system.bootLog.isFinished.value;
  const ends = isTaskStep
    ? [
        {
          label: `the end of ${taskLabel(system.os, new Task(system.os.memory.raw, task))}`,
          endOfTask: task,
        },
      ]
    : [];
  // The task may wait for the user, so the others must not race through hours meanwhile.
  const pace = isTaskStep ? 'waits' : 'none';
  shownTask.stepped = task;
  yield* session.debugger.runWithBreakpoints((run) => step(system, run, unit, task), pace, ends);
  // A step that is paused never gets here, so the next one is for the same task.
  shownTask.stepped = null;
  if (task === 0) shownTask.followCpu();
}

export function stepBack(session: Session, unit: (typeof STEP_BACK_UNITS)[number]): Coroutine {
  const { runner, system } = session;
  const from = system.position;
  switch (unit) {
    case 'module':
      return runner.seek(
        system.milestones.all.findLast(({ position }) => position < from)?.position ?? 0,
      );
    case 'call': {
      // The trace lacks the routines of the boot, and calls that are very old.
      const traced = system.bootLog.isFinished.value ? system.calls.lastBefore(from) : null;
      if (traced !== null) return runner.seek(traced);
      return session.debugger.goBackTo([anyCall(system)], 'there was no call before this');
    }
    case 'instruction':
      return runner.seek(from - 1);
    case 'breakpoint':
      return session.debugger.goBackTo(session.debugger.hooks, 'no breakpoint was passed before');
  }
}
