/**
 * Handles everything outside the guest that can end a command early: signals, a timeout, a broken
 * pipe.
 */
import { counted } from '../checks/report/wording';
import { closeHungUpTerminals } from './channel';

/** Windows has SIGBREAK for Ctrl-Break. On other hosts that signal never comes. */
const ENDING_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

const controller = new AbortController();
/** This signal aborts when this process has been told to end. */
export const interruptionSignal = controller.signal;

/**
 * The handlers stay until the process ends. They run only between two pieces of work, so no signal
 * can come while a file is half saved.
 */
export class Interruption {
  readonly signal = interruptionSignal;
  /** The reason is null until the command has been told to end. */
  reason: string | null = null;
  /** While this handler is set, it gets Ctrl-C, which otherwise ends the command. */
  onBreak: (() => void) | null = null;

  /** Ctrl-C arrives as `breakSignal`. The timeout is in seconds. */
  constructor(breakSignal: NodeJS.Signals, timeout?: number) {
    for (const name of ENDING_SIGNALS) process.on(name, () => this.stop(`it was sent ${name}`));
    process.on(breakSignal, () => (this.onBreak ? this.onBreak() : this.stopForBreak()));
    process.on('exit', closeHungUpTerminals);
    if (timeout === undefined) return;
    const reason = `its timeout of ${counted(timeout, 'second')} had passed`;
    setTimeout(() => this.stop(reason), timeout * 1000).unref();
  }

  /** The reason completes "The command was stopped because". Only the first one counts. */
  stop(reason: string): void {
    this.reason ??= reason;
    controller.abort();
  }

  stopForBreak(): void {
    this.stop('it was sent SIGINT (Ctrl-C)');
  }
}
