/**
 * Boots a session with a project, and launches commands in it. A function that throws leaves the
 * session and its project as they were.
 */
import { checksumOf } from '../../formats/checksum';
import { readCommandFile } from '../../inspect/guest-paths';
import { DosError } from '../../os/dos/dos-error';
import { parseProgram, StartError } from '../program';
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

/** Runs the open program, or else an Amiga path, without a reboot if the shell is free. */
export function launch(session: Session, name: string, run: RunSettings): ProjectState {
  const { files, project, system } = session;
  const file = project.state.program?.file;
  if (file?.name.toLowerCase() === name.toLowerCase()) {
    const next = withProgram(files, project, { ...run, file });
    if (next.program) session.launch(next.program);
    return session.setProject(next);
  }
  const command = commandOf({ name }, run);
  session.launch({ ...command, build: buildOf(system, command.name) });
  const state = { ...project.state, lastPath: { ...run, path: name } };
  return session.setProject({ ...project, state });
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
