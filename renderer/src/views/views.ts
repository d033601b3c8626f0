import { BootView } from './BootView';
import { DebuggerView } from './debugger/DebuggerView';
import { DisksView } from './DisksView';
import { FindingsView } from './leaks/FindingsView';
import { LeaksView } from './leaks/LeaksView';
import { LeakWatchView } from './leaks/LeakWatchView';
import { DOS_LISTS, EXEC_LISTS, INTUITION_LISTS } from './lists/lists';
import { MemoryView } from './memory/MemoryView';
import { ProfileView } from './ProfileView';
import { ScreenView } from './screen/ScreenView';

const PROGRAM_VIEWS = {
  Screen: ScreenView,
  Findings: FindingsView,
  Leaks: LeaksView,
  LeakWatch: LeakWatchView,
  Memory: MemoryView,
  Debugger: DebuggerView,
  Profile: ProfileView,
};

const EXEC_VIEWS = {
  Boot: BootView,
  ...EXEC_LISTS,
};

const DOS_VIEWS = {
  ...DOS_LISTS,
  Disks: DisksView,
};

/** The order is that of the list at the left of the window. */
export const VIEW_GROUPS = {
  Program: PROGRAM_VIEWS,
  Exec: EXEC_VIEWS,
  DOS: DOS_VIEWS,
  Intuition: INTUITION_LISTS,
};
export const VIEWS = { ...PROGRAM_VIEWS, ...EXEC_VIEWS, ...DOS_VIEWS, ...INTUITION_LISTS };
export type ViewName = keyof typeof VIEWS;
