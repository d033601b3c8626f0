/** Keeps what the user has set up, and boots and launches accordingly. */
import { checksumOf } from '../../formats/checksum';
import { findCommandFile } from '../../inspect/guest-paths';
import { ConfigurationError } from '../../machine/configuration';
import { executableIn } from '../../os/dos/client/process/load-seg';
import { DosError } from '../../os/dos/dos-error';
import { readWholeFile } from '../../os/dos/handlers/streams';
import { dosState } from '../../os/dos/state';
import type { Breakpoint } from '../debugger/breakpoints';
import { prepareCommand, StartError } from '../program';
import { Refusal } from '../refusal';
import type { BuiltCommand } from '../runs/run';
import type { Session } from '../session';
import { ChosenFiles, type FileRef, type FolderRef } from './chosen-files';
import { DEFAULT_CONFIGURATION } from './configuration';
import { type ProjectState, type RunSettings, DEFAULT_RUN_SETTINGS } from './project-state';
import { homeOf, parseSuppressedLines, setupOf, sourcesOf } from './setup';

type Source = Pick<Parameters<typeof prepareCommand>[0], 'name' | 'bytes' | 'home'>;

function commandOf(source: Source, run: RunSettings): BuiltCommand {
  try {
    const { stack, priority } = run;
    const command = prepareCommand({ ...source, stack, priority, argumentLine: run.arguments });
    return { ...command, build: source.bytes && checksumOf(source.bytes) };
  } catch (error) {
    throw error instanceof ConfigurationError ? new StartError(error.message) : error;
  }
}

/** A method that throws a StartError leaves everything as it was. */
export class Project {
  readonly files = new ChosenFiles();
  state: ProjectState = { configuration: DEFAULT_CONFIGURATION, program: null, other: null };
  /** The open program as it was last read, whatever has been launched since. */
  program: BuiltCommand | null = null;

  constructor(private readonly session: Session) {}

  /** Goes back to before the first module, with all files read anew. */
  boot(state: ProjectState, isPaused: boolean): ProjectState {
    const { session, files } = this;
    const sources = sourcesOf(files, state);
    const program = this.programCommand(state);
    session.reboot(program, setupOf(files, state));
    this.program = program;
    session.findSource = sources;
    if (!isPaused) session.debugger.run();
    return (this.state = { ...state, other: null });
  }

  /** A program that is opened once more keeps its arguments. */
  open(file: FileRef): ProjectState {
    const { program } = this.state;
    const isSame = program?.file.name === file.name;
    const run = isSame ? program : DEFAULT_RUN_SETTINGS;
    const state = this.boot({ ...this.state, program: { ...run, file } }, false);
    if (!isSame) this.session.runs.startProject();
    return state;
  }

  /** Runs the open program, or else an Amiga path, in the system as it is. */
  launch(name: string, run: RunSettings): ProjectState {
    const { session, files } = this;
    const { program } = this.state;
    if (program?.file.name.toLowerCase() !== name.toLowerCase()) {
      const command = commandOf({ name }, run);
      session.launch({ ...command, build: this.buildOf(command.name) });
      return (this.state = { ...this.state, other: { ...run, path: name } });
    }
    const state = { ...this.state, program: { ...run, file: program.file }, other: null };
    const [command, sources] = [this.programCommand(state), sourcesOf(files, state)];
    if (command) session.launch(command);
    this.program = command;
    session.findSource = sources;
    return (this.state = state);
  }

  /** Returns those that make no sense in this system, and are left out. */
  restoreBreakpoints(breakpoints: readonly Breakpoint[]): Breakpoint[] {
    const { debugger: target } = this.session;
    target.breakpoints = [];
    return breakpoints.filter((breakpoint) => {
      try {
        target.breakpoints = [...target.breakpoints, breakpoint];
        return false;
      } catch (error) {
        if (error instanceof Refusal) return true;
        throw error;
      }
    });
  }

  /** For a change that has already been made to the running system. */
  keepForNextBoot(state: ProjectState): ProjectState {
    this.session.setup = setupOf(this.files, state);
    return (this.state = state);
  }

  /** Where source files are found can change without a reboot. */
  setSourceFolders(sourceFolders: readonly FolderRef[]): ProjectState {
    const configuration = { ...this.state.configuration, sourceFolders };
    return this.findSourcesFor({ ...this.state, configuration });
  }

  /** Findings are silenced without a reboot. */
  setSuppressed(suppress: readonly string[]): ProjectState {
    const suppressed = parseSuppressedLines(suppress);
    this.session.setup = { ...this.session.setup, suppressed };
    return (this.state = {
      ...this.state,
      configuration: { ...this.state.configuration, suppress },
    });
  }

  /** For a program that has no folder. */
  setSources(sources: Readonly<Record<string, string>>): ProjectState {
    const { program } = this.state;
    if (!program || !('bytes' in program.file)) return this.state;
    const file = { ...program.file, sources };
    return this.findSourcesFor({ ...this.state, program: { ...program, file } });
  }

  /** Sees the host's folders as the next command will, without the machine noticing. */
  lookingAfresh<T>(look: () => T): T {
    const dos = dosState(this.session.system.os);
    const saved = dos.volumes.map(({ storage }) => storage.state?.save());
    try {
      for (const { storage } of dos.volumes) storage.refresh?.({});
      return look();
    } finally {
      dos.volumes.forEach(({ storage }, index) => storage.state?.restore(saved[index]));
    }
  }

  private findSourcesFor(state: ProjectState): ProjectState {
    this.session.findSource = sourcesOf(this.files, state);
    return (this.state = state);
  }

  private programCommand(state: ProjectState): BuiltCommand | null {
    const { program } = state;
    if (!program) return null;
    const bytes = this.files.contents(program.file);
    return commandOf({ name: program.file.name, bytes, home: homeOf(state) }, program);
  }

  /**
   * The checksum of the file that a command names, once there is a system to look in. A command that
   * the shell refuses stops the system, which a slip of the hand must not do, so it is refused here.
   */
  private buildOf(name: string): string | undefined {
    const { os, bootLog } = this.session.system;
    if (!bootLog.isFinished.value) return undefined;
    try {
      return this.lookingAfresh(() => {
        const bytes = readWholeFile(os, findCommandFile(os, name));
        executableIn(os, bytes);
        return checksumOf(bytes);
      });
    } catch (error) {
      throw error instanceof DosError ? new StartError(`${name}: ${error.message}`) : error;
    }
  }
}
