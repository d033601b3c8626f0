import type { FileRef } from '@execscope/core/protocol';
import { desktop } from '../desktop/desktop';
import { call } from '../engine/client';
import { showProblem } from '../notices';
import { sourcesOfSample } from '../samples';
import { select, showView } from '../workspace';
import { grantNamed, noteOpened, saveConfig } from './choose';
import { storeProjectState, useProject } from './project-store';

const EXTENSION = '.execscope';
const MAX_LISTED = 6;

function listed(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).join(', ') + more;
}

export async function openProject(file: FileRef, known?: Map<string, FileRef>): Promise<boolean> {
  const named = known ?? (await grantNamed('project', file));
  const opened = await call('openProject', { file, named });
  if (!opened) return false;
  const { state, leftOut, findings } = opened;
  // Saving over it without asking would lose what was left out.
  const target = 'token' in file && leftOut.length === 0 ? file : null;
  useProject.setState({ state, savedAs: { name: file.name, target } });
  const sources = state.program && (await sourcesOfSample(state.program.file));
  if (sources) storeProjectState(await call('sources', sources));
  if (findings !== null) showView('Findings');
  if (findings) select({ kind: 'finding', index: 0 });
  if (leftOut.length === 0) return true;
  const why = desktop ? 'missing, or not allowed' : 'a browser cannot open a path by itself';
  showProblem(`${file.name} was opened without ${listed(leftOut)} (${why}).`, true);
  return true;
}

export async function saveProject(mustAsk: boolean): Promise<void> {
  const { state, savedAs } = useProject.getState();
  const stem = state?.program?.file.name.replace(/\.(hunk|elf|exe)$/i, '') ?? 'Untitled';
  const name = savedAs?.name ?? stem + EXTENSION;
  const target = await saveConfig(
    'project',
    name,
    async (target) => {
      const written = await call('writeProject', target);
      if (written?.leftOut.length)
        showProblem(`The project lacks ${listed(written.leftOut)}: a browser knows no paths.`);
      return written?.text ?? null;
    },
    mustAsk ? null : savedAs?.target,
  );
  if (target === undefined) return;
  useProject.setState({ savedAs: { name: target?.name ?? name, target } });
  if (target) noteOpened(target);
}
