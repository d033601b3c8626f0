/** Holds how the Variables pane is arranged. That stays while the user looks at another view. */
import type { ValueFormat } from '@execscope/core/protocol';
import { create } from 'zustand';
import { call } from '../../../engine/client';

const MAX_REMEMBERED_ROWS = 1000;

interface VariablesState {
  readonly format: ValueFormat;
  /** These are the keys of the rows that the user has folded or unfolded, the latest last. */
  readonly isOpen: readonly [key: string, isOpen: boolean][];
}

export const useVariables = create<VariablesState>(() => ({ format: 'natural', isOpen: [] }));

export function setOpen(key: string, isOpen: boolean): void {
  const others = useVariables.getState().isOpen.filter(([other]) => other !== key);
  useVariables.setState({ isOpen: [...others.slice(-MAX_REMEMBERED_ROWS), [key, isOpen]] });
}

/** Adds an expression to the watch list, or replaces the one at `index`. Says whether it was taken. */
export async function watchExpression(expression: string, index?: number): Promise<boolean> {
  setOpen('watch', true);
  return (await call('addToWatchList', { expression, index })) !== null;
}
