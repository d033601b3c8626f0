/** The ways in which a program reaches the engine. It is always sent as bytes, never as a path. */
import { MAX_FILE_SIZE } from '@execscope/core/protocol';
import cache from '../../assets/samples/cache.hunk?url';
import clean from '../../assets/samples/clean.hunk?url';
import deadlock from '../../assets/samples/deadlock.hunk?url';
import errorPath from '../../assets/samples/error-path.hunk?url';
import leakMemory from '../../assets/samples/leak-memory.hunk?url';
import living from '../../assets/samples/living.hunk?url';
import overrun from '../../assets/samples/overrun.hunk?url';
import useAfterFree from '../../assets/samples/use-after-free.hunk?url';
import { call, useEngine } from './engine/client';
import { showProblem } from './notices';

export interface Sample {
  readonly name: string;
  readonly url: string;
  readonly hint: string;
}

const LIVING: Sample = {
  name: 'living.hunk',
  url: living,
  hint: 'A few tasks that go on until Ctrl-C. Look through the lists.',
};

export const SAMPLES: readonly Sample[] = [
  LIVING,
  { name: 'clean.hunk', url: clean, hint: 'Gives back all that it takes. Follow it under Calls.' },
  { name: 'leak-memory.hunk', url: leakMemory, hint: 'Frees one of four buffers. See Leaks.' },
  {
    name: 'overrun.hunk',
    url: overrun,
    hint: 'Writes one byte too many. Go there, and see its Bytes.',
  },
  {
    name: 'use-after-free.hunk',
    url: useAfterFree,
    hint: 'Reads a freed node. Go back to where it was freed.',
  },
  {
    name: 'deadlock.hunk',
    url: deadlock,
    hint: 'Two tasks wait for each other. Tasks shows for what.',
  },
  {
    name: 'error-path.hunk',
    url: errorPath,
    hint: 'Leaks only if an allocation fails. Press Sweep under Findings.',
  },
  { name: 'cache.hunk', url: cache, hint: 'Two tasks fill and empty a cache. Watch Memory.' },
];

export async function openFile(file: File): Promise<void> {
  showProblem(null);
  if (file.size > MAX_FILE_SIZE) {
    showProblem(`${file.name}: it is too large to be an Amiga executable`);
    return;
  }
  try {
    await call('open', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  } catch {
    showProblem(`${file.name}: it could not be read. Is it a folder?`);
  }
}

export async function openSample({ name, url }: Sample): Promise<void> {
  const response = await fetch(url).catch(() => null);
  if (response?.ok) await openFile(new File([await response.blob()], name));
  else showProblem(`${name}: the command that serves this page has stopped`);
}

/** So that no view is empty at first. Whatever the user has opened meanwhile stays. */
async function openLivingSystem(): Promise<void> {
  const contents = await (await fetch(LIVING.url)).arrayBuffer();
  if (!useEngine.getState().status?.generation)
    await call('open', { name: LIVING.name, bytes: new Uint8Array(contents) });
}

/** Opens the program that was named on the command line, or else the living system. */
export async function openLaunchProgram(): Promise<void> {
  const response = await fetch('/program');
  const name = response.headers.get('X-File-Name');
  if (!response.ok) showProblem(await response.text());
  else if (name) await openFile(new File([await response.blob()], decodeURIComponent(name)));
  else await openLivingSystem();
}

export function chooseProgram(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file' });
  picker.onchange = () => {
    const file = picker.files?.[0];
    if (file) void openFile(file);
  };
  picker.click();
}
