/**
 * Lists the commands of keys, menus and buttons. It is plain data, so that Electron can read it
 * too.
 */

export interface CommandEntry {
  readonly label: string;
  /** The key is written as an Electron accelerator. */
  readonly key?: string;
}

export const CATALOGUE = {
  open: { label: 'Open and Run after a Reboot…', key: 'CmdOrCtrl+O' },
  saveProject: { label: 'Save the Project', key: 'CmdOrCtrl+S' },
  saveProjectAs: { label: 'Save the Project As…', key: 'CmdOrCtrl+Shift+S' },
  saveEvents: { label: 'Save Your Clicks and Keys as an Events File…' },
  runAgain: { label: 'Run Again, after a Reboot If Need Be', key: 'CmdOrCtrl+R' },
  commandLine: { label: 'Go to the Command Line', key: 'CmdOrCtrl+L' },
  settings: { label: 'Settings…', key: 'CmdOrCtrl+,' },
  nextView: { label: 'Next View', key: 'CmdOrCtrl+J' },
  previousView: { label: 'Previous View', key: 'CmdOrCtrl+K' },
  nextPane: { label: 'Next Tab of the Lower Pane', key: 'CmdOrCtrl+P' },
  themeSystem: { label: "The System's Theme" },
  themeLight: { label: 'Light Theme' },
  themeDark: { label: 'Dark Theme' },
  shortcuts: { label: 'Keyboard Shortcuts', key: 'F1' },
  run: { label: 'Run or Pause', key: 'F5' },
  reset: { label: 'Reset (Reboot)', key: 'CmdOrCtrl+Shift+F5' },
  stepModule: { label: 'Step a Module', key: 'F6' },
  stepInstruction: { label: 'Step an Instruction', key: 'F7' },
  stepCall: { label: 'Step to the Next OS Call', key: 'F8' },
  stepOver: { label: 'Step Over', key: 'F10' },
  stepInto: { label: 'Step Into', key: 'F11' },
  stepOut: { label: 'Step Out', key: 'Shift+F11' },
  backCall: { label: 'Back to the Last OS Call', key: 'Shift+F8' },
  backBreakpoint: { label: 'Back to the Last Breakpoint', key: 'Shift+F5' },
  backModule: { label: 'Back a Module', key: 'Shift+F6' },
  backInstruction: { label: 'Back an Instruction', key: 'Shift+F7' },
  sweep: { label: 'Sweep the Error Paths' },
  explore: { label: 'Explore the Gadgets and Menus' },
  setMark: { label: 'LeakWatch: Set the Mark' },
  leakWatchState: { label: 'LeakWatch: State', key: 'Ctrl+D' },
  leakWatchSinceStart: { label: 'LeakWatch: Since the Start', key: 'Ctrl+E' },
  leakWatchSinceMark: { label: 'LeakWatch: Since the Mark, and Mark', key: 'Ctrl+F' },
  latest: { label: 'Go to the Latest Moment', key: 'Shift+F4' },
} as const satisfies Record<string, CommandEntry>;

export type CommandId = keyof typeof CATALOGUE;

/** These menus control the machine. A null is a separator. */
export const MACHINE_MENUS: Readonly<Record<string, readonly (CommandId | null)[]>> = {
  Run: [
    'run',
    'reset',
    null,
    'stepModule',
    'stepCall',
    'stepInstruction',
    null,
    'stepOver',
    'stepInto',
    'stepOut',
  ],
  History: ['backModule', 'backCall', 'backInstruction', 'backBreakpoint', null, 'latest'],
  Leaks: [
    'setMark',
    'leakWatchState',
    'leakWatchSinceStart',
    'leakWatchSinceMark',
    null,
    'sweep',
    'explore',
  ],
};

export const THEME_COMMANDS = {
  system: 'themeSystem',
  light: 'themeLight',
  dark: 'themeDark',
} as const;

/** This is the whole menu bar. */
export const MENUS: typeof MACHINE_MENUS = {
  File: [
    'open',
    null,
    'saveProject',
    'saveProjectAs',
    'saveEvents',
    null,
    'runAgain',
    'commandLine',
    null,
    'settings',
  ],
  View: ['nextView', 'previousView', 'nextPane', null, ...Object.values(THEME_COMMANDS)],
  ...MACHINE_MENUS,
  Help: ['shortcuts'],
};
