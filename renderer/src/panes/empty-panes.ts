/** A tab of the lower pane that has nothing to show leaves its room to the view. */
import { useLayoutEffect } from 'react';
import { create } from 'zustand';
import { useWorkspace } from '../workspace';
import type { PaneName } from './panes';

const useEmptyPanes = create<Partial<Record<PaneName, boolean>>>(() => ({ Console: true }));

/** The tab in front calls this. While `isEmpty` is undefined, the last value still holds. */
export function useCollapseWhenEmpty(isEmpty: boolean | undefined): void {
  useLayoutEffect(() => {
    if (isEmpty !== undefined) useEmptyPanes.setState({ [useWorkspace.getState().pane]: isEmpty });
  }, [isEmpty]);
}

export function useIsPaneEmpty(): boolean {
  const pane = useWorkspace((workspace) => workspace.pane);
  return useEmptyPanes((empty) => empty[pane] ?? false);
}
