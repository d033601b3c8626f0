import * as z from 'zod';
import { describeOutcome } from '../../checks/wording';
import { breakpointSchema, MAX_BREAKPOINTS } from '../control/breakpoints';
import { fileRef, folderRef } from '../desk/chosen';
import { configuration } from '../desk/configuration';
import { deskState, RUN_SETTINGS } from '../desk/desk-state';
import { layoutOf } from '../desk/setup';
import { endpoint, none, text } from './endpoint';

/** Each that changes what is set up returns all of it, so that a new engine can be given it. */
export const PROGRAM_COMMANDS = {
  desk: endpoint(none, ({ desk }) => desk.state),
  identify: endpoint(fileRef, ({ desk }, file) => desk.files.kindOf(file)),
  open: endpoint(fileRef, ({ desk }, file) => desk.open(file)),
  /** Reads the program again, and runs it on a fresh machine. */
  reload: endpoint(none, ({ desk }) => desk.boot(desk.state, false)),
  launch: endpoint(z.object({ name: text.min(1), ...RUN_SETTINGS }), ({ desk }, { name, ...run }) =>
    desk.launch(name, run),
  ),
  configure: endpoint(z.object({ configuration, isPaused: z.boolean() }), ({ desk }, wanted) =>
    desk.boot({ ...desk.state, configuration: wanted.configuration }, wanted.isPaused),
  ),
  sourceFolders: endpoint(z.array(folderRef).readonly(), ({ desk }, all) =>
    desk.setSourceFolders(all),
  ),
  sources: endpoint(z.record(text, z.string()), ({ desk }, texts) => desk.setSources(texts)),
  restore: endpoint(
    z.object({
      state: deskState,
      breakpoints: z.array(breakpointSchema).max(MAX_BREAKPOINTS).readonly(),
      isPaused: z.boolean(),
    }),
    ({ desk }, { state, breakpoints, isPaused }) => {
      const restored = desk.boot(state, isPaused);
      desk.restoreBreakpoints(breakpoints);
      return restored;
    },
  ),
  /** The name of the module in a file. */
  moduleName: endpoint(
    fileRef,
    ({ desk }, file) =>
      layoutOf(desk.files, [{ verb: 'add', file, priority: null }]).added[0]?.name,
  ),
};

export const PROGRAM_PANELS = {
  breakpointList: endpoint(none, (session) => session.debugger.breakpoints),
  /** How the run ended whose findings a project has brought, while those are shown. */
  savedOutcome: endpoint(
    none,
    ({ system: { recording } }) => recording.saved && describeOutcome(recording.saved),
  ),
  transcript: endpoint(z.enum(['console', 'debugLog']), ({ system }, name) => system[name].value),
};
