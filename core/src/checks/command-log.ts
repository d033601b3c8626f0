/** Tracks the commands of a script, so that each program is judged by itself. */
import { Cell, Table } from '../machine/checkpoint';
import type { Os } from '../os/kernel/os';
import type { Backtraces } from './backtraces';
import { type Ending, type Start, startOf } from './program-run';
import { plainNote } from './report/notes';
import type { CommandResult, Note, ShellCommand } from './report/report';

/** A script that loops may run programs without end. The report lists only the latest. */
const MAX_PROGRAMS = 10_000;

export interface ScriptProgram {
  readonly command: ShellCommand & { readonly number: number };
  readonly start: Start;
  /** These are the shell's process, and every task that the program started. */
  readonly tasks: readonly number[];
  readonly end?: { readonly ending: Ending; readonly notes: readonly Note[] };
}

function lastInstructionOf({ start, end }: ScriptProgram): number {
  return end ? start.instructions + end.ending.instructions : Infinity;
}

export class CommandLog {
  /** This is the process of the user's shell while its run is a script, and otherwise zero. */
  private readonly foreground = new Cell(0);
  /** This has the command that each of the user's shells is at, by its process. */
  private readonly current = new Table<number, ShellCommand>();
  /** This has the programs that run, by their shell's process. */
  private readonly running = new Table<number, ScriptProgram>();
  /** The key is the program's number. */
  private readonly finished = new Table<number, ScriptProgram>();
  private readonly count = new Cell(0);

  constructor(
    os: Os,
    private readonly backtraces: Backtraces,
  ) {
    os.machine.state.addFieldsOf(this);
    os.events.on('scriptStarted', ({ task }) => (this.foreground.value = task.address));
    os.events.on('shellCommand', (command) => this.current.set(backtraces.running, command));
    os.events.on('shellIdle', () => this.current.delete(backtraces.running));
    os.events.on('scriptEnded', () => this.current.delete(backtraces.running));
    os.events.on('taskRemoved', ({ task }) => {
      this.current.delete(task.address);
      this.running.delete(task.address);
    });
    os.events.on('programStarted', ({ task, stack }) => {
      const command = this.current.get(task.address);
      if (!command) return;
      const numbered = { number: ++this.count.value, ...command };
      const start = startOf(os, task, stack);
      this.running.set(task.address, { command: numbered, start, tasks: [task.address] });
    });
    os.events.on('taskAdded', ({ task: { address } }) => {
      const parent = this.programOf(backtraces.running);
      if (parent && !parent.tasks.includes(address))
        this.running.set(parent.start.task, { ...parent, tasks: [...parent.tasks, address] });
    });
  }

  get isScript(): boolean {
    return this.foreground.value !== 0;
  }

  /** A program that was started with Run may outlast the run of the line that started it. */
  get isAnyRunning(): boolean {
    return this.running.size > 0;
  }

  get hasPrograms(): boolean {
    return this.count.value > 0;
  }

  /** Returns the program of a script that this shell's process is running. */
  runningIn(shell: number): ScriptProgram | undefined {
    return this.running.get(shell);
  }

  get inForeground(): ScriptProgram | undefined {
    return this.running.get(this.foreground.value);
  }

  /** What a handler or an interrupt does is put down to the command in the foreground. */
  get culprit(): ShellCommand | undefined {
    if (this.current.size === 0) return undefined;
    const { running: task } = this.backtraces;
    const own = this.programOf(task)?.command ?? this.current.get(task);
    return own ?? this.inForeground?.command ?? this.current.get(this.foreground.value);
  }

  /** Returns a test for what another program took, which ran at the same time as this one. */
  takenByOthers(own: Start): (owner: number, when: number) => boolean {
    const others = [...this.finished.values(), ...this.running.values()].filter(
      (each) => each.start !== own && lastInstructionOf(each) >= own.instructions,
    );
    return (owner, when) =>
      others.some(
        (each) =>
          when >= each.start.instructions &&
          when <= lastInstructionOf(each) &&
          each.tasks.includes(owner),
      );
  }

  finish(program: ScriptProgram, ending: Ending, notes: readonly Note[]): void {
    const { command, start } = program;
    this.running.delete(start.task);
    const end = { ending, notes: notes.map((note) => ({ ...note, command })) };
    this.finished.set(command.number, { ...program, end });
    this.finished.delete(command.number - MAX_PROGRAMS);
  }

  /** `unfinished` says how a program stands that has not returned. */
  results(unfinished: (program: ScriptProgram) => Ending): CommandResult[] {
    return [...this.finished.values(), ...this.running.values()]
      .sort((a, b) => a.start.instructions - b.start.instructions)
      .map((each) => ({ ...each.command, ...(each.end?.ending ?? unfinished(each)) }));
  }

  /** A line that a loop repeats has each of its notes only once. */
  get notes(): Note[] {
    const all = [...this.finished.values()].flatMap(({ end }) => end?.notes ?? []);
    const keyOf = ({ message, command }: Note): string =>
      JSON.stringify([message, command?.text, command?.line]);
    const message = 'It still ran in the background at the end, so it was not checked for leaks';
    const unchecked = [...this.running.values()]
      .filter((each) => each !== this.inForeground)
      .map(({ command }) => ({ ...plainNote('interrupted', message), command }));
    return [...new Map(all.map((note) => [keyOf(note), note])).values(), ...unchecked];
  }

  forgetRun(): void {
    this.foreground.value = 0;
    if (this.isAnyRunning) return;
    this.count.value = 0;
    this.finished.clear();
  }

  private programOf(task: number): ScriptProgram | undefined {
    return [...this.running.values()].findLast(({ tasks }) => tasks.includes(task));
  }
}
