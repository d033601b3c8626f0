/** One user's system: what it boots with, which program is open, and what is done to it. */
import { type Action, needsTask, obstacleTo } from '../os/actions/actions';
import type { Command } from '../os/dos/state';
import { Runner } from './control/runner';
import { Debugger } from './control/debugger';
import { Desk } from './desk/desk';
import type { Input } from './inputs';
import { Refusal, WouldBranch } from './refusal';
import { createSystem } from './run-program';
import { Sweeper } from './sweeper';
import type { System } from './system';
import type { SystemOptions } from './system-options';

/** An action that has not finished after this many instructions is left to run with the rest. */
const ACTION_ALLOWANCE = 2_000_000;

/** The options of each boot. Folders in them must be fresh each time. */
export type Setup = () => SystemOptions;

export class Session {
  runner: Runner;
  readonly debugger = new Debugger(this);
  readonly desk = new Desk(this);
  readonly sweeper = new Sweeper(this);
  /** Told when something has changed that no request asked for. */
  onChange: () => void = () => undefined;
  /** What is run after each boot. */
  command: Command | null = null;
  /** Counts boots and commands, so that a front end can drop what it had selected. */
  generation = 0;
  /** The lines of a file that debug data names, if it can be found. */
  findSource: (file: string) => readonly string[] | null = () => null;
  /** Set while the user has agreed to replace the future. */
  mayBranch = false;

  constructor(public setup: Setup = () => ({})) {
    this.runner = this.powerOn(setup, null);
  }

  get system(): System {
    return this.runner.system;
  }

  /** Whether the shell would take a command now. */
  get isShellFree(): boolean {
    const { state, command, report, hasLostShell } = this.system;
    return state !== 'ended' && !hasLostShell && (command === null || report !== null);
  }

  /** Goes back to before the first module. A StartError leaves everything as it was. */
  reboot(command = this.command, setup = this.setup, extra: SystemOptions = {}): void {
    const runner = this.powerOn(() => ({ ...setup(), ...extra }), command);
    runner.speed = this.runner.speed;
    this.runner.pause();
    this.sweeper.forget();
    Object.assign(this, { runner, command, setup });
    this.generation++;
  }

  /** Boots afresh and runs a program. */
  open(command: Command, setup = this.setup): void {
    this.reboot(command, setup);
    this.debugger.run();
  }

  /** Runs a program in the system as it is, or after a reboot if that one cannot take it. */
  launch(command: Command): void {
    if (!this.isShellFree) {
      this.open(command);
      return;
    }
    this.send({ kind: 'command', command });
    this.sweeper.forget();
    this.command = command;
    this.generation++;
    this.debugger.run();
  }

  send(input: Input): void {
    this.mustBeAlive();
    this.runner.history.send(input);
  }

  /** Returns when the action is done and an idle system is idle again, unless that takes long. */
  act(action: Action): void {
    const { system, runner } = this;
    this.mustBeAlive();
    const obstacle = obstacleTo(system.os, action) ?? this.obstacleToTask(action);
    if (obstacle) throw new Refusal(obstacle);
    const wasIdle = system.state === 'idle';
    this.send({ kind: 'action', action });
    const limit = system.position + ACTION_ALLOWANCE;
    const isBusy = (): boolean => wasIdle || system.os.state.agent.value !== 0;
    while (isBusy() && system.state === 'active' && system.position < limit)
      runner.history.run(limit - system.position);
  }

  private obstacleToTask(action: Action): string | null {
    if (!needsTask(action)) return null;
    const { os, bootLog } = this.system;
    if (!bootLog.isFinished.value) return 'The system has not finished booting';
    const isForbidden = os.observed.TDNestCnt >= 0 || os.observed.IDNestCnt >= 0;
    return isForbidden && !this.runner.isRunning
      ? 'The task that runs is inside Forbid or Disable, so no other can do this. Step on first'
      : null;
  }

  private mustBeAlive(): void {
    if (this.runner.isTravelling)
      throw new Refusal('The machine is still on its way to that moment');
    if (this.system.state === 'ended')
      throw new Refusal('The system has stopped. Go back in time, or press Reset');
    if (this.runner.history.isInPast && !this.mayBranch) throw new WouldBranch();
  }

  private powerOn(setup: Setup, command: Command | null): Runner {
    return new Runner(
      createSystem(() => ({
        input: 'live',
        interactive: { input: true, output: true },
        ...setup(),
        isMonitored: true,
        siteHistory: true,
        command: command ?? undefined,
      })),
    );
  }
}
