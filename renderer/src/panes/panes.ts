import { BreakpointsPane } from './BreakpointsPane';
import { CallsPane } from './CallsPane';
import { ConsolePane } from './ConsolePane';
import { DebugLogPane } from './DebugLogPane';
import { FilesPane } from './FilesPane';
import { MonitorPane } from './MonitorPane';

/** These are the tabs of the lower pane. */
export const PANES = {
  Console: ConsolePane,
  Written: FilesPane,
  Calls: CallsPane,
  'Debug log': DebugLogPane,
  Monitor: MonitorPane,
  Breakpoints: BreakpointsPane,
};
export type PaneName = keyof typeof PANES;
