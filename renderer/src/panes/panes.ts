import { BreakpointsPane } from './BreakpointsPane';
import { ConsolePane } from './ConsolePane';
import { DebugLogPane } from './DebugLogPane';
import { FilesPane } from './FilesPane';

/** The tabs of the lower pane. */
export const PANES = {
  Console: ConsolePane,
  Files: FilesPane,
  'Debug log': DebugLogPane,
  Breakpoints: BreakpointsPane,
};
export type PaneName = keyof typeof PANES;
