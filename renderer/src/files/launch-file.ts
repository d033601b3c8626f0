/** Opens the file that the command line named, and reloads the program when it is rebuilt. */
import type { Answer, FileRef, ProjectState } from '@execscope/core/protocol';
import { desktop, onDesktop, resultOf } from '../desktop/desktop';
import { askWithConsent } from '../engine/client';
import { showProblem } from '../notices';
import { usePreferences } from '../settings/preferences';
import { openChosen } from './open';
import { storeProjectState, useProject } from './project-store';

/** A linker may pause in the middle of a file, so only a file that stays broken gets a message. */
const PROBLEM_DELAY_MILLISECONDS = 3000;

const REBUILT = 'The program has been rebuilt.';

let problemTimer: ReturnType<typeof setTimeout> | undefined;

async function reload(attempt: () => Promise<Answer | null>): Promise<void> {
  if (!usePreferences.getState().reloads) return;
  const answer = await attempt();
  clearTimeout(problemTimer);
  if (answer?.kind === 'done') {
    storeProjectState(answer.result as ProjectState);
    showProblem(null);
  } else if (answer?.kind === 'refused') {
    const message = `The program was rebuilt, but not reloaded. ${answer.message}`;
    problemTimer = setTimeout(() => showProblem(message, true), PROBLEM_DELAY_MILLISECONDS);
  } else if (answer) {
    showProblem('The program was rebuilt, but the machine still has the build before.', true);
  }
}

/** Returns null if there is no file, and a message if there is a problem. */
async function fetchFile(url: string): Promise<FileRef | string | null> {
  const response = await fetch(url).catch(() => null);
  const [name, problem] = ['X-File-Name', 'X-Problem'].map((key) => response?.headers.get(key));
  if (!response || !name) return problem ? decodeURIComponent(problem) : null;
  return { name: decodeURIComponent(name), bytes: new Uint8Array(await response.arrayBuffer()) };
}

async function fetchNamed(): Promise<Map<string, FileRef>> {
  const named = new Map<string, FileRef>();
  for (const [index, name] of ((await (await fetch('/named')).json()) as string[]).entries()) {
    const file = await fetchFile(`/named/${index}`);
    if (file && typeof file !== 'string') named.set(name, file);
  }
  return named;
}

/** Reloads whenever the server says that its program was rebuilt, until the user opens another. */
function followServer(name: string): void {
  const rebuilds = new EventSource('/rebuilds');
  rebuilds.onerror = () => rebuilds.close();
  rebuilds.onmessage = () =>
    reload(async () => {
      const file = await fetchFile('/program');
      if (typeof file === 'string') return { kind: 'refused', message: file };
      return file && askWithConsent('open', file, REBUILT);
    });
  useProject.subscribe(({ state }) => state?.program?.file.name !== name && rebuilds.close());
}

async function openServedFile(): Promise<boolean> {
  const file = await fetchFile('/opened');
  if (typeof file === 'string') showProblem(file);
  else if (file && (await openChosen(file, await fetchNamed()))) {
    const [served, open] = [await fetchFile('/program'), useProject.getState().state?.program];
    if (served && open) followServer(open.file.name);
  }
  return file !== null;
}

function followMainProcess(): void {
  let watched: string | null = null;
  useProject.subscribe(({ state }) => {
    const file = state?.program?.file;
    const token = file && 'token' in file ? file.token : null;
    if (token === watched) return;
    clearTimeout(problemTimer);
    void desktop?.watch((watched = token));
  });
  onDesktop('rebuilt', () => reload(() => askWithConsent('reload', undefined, REBUILT)));
  onDesktop('open', ({ file }) => openChosen(file));
}

/** Says whether the command line named a file. */
export async function openLaunchFile(): Promise<boolean> {
  if (!desktop) return openServedFile();
  followMainProcess();
  const file = await resultOf(desktop.launchFile());
  if (file) await openChosen(file);
  return Boolean(file);
}
