/** Opens a sample, and the first program when the app starts. */
import { call, useEngine } from './engine/client';
import { openLaunchFile } from './files/launch-file';
import { openChosen } from './files/open';
import { storeProjectState } from './files/project-store';
import { showProblem } from './notices';
import { bytesOf, LIVING, type Sample, SOURCES } from './samples';

export async function openSample(sample: Sample): Promise<void> {
  const bytes = await bytesOf(sample);
  if (bytes) await openChosen({ name: sample.name, bytes, sources: SOURCES });
  else showProblem(`${sample.name}: the command that serves this page has stopped`);
}

/**
 * Opens the file that the command line named, or else the sample living.hunk, so that no view is
 * empty.
 */
export async function openLaunchProgram(): Promise<void> {
  if (await openLaunchFile()) return;
  const bytes = await bytesOf(LIVING);
  // Whatever the user has opened meanwhile stays.
  if (bytes && !useEngine.getState().status?.generation)
    storeProjectState(await call('openExample', { name: LIVING.name, bytes, sources: SOURCES }));
}
