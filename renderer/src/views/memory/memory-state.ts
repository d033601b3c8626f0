/**
 * Keeps the Memory view's position. It follows the workspace, and stays while another view is
 * shown.
 */
import { create } from 'zustand';
import { select, useWorkspace } from '../../workspace';

export const MEMORY_TABS = ['Allocations', 'Map', 'Bytes', 'Over time'] as const;
export const ROW_BYTES = 16;
/** This many bytes are shown before the cursor, so that the wall before a block is in sight. */
const LEAD_BYTES = 3 * ROW_BYTES;

interface MemoryState {
  readonly tab: (typeof MEMORY_TABS)[number];
  /** These are the first address of the hex view, and the chosen byte. */
  readonly top: number;
  readonly cursor: number;
}

export const useMemoryState = create<MemoryState>(() => ({
  tab: 'Allocations',
  top: 0,
  cursor: 4,
}));

export function useIsMapShown(): boolean {
  const view = useWorkspace((workspace) => workspace.view);
  return useMemoryState(({ tab }) => tab === 'Map') && view === 'Memory';
}

export function rowOf(address: number): number {
  return address - (address % ROW_BYTES);
}

export function goToByte(cursor: number): void {
  useMemoryState.setState({ cursor, top: Math.max(0, rowOf(cursor) - LEAD_BYTES) });
}

/** Selects a block, and leaves the hex view where it is. */
export function selectInPlace(address: number): void {
  const { top, cursor } = useMemoryState.getState();
  select({ kind: 'block', address });
  useMemoryState.setState({ top, cursor });
}

useWorkspace.subscribe(({ memoryAddress, selected }, before) => {
  if (selected !== before.selected && selected && 'address' in selected) goToByte(selected.address);
  if (memoryAddress === null) return;
  goToByte(memoryAddress);
  useMemoryState.setState({ tab: 'Bytes' });
  // The address is cleared once it is used, so that the same one can be asked for again.
  useWorkspace.setState({ memoryAddress: null });
});
