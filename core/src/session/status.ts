import { describeOutcome } from '../checks/report/wording';
import { openWindows } from '../inspect/desktop/desktop';
import { nextInstruction } from '../inspect/next-instruction';
import { residentRows } from '../inspect/tables/residents';
import { TICKS_PER_SECOND } from '../machine/clock';
import { formatSize } from '../machine/configuration';
import type { Speed } from './debugger/speeds';
import { type RunSummary, summaryOf } from './runs/summary';
import type { Session } from './session';

export interface Status {
  /** Counts boots and commands, so that a front end can drop what it had selected. */
  readonly generation: number;
  /** In phase `ready`, the system has booted and has no program. */
  readonly phase: 'booting' | 'ready' | 'program' | 'ended';
  readonly isRunning: boolean;
  /** This says whether running or stepping would do anything. */
  readonly canAdvance: boolean;
  readonly wantsInput: boolean;
  readonly hasWindow: boolean;
  readonly speed: Speed;
  /** This is one line on the machine's state, such as "Booting 2/4: timer.device is next". */
  readonly summary: string;
  /** This says why the debugger stopped the machine, if it did. */
  readonly stopReason: string | null;
  readonly program: string | null;
  /** These are the run that is on screen, and the number of the last that the machine was given. */
  readonly run: RunSummary;
  readonly currentRun: number;
  readonly isSweeping: boolean;
  readonly isExploring: boolean;
  /** If the shell is not free, launching a command takes a reboot. */
  readonly isShellFree: boolean;
  /**
   * These count the instructions since power-on, now and at the furthest that the machine has been.
   */
  readonly position: number;
  readonly horizon: number;
  /** This is the emulated time since power-on. */
  readonly seconds: number;
  readonly hardware: string;
  readonly next: { readonly location: string; readonly text: string };
}

export function statusOf(session: Session): Status {
  const { system, runner, runs } = session;
  const { cpu, fpu, chip, fast } = system.machine.hardware;
  return {
    ...progressOf(session),
    generation: session.generation,
    isRunning: runner.isRunning,
    canAdvance: system.state !== 'ended' && system.state !== 'idle',
    wantsInput: system.wantsInput,
    hasWindow: openWindows(system.os).length > 0,
    speed: runner.speed,
    stopReason: runner.stopReason,
    program: system.command?.name ?? null,
    run: summaryOf(session, runs.shown),
    currentRun: runs.current.number,
    isSweeping: session.sweeper.isRunning,
    isExploring: session.explorer.isRunning,
    isShellFree: session.isShellFree,
    position: system.position,
    horizon: system.recording.horizon,
    seconds: system.machine.clock.now / TICKS_PER_SECOND,
    hardware: `${cpu}${fpu === 'none' ? '' : ' with FPU'}, ${formatSize(chip)} chip, ${formatSize(fast)} fast`,
    next: nextInstruction(system.os),
  };
}

function progressOf({ system, runner }: Session): Pick<Status, 'phase' | 'summary'> {
  const { refusal, checks, command, bootLog } = system;
  const program = command?.name ?? '';
  const ending = checks.ending.value;
  if (ending) {
    const summary = describeOutcome({ format: 1, ...ending, program: program || 'The system' });
    const failure = checks.failureSites?.failed.value;
    const condition = failure ? `, with failure ${failure.number}` : '';
    const isDown = ending.outcome === 'exited' && system.state === 'ended';
    return {
      phase: 'ended',
      summary: summary + condition + (isDown ? '. The system is down' : ''),
    };
  }
  if (refusal.value)
    return { phase: 'ended', summary: `${program || 'The system'}: ${refusal.value}` };
  if (checks.start.value) {
    const otherwise = system.awaitsUser ? 'waits for its user' : 'is running';
    const running = system.wantsInput ? 'waits for input' : otherwise;
    return { phase: 'program', summary: `${program} ${runner.isRunning ? running : 'is paused'}` };
  }
  if (bootLog.isFinished.value && !command)
    return { phase: 'ready', summary: 'Booted. Drop an executable on the window' };
  const modules = residentRows(system).rows.filter(({ phase }) => phase !== '');
  const done = modules.filter(({ state }) => state === 'ready' || state === 'failed');
  const next = modules.find(({ state }) => state === 'next' || state === 'initialising');
  const upcoming = next?.name ?? command?.name;
  const count = `Booting ${done.length}/${modules.length}`;
  return { phase: 'booting', summary: upcoming ? `${count}: ${upcoming} is next` : count };
}
