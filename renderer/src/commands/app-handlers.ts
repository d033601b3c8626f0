/** Implements the commands of the File, View and Help menus. */
import { flushSync } from 'react-dom';
import { call } from '../engine/client';
import { chooseAndOpen } from '../files/open';
import { saveProject } from '../files/projects';
import { showDialog } from '../notices';
import { runAgain } from '../panes/console/command-line';
import { saveFile } from '../save-file';
import { setPreferences } from '../settings/preferences';
import { showPane } from '../workspace';

/**
 * Presses the button beside the current one, since the DOM has the views and panes in their order.
 */
function cycle(buttons: string, step: number): void {
  const all = [...document.querySelectorAll<HTMLElement>(buttons)];
  const at = all.findIndex((button) => button.matches('[aria-current], [aria-pressed=true]'));
  all.at((at + step) % all.length)?.click();
}

async function saveEvents(): Promise<void> {
  const file = await call('exportEvents');
  if (file) saveFile(file.name, file.text);
}

export const APP_HANDLERS = {
  open: chooseAndOpen,
  saveProject: () => saveProject(false),
  saveProjectAs: () => saveProject(true),
  saveEvents,
  settings: () => showDialog('settings'),
  runAgain,
  commandLine: () => {
    flushSync(() => showPane('Console'));
    document.querySelector<HTMLInputElement>('#command-line')?.focus();
  },
  nextView: () => cycle('nav button', 1),
  previousView: () => cycle('nav button', -1),
  nextPane: () => cycle('.lower > .tabs button', 1),
  themeSystem: () => setPreferences({ theme: 'system' }),
  themeLight: () => setPreferences({ theme: 'light' }),
  themeDark: () => setPreferences({ theme: 'dark' }),
  shortcuts: () => showDialog('shortcuts'),
};
