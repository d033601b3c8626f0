/** Where every file that is opened arrives: by dialog, drop, command line or the recent list. */
import type { FileRef } from '@execscope/core/protocol';
import { call } from '../engine/client';
import { showProblem } from '../notices';
import { chooseFiles, noteOpened, refOf } from './choose';
import { keepDesk, useDesk } from './desk';
import { openProject } from './projects';

/**
 * Each is offered a file that is neither an executable nor a project, and says whether it took it.
 * In the engine, `session.desk.files.file(ref)` reads any part of the file.
 */
const CLAIMS: readonly ((file: FileRef) => Promise<boolean>)[] = [];

async function isClaimed(file: FileRef): Promise<boolean> {
  for (const claim of CLAIMS) if (await claim(file)) return true;
  return false;
}

async function openProgram(file: FileRef): Promise<boolean> {
  const before = useDesk.getState().state?.program?.file.name ?? file.name;
  const isOpen = keepDesk(await call('open', file));
  // A look at another program must not end up in the project at the next Save.
  if (isOpen && before !== file.name) useDesk.setState({ project: null });
  return isOpen;
}

/** `named` has the files that a project names, if the caller has them. Says whether it opened. */
export async function openChosen(file: FileRef, named?: Map<string, FileRef>): Promise<boolean> {
  showProblem(null);
  const kind = await call('identify', file);
  if (kind === null) return false;
  // What nobody claims is refused as a program, with what it seems to be instead.
  const isOpen =
    kind === 'project'
      ? await openProject(file, named)
      : (kind === 'other' && (await isClaimed(file))) || (await openProgram(file));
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
