/**
 * A project is what the user has set up, together with what was read from its files. It is a plain
 * value: a session holds one, and each change makes a new one. Nothing here knows of a session.
 */
import { debugFileReader, type SourceFinder } from '../../checks/report/source-finder';
import { checksumOf } from '../../formats/checksum';
import { ConfigurationError } from '../../machine/configuration';
import { prepareCommand, StartError } from '../program';
import type { BuiltCommand } from '../runs/run';
import type { SystemOptions } from '../system-options';
import type { ChosenFiles, FolderRef } from './chosen-files';
import { type Configuration, DEFAULT_CONFIGURATION } from './configuration';
import type { ProjectState, RunSettings } from './project-state';
import {
  homeOf,
  parseSuppressedLines,
  type Setup,
  setupOf,
  sourceFoldersOf,
  sourcesOf,
} from './setup';

export interface Project {
  readonly state: ProjectState;
  readonly setup: Setup;
  /** This is the open program as it was last read, whatever has been launched since. */
  readonly program: BuiltCommand | null;
  /** Finds the lines of a source file that debug data names. */
  readonly findSource: SourceFinder;
}

/** Makes the project of a session that has opened nothing yet. */
export function emptyProject(options: () => SystemOptions): Project {
  return {
    state: { configuration: DEFAULT_CONFIGURATION, program: null, lastPath: null },
    setup: { options, checksum: '', suppressed: [] },
    program: null,
    findSource: () => null,
  };
}

/** Reads all the files that a state names. Throws a StartError if one is unusable. */
export function loadProject(files: ChosenFiles, state: ProjectState): Project {
  return { ...loadProgram(files, state), setup: setupOf(files, state) };
}

/** Reads the program and its sources again, with new settings for running it. */
export function withProgram(
  files: ChosenFiles,
  project: Project,
  program: ProjectState['program'],
): Project {
  return { ...project, ...loadProgram(files, { ...project.state, program }) };
}

export function withDisks(
  files: ChosenFiles,
  project: Project,
  disks: Configuration['disks'],
): Project {
  const state = reconfigured(project, { disks });
  return { ...project, state, setup: setupOf(files, state) };
}

export function withSuppressed(project: Project, suppress: readonly string[]): Project {
  const setup = { ...project.setup, suppressed: parseSuppressedLines(suppress) };
  return { ...project, state: reconfigured(project, { suppress }), setup };
}

export function withSourceFolders(
  files: ChosenFiles,
  project: Project,
  sourceFolders: readonly FolderRef[],
): Project {
  const state = reconfigured(project, { sourceFolders });
  return { ...project, state, findSource: sourcesOf(files, state) };
}

/** Gives the texts of its source files to a program that has no folder. */
export function withSourceTexts(
  files: ChosenFiles,
  project: Project,
  sources: Readonly<Record<string, string>>,
): Project {
  const { program } = project.state;
  if (!program || !('bytes' in program.file)) return project;
  const state = { ...project.state, program: { ...program, file: { ...program.file, sources } } };
  return { ...project, state, findSource: sourcesOf(files, state) };
}

type CommandFile = Pick<
  Parameters<typeof prepareCommand>[0],
  'name' | 'bytes' | 'home' | 'readNeighbour'
>;

/** Throws a StartError if the file is no executable, or if the settings do not suit it. */
export function commandOf(file: CommandFile, run: RunSettings): BuiltCommand {
  try {
    const { stack, priority } = run;
    const workbench = run.workbench && "icon's stack";
    const argumentLine = run.arguments;
    const command = prepareCommand({ ...file, stack, priority, workbench, argumentLine });
    return { ...command, build: file.bytes && checksumOf(file.bytes) };
  } catch (error) {
    throw error instanceof ConfigurationError ? new StartError(error.message) : error;
  }
}

function loadProgram(files: ChosenFiles, state: ProjectState): Omit<Project, 'setup'> {
  const { program: run } = state;
  const findSource = sourcesOf(files, state);
  const file = run && {
    name: run.file.name,
    bytes: files.contents(run.file),
    home: homeOf(state),
    readNeighbour: debugFileReader(sourceFoldersOf(files, state)),
  };
  return { state: { ...state, lastPath: null }, program: file && commandOf(file, run), findSource };
}

function reconfigured({ state }: Project, change: Partial<Configuration>): ProjectState {
  return { ...state, configuration: { ...state.configuration, ...change } };
}
