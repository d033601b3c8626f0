/** Opens and saves the files that describe a session: projects and kicklayouts. */
import { decodeLatin1, encodeLatin1 } from '../../abi/memory';
import { lineError } from '../../formats/format-error';
import { formatKicklayout, type LayoutChange, parseKicklayout } from '../../formats/kicklayout';
import { describeBreakpoint } from '../debugger/breakpoints';
import { applyKicklayout } from '../kicklayout';
import { withFileName } from '../program';
import { restoreRuns, runOfReport, type SavedRun, saveRuns } from '../runs/saved-runs';
import type { Session } from '../session';
import type { FileRef, FolderRef, Grant } from './chosen-files';
import { type ModuleChange, renameFiles } from './configuration';
import { bootProject } from './launch';
import {
  formatProject,
  MAX_PROJECT_SIZE,
  parseProject,
  type SavedFile,
  type SavedProject,
} from './project-file';
import type { ProjectState } from './project-state';
import { MAX_TEXT_SIZE } from './setup';

/** This maps each path in a project or a kicklayout to its file, if the host has granted that. */
export type NamedFiles = ReadonlyMap<string, FileRef>;

export interface OpenedProject {
  readonly state: ProjectState;
  /** The project names these things, but they could not be loaded. */
  readonly leftOut: readonly string[];
  /** This counts the findings of the project's last run, if it has one. */
  readonly findings: number | null;
}

export interface WrittenProject {
  readonly text: string;
  /** These folders could not be saved, because their paths are not known. */
  readonly leftOut: readonly string[];
}

/** Leaves the machine paused at power-on, so that nothing runs until the user says so. */
export function openProject(session: Session, ref: FileRef, named: NamedFiles): OpenedProject {
  const bytes = session.files.contents(ref, MAX_PROJECT_SIZE);
  const saved = withFileName(ref.name, () => parseProject(bytes));
  const leftOut = new Set<string>();
  const have = <T>(path: string, found: T | undefined): T | null => {
    if (found === undefined) leftOut.add(path);
    return found ?? null;
  };
  const file = (each: SavedFile): FileRef | null =>
    typeof each === 'string'
      ? have(each, named.get(each))
      : { name: each.name, bytes: encodeLatin1(atob(each.base64)) };
  const folder = (path: string): FolderRef | null => {
    const found = named.get(path);
    return have(path, found && 'token' in found ? found : undefined);
  };
  const programFile = saved.program && file(saved.program.file);
  const program = saved.program && programFile && { ...saved.program, file: programFile };
  const configuration = renameFiles(saved.configuration, file, folder);
  const state = bootProject(session, { configuration, program, lastPath: null }, true);
  const { lastReport, lastRun, otherRuns } = saved;
  const details = lastRun ?? (lastReport && runOfReport(lastReport));
  const last = details ? [{ ...details, report: lastReport }] : [];
  restoreRuns(session.runs, [...otherRuns, ...last]);
  session.watchList = saved.watchList ?? [];
  for (const invalid of session.debugger.restoreBreakpoints(saved.breakpoints))
    leftOut.add(`the breakpoint at ${describeBreakpoint(invalid)}`);
  return { state, leftOut: [...leftOut], findings: details && (lastReport?.findings.length ?? 0) };
}

/** The file keeps the last run's report apart from its details, since version 1 has only that. */
function splitLast(run: SavedRun | undefined): Pick<SavedProject, 'lastReport' | 'lastRun'> {
  if (!run) return { lastReport: null, lastRun: null };
  const { report, ...details } = run;
  return { lastReport: report, lastRun: details };
}

/** Paths are relative to `target`. A file that has no path is embedded in the project. */
export function writeProject(session: Session, target: Grant | null): WrittenProject {
  const { files } = session;
  const { state } = session.project;
  const leftOut: string[] = [];
  const file = (ref: FileRef): SavedFile =>
    files.pathFrom(target, ref) ?? {
      name: ref.name,
      base64: btoa(decodeLatin1(files.contents(ref, MAX_PROJECT_SIZE / 2))),
    };
  const folder = (ref: FolderRef): string | null => {
    const path = files.pathFrom(target, ref);
    if (path === null) leftOut.push(ref.name);
    return path;
  };
  const { program } = state;
  const runs = saveRuns(session.runs);
  const saved = {
    configuration: renameFiles(state.configuration, file, folder),
    program: program && { ...program, file: file(program.file) },
    breakpoints: session.debugger.breakpoints,
    ...(session.watchList.length > 0 && { watchList: session.watchList }),
    ...splitLast(runs.at(-1)),
    otherRuns: runs.slice(0, -1),
  };
  return { text: withFileName('The project cannot be saved', () => formatProject(saved)), leftOut };
}

export function readKicklayout(
  { files }: Session,
  ref: FileRef,
  named: NamedFiles,
): ModuleChange[] {
  return withFileName(ref.name, () => {
    const lines = parseKicklayout(files.contents(ref, MAX_TEXT_SIZE));
    const fileOf = (path: string, line = 0): FileRef => {
      const found = named.get(path) ?? named.get(path.replace(/.*[/\\]/, ''));
      if (found) return found;
      throw lineError(line, `${path} is missing, or was not chosen with the kicklayout`);
    };
    const changes = lines.map(({ line, ...change }): ModuleChange => {
      if (change.verb !== 'add') return change;
      return { verb: 'add', file: fileOf(change.path, line), priority: change.priority };
    });
    // A mistake is best reported while its line is known.
    applyKicklayout(lines, (path) => files.contents(fileOf(path)));
    return changes;
  });
}

/** A module that has no path is taken to lie beside the kicklayout. */
export function writeKicklayout(
  { files, project: { state } }: Session,
  target: Grant | null,
): string {
  const lines = state.configuration.kicklayout.map((change, line): LayoutChange => {
    if (change.verb !== 'add') return { line, ...change };
    const { verb, file, priority } = change;
    return { line, verb, priority, path: files.pathFrom(target, file) ?? file.name };
  });
  return withFileName('The kicklayout cannot be saved', () => formatKicklayout(lines));
}
