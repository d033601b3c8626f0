/** Shows the native dialogs, which the page can neither answer nor alter. */
import { basename, join } from 'node:path';
import { type NamedFile, PROJECT_EXTENSION } from '@execscope/core/desktop';
import { type BrowserWindow, dialog, type FileFilter } from 'electron';
import type { ConfigKind, Purpose } from '../../renderer/src/desktop/bridge';

const TITLES: Readonly<Record<Purpose, string>> = {
  open: 'Open an Executable, a Disk Image or a Project',
  disk: 'Insert a Disk Image',
  module: 'Add a Library or a Device',
  kicklayout: 'Load a Kicklayout',
  suppressions: 'Choose a Suppressions File',
  mountlist: 'Choose a MountList or a DOSDrivers File',
  folder: 'Choose a Folder',
};
const PROJECTS: FileFilter = { name: 'Projects', extensions: [PROJECT_EXTENSION.slice(1)] };
const [LEAVE_OUT, ALLOW] = [0, 1];
/** More paths would not fit on the screen, and none may be allowed unseen. */
const PATHS_AT_ONCE = 12;

export async function askForPath(
  window: BrowserWindow,
  purpose: Purpose,
  folder: string | undefined,
): Promise<string | undefined> {
  // Amiga executables have no extension, so there is nothing to filter by.
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: TITLES[purpose],
    defaultPath: folder,
    properties: [purpose === 'folder' ? 'openDirectory' : 'openFile'],
  });
  return filePaths[0];
}

export async function askWhereToSave(
  window: BrowserWindow,
  kind: ConfigKind,
  name: string,
  folder = '',
): Promise<string | undefined> {
  const { filePath } = await dialog.showSaveDialog(window, {
    title: kind === 'project' ? 'Save the Project' : 'Save the Kicklayout',
    defaultPath: join(folder, basename(name)),
    filters: kind === 'project' ? [PROJECTS] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return filePath || undefined;
}

/** Returns the files that the user allows. */
export async function askToAllow(
  window: BrowserWindow,
  file: string,
  outside: readonly NamedFile[],
): Promise<NamedFile[]> {
  const allowed: NamedFile[] = [];
  for (let first = 0; first < outside.length; first += PATHS_AT_ONCE) {
    const some = outside.slice(first, first + PATHS_AT_ONCE);
    const list = some.map(({ real }) => real.replace(/\p{C}/gu, '?')).join('\n');
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: `${basename(file)} reaches outside its own folder`,
      detail: `${list}\n\nPrograms that you run could read these, but not change them.`,
      buttons: ['Leave Them Out', 'Allow'],
      defaultId: LEAVE_OUT,
      cancelId: LEAVE_OUT,
      noLink: true,
    });
    if (response !== ALLOW) break;
    allowed.push(...some);
  }
  return allowed;
}
