import type { TableQuery } from '@execscope/core/protocol';
import { useEffect, useEffectEvent } from 'react';
import { call } from '../engine/client';
import { isSameSubject, useWorkspace } from '../workspace';
import type { Cursor } from './use-table-state';

/**
 * Moves the cursor of the table of blocks to one that was selected elsewhere. The page cannot find
 * that row by itself, since it has only those that are near the screen.
 */
export function useFindBlock(
  query: Omit<TableQuery, 'offset' | 'limit'>,
  cursor: Cursor | null,
  onCursor: (cursor: Cursor) => void,
): void {
  const selected = useWorkspace((workspace) => workspace.selected);
  const find = useEffectEvent(async () => {
    if (query.name !== 'blocks' || selected?.kind !== 'block') return;
    if (isSameSubject(cursor?.subject ?? null, selected)) return;
    const index = await call('rowOfBlock', {
      ...query,
      offset: 0,
      limit: 0,
      address: selected.address,
    });
    if (index !== null && useWorkspace.getState().selected === selected)
      onCursor({ index, subject: selected });
  });
  useEffect(() => void find(), [selected]);
}
