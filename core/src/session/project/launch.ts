/**
 * Boots a session with a project, and launches commands in it. A function that throws leaves the
 * session and its project as they were.
 */
import { checksumOf } from '../../formats/checksum';
import { needsShell, readCommandFile } from '../../inspect/guest-paths';
import { commandNames } from '../../inspect/shell-names';
import { DosError } from '../../os/dos/dos-error';
import { sameName } from '../../os/dos/handlers/storage/storage';
import { isPlainLine, quotedIfNeeded } from '../../os/dos/shell/command-line';
import { parseProgram, StartError, toLatin1 } from '../program';
import type { BuiltCommand } from '../runs/run';
import type { Session } from '../session';
import type { System } from '../system';
import type { FileRef } from './chosen-files';
import { commandOf, loadProject, withProgram } from './project';
import { DEFAULT_RUN_SETTINGS, type ProjectState, type RunSettings } from './project-state';

/** Reads all of a project's files again, and reboots with them. */
export function bootProject(
  session: Session,
  state: ProjectState,
  isPaused: boolean,
): ProjectState {
  const project = loadProject(session.files, state);
  session.reboot(project.program, { project });
  if (!isPaused) session.debugger.run();
  return project.state;
}

/** Reboots and runs a program. One that is opened once more keeps its arguments. */
export function openProgram(session: Session, file: FileRef): ProjectState {
  const before = session.project.state;
  const previous = before.program?.file.name === file.name ? before.program : null;
  const program = { ...(previous ?? DEFAULT_RUN_SETTINGS), file };
  const state = bootProject(session, { ...before, program }, false);
  if (!previous) session.runs.startProject();
  return state;
}

/**
 * Carries out a line of the console, without a reboot if the shell is free. A line that is only a
 * program and its arguments is run directly, so that its run is like that of an opened program.
 */
export function launch(session: Session, name: string, run: RunSettings): ProjectState {
  const { files, project, system } = session;
  const { file, arguments: usual } = project.state.program ?? {};
  const line = `${/\s/.test(name) ? quotedIfNeeded(name) : name} ${run.arguments}`.trimEnd();
  const isPlain = isPlainLine(line);
  // A project may have arguments from before the console knew of redirection.
  if (file?.name.toLowerCase() === name.toLowerCase() && (isPlain || run.arguments === usual)) {
    const next = withProgram(files, project, { ...run, file });
    if (next.program) session.launch(next.program);
    return session.setProject(next);
  }
  const command = commandOf({ name }, run);
  session.launch(
    isPlain && !isForShell(system, command.name)
      ? { ...command, build: buildOf(system, command.name) }
      : asScript(command, line, project.program),
  );
  const state = { ...project.state, lastPath: { ...run, path: name } };
  return session.setProject({ ...project, state });
}

function isForShell({ os, bootLog }: System, name: string): boolean {
  const isKnown = commandNames(os).some((each) => sameName(each, name.replace(/^C:/i, '')));
  return isKnown || (bootLog.isFinished.value && needsShell(os, name));
}

function asScript(command: BuiltCommand, line: string, open: BuiltCommand | null): BuiltCommand {
  const script = { kind: 'line', text: toLatin1(line) } as const;
  if (!open?.executable) return { ...command, script };
  const { name, executable, home, build } = open;
  return { ...command, script, build, openProgram: { name, executable, home } };
}

/**
 * Returns the checksum of the file that a command names, once there is a system to look in. It
 * throws for a command that the shell would refuse, because a typing mistake must not stop the
 * system as that refusal does.
 */
function buildOf({ os, bootLog }: System, name: string): string | undefined {
  if (!bootLog.isFinished.value) return undefined;
  try {
    const bytes = readCommandFile(os, name);
    parseProgram(name, bytes);
    return checksumOf(bytes);
  } catch (error) {
    throw error instanceof DosError ? new StartError(`${name}: ${error.message}`) : error;
  }
}
