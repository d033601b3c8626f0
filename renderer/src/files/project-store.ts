/** The page's copy of what the user has set up. The engine returns it after each change. */
import type { Configuration, DeskState, Grant } from '@execscope/core/protocol';
import { create } from 'zustand';
import { call } from '../engine/client';

interface Desk {
  /** Null until the engine has first answered. */
  readonly state: DeskState | null;
  /** Without a target, Save asks where to. */
  readonly project: { readonly name: string; readonly target: Grant | null } | null;
}

export const useDesk = create<Desk>(() => ({ state: null, project: null }));

/** Takes the result of a command, and says whether that was carried out. */
export function keepDesk(state: DeskState | null): boolean {
  if (state) useDesk.setState({ state });
  return state !== null;
}

/** Reboots. If the change is refused, the user is told why and everything stays as it is. */
export async function configure(
  change: Partial<Configuration>,
  isPaused: boolean,
): Promise<boolean> {
  const { state } = useDesk.getState();
  const configuration = state && { ...state.configuration, ...change };
  return keepDesk(configuration && (await call('configure', { configuration, isPaused })));
}

export function followDesk(): void {
  useDesk.subscribe(({ state, project }) => {
    const names = [state?.program?.file.name, project?.name, 'Execscope'];
    document.title = names.filter(Boolean).join(' – ');
  });
  void call('desk').then(keepDesk);
}
