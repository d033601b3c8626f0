/** Connects a system's console to the command's standard streams. */
import { fstatSync } from 'node:fs';
import { isatty as askIsatty } from 'node:tty';
import { printable } from '../checks/report/report-text';
import { TICKS_PER_SECOND } from '../machine/clock';
import type { System } from '../session/system';
import { standardError, standardOutput, STDIN, STDOUT } from './channel';
import { InputQueue } from './input-queue';
import type { Interruption } from './interruption';
import type { LiveOutput } from './live-output';

const CTRL_C = 3;
/** This is long enough for a pipe that has data to deliver it, so that the guest sees no delay. */
const PIPE_TIMEOUT = 500;
/** A program that waits for Ctrl-C is given this long after its input has ended. */
const BREAK_TIMEOUT = 2000;
const MAX_TIMEOUT = 2 ** 31 - 1;

/** Avoids loading `node:tty` in a run that has only pipes or files. */
function isatty(descriptor: number): boolean {
  // On Windows, fstat can fail for a standard stream.
  if (process.platform === 'win32') return askIsatty(descriptor);
  const file = fstatSync(descriptor);
  return !file.isFile() && !file.isFIFO() && !file.isSocket() && askIsatty(descriptor);
}

export function interactiveStreams(): { input: boolean; output: boolean } {
  return { input: isatty(STDIN), output: isatty(STDOUT) };
}

export class Terminal {
  /** The guest has been sent a Ctrl-C. The next one ends the run. */
  hasSentBreak = false;
  private readonly typed = new InputQueue();
  private hasEnded = false;
  private isListening = false;
  private isRaw = false;
  /** Ends the sleep in progress. */
  private wake: () => void = () => undefined;
  private readonly endRun = (): void => {
    this.system.checks.limitReached();
    this.wake();
  };

  constructor(
    private readonly system: System,
    private readonly interruption: Interruption,
    output: LiveOutput,
  ) {
    const { events } = system.os;
    events.on('consoleOutput', ({ bytes }) => output.write(standardOutput, bytes));
    events.on('debugOutput', ({ text }) =>
      output.write(standardError, text.split('\n').map(printable).join('\n')),
    );
    events.on('consoleMode', ({ isRaw }) => this.setRaw(isRaw));
    // Each command that is typed may be sent a Ctrl-C of its own.
    events.on('shellPrompts', () => (this.hasSentBreak = false));
    interruption.onBreak = () => this.sendBreak();
    interruption.signal.addEventListener('abort', this.endRun);
  }

  close(): void {
    this.interruption.onBreak = null;
    this.interruption.signal.removeEventListener('abort', this.endRun);
    if (this.isRaw) this.setRaw(false);
    if (this.isListening) process.stdin.destroy();
  }

  /** Gives a system that is reading or waiting its input, or lets its time pass. */
  async feedInput(): Promise<void> {
    const { system } = this;
    this.listen();
    if (system.state === 'reading') {
      await this.sleepUntilFed(isatty(STDIN) ? 0 : PIPE_TIMEOUT);
      return;
    }
    const untilAlarm = (system.machine.clock.untilNextAlarm / TICKS_PER_SECOND) * 1000;
    await this.sleepUntilFed(untilAlarm, untilAlarm === Infinity ? BREAK_TIMEOUT : undefined);
    if (system.state === 'waiting') system.passTime();
  }

  /**
   * Returns when the guest has been given something or the time is up. It is up sooner once input
   * has ended.
   */
  private async sleepUntilFed(milliseconds: number, afterEnd = Infinity): Promise<void> {
    const { system } = this;
    const started = Date.now();
    const { state } = system;
    for (this.feed(); system.state === state; this.feed()) {
      const left =
        started + Math.min(milliseconds, this.hasEnded ? afterEnd : Infinity) - Date.now();
      if (left <= 0) return;
      process.stdin.resume();
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, Math.min(left, MAX_TIMEOUT));
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
  }

  /** Sends one line for each request, so that how the host cuts up the data makes no difference. */
  private feed(): void {
    const { system, typed } = this;
    if (!system.wantsInput || system.state === 'active' || system.state === 'ended') return;
    const bytes = typed.takeLine() ?? (this.isRaw || this.hasEnded ? typed.takePartOfLine() : null);
    if (bytes) system.send({ kind: 'text', bytes });
    else if (this.hasEnded) system.send({ kind: 'end' });
  }

  /** Standard input is left alone until the guest asks for input, as a shell loop may need it. */
  private listen(): void {
    if (this.isListening) return;
    this.isListening = true;
    const end = (): void => {
      this.hasEnded = true;
      this.wake();
    };
    process.stdin
      .on('end', end)
      .on('error', end)
      .on('data', (chunk: Buffer) => this.receive(chunk));
  }

  private receive(chunk: Buffer): void {
    // A raw terminal sends Ctrl-C as a character, and not as a signal.
    if (this.isRaw && isatty(STDIN) && chunk.includes(CTRL_C)) this.sendBreak();
    this.typed.add(chunk);
    if (!isatty(STDIN)) process.stdin.pause();
    this.wake();
  }

  private sendBreak(): void {
    if (this.hasSentBreak) this.interruption.stopForBreak();
    else this.system.send({ kind: 'break' });
    this.hasSentBreak = true;
    this.wake();
  }

  private setRaw(isRaw: boolean): void {
    this.isRaw = isRaw;
    if (!isatty(STDIN)) return;
    // A terminal that has hung up reports an error, for which there must be a listener.
    if (isRaw) this.listen();
    if (this.isListening) process.stdin.setRawMode(isRaw);
  }
}
