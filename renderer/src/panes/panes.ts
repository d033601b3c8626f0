import { BreakpointsPane } from './BreakpointsPane';
import { ConsolePane } from './ConsolePane';
import { DebugLogPane } from './DebugLogPane';

/** The tabs of the lower pane. */
export const PANES = {
  Console: ConsolePane,
  'Debug log': DebugLogPane,
  Breakpoints: BreakpointsPane,
};
export type PaneName = keyof typeof PANES;
