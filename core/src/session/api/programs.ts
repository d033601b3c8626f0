import * as z from 'zod';
import { breakpointSchema, MAX_BREAKPOINTS } from '../debugger/breakpoints';
import { fileRef, folderRef } from '../project/chosen-files';
import { configuration, suppressedLines } from '../project/configuration';
import { bootProject, launch, openProgram } from '../project/launch';
import { withSourceFolders, withSourceTexts, withSuppressed } from '../project/project';
import { projectState, RUN_SETTINGS } from '../project/project-state';
import { layoutOf } from '../project/setup';
import { watchListSchema } from '../project/watch-list';
import { restoreRuns, savedRunsSchema } from '../runs/saved-runs';
import { endpoint, none, text } from './endpoint';

/**
 * A command that changes the project returns its whole state, so that the front end can give it to
 * a new engine.
 */
export const PROGRAM_COMMANDS = {
  projectState: endpoint(none, ({ project }) => project.state),
  identify: endpoint(fileRef, ({ files }, file) => files.kindOf(file)),
  open: endpoint(fileRef, openProgram),
  /**
   * Opens the example that the app starts with. Opening something else replaces it without asking.
   */
  openExample: endpoint(fileRef, (session, file) => {
    const state = openProgram(session, file);
    session.example = session.runs.current;
    return state;
  }),
  /** Reads the program again, and runs it on a fresh machine. */
  reload: endpoint(none, (session) => bootProject(session, session.project.state, false)),
  launch: endpoint(z.object({ name: text.min(1), ...RUN_SETTINGS }), (session, { name, ...run }) =>
    launch(session, name, run),
  ),
  configure: endpoint(z.object({ configuration, isPaused: z.boolean() }), (session, wanted) =>
    bootProject(
      session,
      { ...session.project.state, configuration: wanted.configuration },
      wanted.isPaused,
    ),
  ),
  sourceFolders: endpoint(z.array(folderRef).readonly(), (session, all) =>
    session.setProject(withSourceFolders(session.files, session.project, all)),
  ),
  /** Sets the project's own suppression lines. They apply at once, to every run. */
  suppress: endpoint(suppressedLines, (session, lines) =>
    session.setProject(withSuppressed(session.project, lines)),
  ),
  sources: endpoint(z.record(text, z.string()), (session, texts) =>
    session.setProject(withSourceTexts(session.files, session.project, texts)),
  ),
  restore: endpoint(
    z.object({
      state: projectState,
      breakpoints: z.array(breakpointSchema).max(MAX_BREAKPOINTS).readonly(),
      watchList: watchListSchema.optional(),
      runs: savedRunsSchema,
      isPaused: z.boolean(),
    }),
    (session, { state, breakpoints, watchList = [], runs, isPaused }) => {
      const restored = bootProject(session, state, isPaused);
      restoreRuns(session.runs, runs);
      session.debugger.restoreBreakpoints(breakpoints);
      session.watchList = watchList;
      return restored;
    },
  ),
  /** Returns the name of the resident module in a file. */
  moduleName: endpoint(
    fileRef,
    ({ files }, file) => layoutOf(files, [{ verb: 'add', file, priority: null }]).added[0]?.name,
  ),
};

export const PROGRAM_PANELS = {
  breakpointList: endpoint(none, (session) => session.debugger.breakpoints),
  transcript: endpoint(z.enum(['console', 'debugLog']), ({ system }, name) => system[name].value),
};
