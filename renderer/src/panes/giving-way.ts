/** A tab of the lower pane that has nothing to show leaves its room to the view. */
import { useLayoutEffect } from 'react';
import { create } from 'zustand';
import { useWorkspace } from '../workspace';
import type { PaneName } from './panes';

const useEmptyPanes = create<Partial<Record<PaneName, boolean>>>(() => ({ Console: true }));

/** For the tab that is in front. While `isEmpty` is undefined, what was last said still holds. */
export function useGiveWay(isEmpty: boolean | undefined): void {
  useLayoutEffect(() => {
    if (isEmpty !== undefined) useEmptyPanes.setState({ [useWorkspace.getState().pane]: isEmpty });
  }, [isEmpty]);
}

export function useIsPaneEmpty(): boolean {
  const pane = useWorkspace((workspace) => workspace.pane);
  return useEmptyPanes((empty) => empty[pane] ?? false);
}
