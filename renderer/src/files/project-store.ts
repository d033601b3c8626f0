/** Keeps the page's copy of the project's state. The engine returns it after each change. */
import type { Configuration, Grant, ProjectState } from '@execscope/core/protocol';
import { create } from 'zustand';
import { call } from '../engine/client';

interface ProjectStore {
  /** The state is null until the engine has first answered. */
  readonly state: ProjectState | null;
  /** This is the project's file. Without a target, Save asks where to write it. */
  readonly savedAs: { readonly name: string; readonly target: Grant | null } | null;
}

export const useProject = create<ProjectStore>(() => ({ state: null, savedAs: null }));

/** Stores the state that a command returned, and says whether the command was carried out. */
export function storeProjectState(state: ProjectState | null): boolean {
  if (state) useProject.setState({ state });
  return state !== null;
}

/** Reboots. If the change is refused, the user is told why and everything stays as it is. */
export async function configure(
  change: Partial<Configuration>,
  isPaused: boolean,
): Promise<boolean> {
  const { state } = useProject.getState();
  const configuration = state && { ...state.configuration, ...change };
  return storeProjectState(configuration && (await call('configure', { configuration, isPaused })));
}

export function followProject(): void {
  useProject.subscribe(({ state, savedAs }) => {
    const names = [state?.program?.file.name, savedAs?.name, 'Execscope'];
    document.title = names.filter(Boolean).join(' – ');
  });
  void call('projectState').then(storeProjectState);
}
