/**
 * Changes the resident modules. Each change reboots and pauses, so that the boot can be stepped.
 */
import type { ModuleChange } from '@execscope/core/protocol';
import { ask, call } from '../../engine/client';
import { chooseFiles, grantNamed, saveConfig } from '../../files/choose';
import { configure, useProject } from '../../files/project-store';
import { showProblem } from '../../notices';

function current(): readonly ModuleChange[] {
  return useProject.getState().state?.configuration.kicklayout ?? [];
}

export async function bootWith(kicklayout: readonly ModuleChange[]): Promise<void> {
  showProblem(null);
  await configure({ kicklayout }, true);
}

function names(change: ModuleChange, name: unknown): boolean {
  return change.verb !== 'add' && change.name.toLowerCase() === String(name).toLowerCase();
}

export function setPriority(name: string, priority: number): Promise<void> {
  const others = current().filter((change) => !(change.verb === 'priority' && names(change, name)));
  return bootWith([...others, { verb: 'priority', name, priority }]);
}

export function dropModule(name: string): Promise<void> {
  return bootWith([...current(), { verb: 'drop', name }]);
}

export async function addModule(): Promise<void> {
  const [file] = await chooseFiles('module');
  if (file) await bootWith([...current(), { verb: 'add', file, priority: null }]);
}

/** Taking out an added module also takes out what was done to it afterwards. */
export async function undoChange(at: number): Promise<void> {
  const undone = current()[at];
  const answer = undone?.verb === 'add' ? await ask('moduleName', undone.file) : null;
  const follows = (change: ModuleChange): boolean =>
    answer?.kind === 'done' && names(change, answer.result);
  await bootWith(current().filter((each, index) => index < at || (index > at && !follows(each))));
}

export async function loadKicklayout(): Promise<void> {
  const chosen = await chooseFiles('kicklayout');
  const kinds = await Promise.all(chosen.map((each) => call('identify', each)));
  const file = chosen[kinds.indexOf('other')] ?? chosen[0];
  if (!file) return;
  const beside = chosen.map((each) => [each.name, each] as const);
  const named = new Map([...beside, ...(await grantNamed('kicklayout', file))]);
  const changes = await call('readKicklayout', { file, named });
  if (changes) await bootWith(changes);
}

export async function saveKicklayout(): Promise<void> {
  await saveConfig('kicklayout', 'kicklayout', (target) => call('writeKicklayout', target));
}
