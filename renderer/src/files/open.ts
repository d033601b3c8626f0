/** Opens a file, whether it came by dialog, drop, command line or the recent list. */
import { type CommandArgs, DRIVE_NAMES, type FileRef } from '@execscope/core/protocol';
import { call } from '../engine/client';
import { showProblem } from '../notices';
import { select, showView } from '../workspace';
import { chooseFiles, noteOpened, refOf } from './choose';
import { storeProjectState, useProject } from './project-store';
import { openProject } from './projects';

/**
 * Inserts a disk and says whether that worked. The Disks view then comes forward, with that drive
 * selected.
 */
export async function insertDisk(disk: CommandArgs<'insertDisk'>): Promise<boolean> {
  const isIn = storeProjectState(await call('insertDisk', disk));
  if (!isIn) return false;
  showView('Disks');
  select({ kind: 'drive', index: DRIVE_NAMES.indexOf(disk.drive) });
  return true;
}

async function openProgram(file: FileRef): Promise<boolean> {
  const before = useProject.getState().state?.program?.file.name ?? file.name;
  const isOpen = storeProjectState(await call('open', file));
  // Another program must not end up in the saved project at the next Save.
  if (isOpen && before !== file.name) useProject.setState({ savedAs: null });
  return isOpen;
}

/** `named` has the files that a project names, if the caller has them. Says whether it opened. */
export async function openChosen(file: FileRef, named?: Map<string, FileRef>): Promise<boolean> {
  showProblem(null);
  const kind = await call('identify', file);
  if (kind === null) return false;
  const drive = kind === 'other' ? await call('driveFor', file) : null;
  // Anything else is refused as a program, with what it seems to be instead.
  const isOpen = await (kind === 'project'
    ? openProject(file, named)
    : drive
      ? insertDisk({ drive, file })
      : openProgram(file));
  if (isOpen) noteOpened(file);
  return isOpen;
}

export async function openDropped(dropped: File): Promise<void> {
  const file = await refOf(dropped);
  if (file) await openChosen(file);
}

export async function chooseAndOpen(): Promise<void> {
  const [file] = await chooseFiles('open');
  if (file) await openChosen(file);
}
