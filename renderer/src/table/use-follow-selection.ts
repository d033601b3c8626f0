import { useEffect, useRef } from 'react';
import type { RowWindow } from './use-row-window';

/**
 * Brings the selected row into sight when `selection` changes, and keeps it there when the table
 * loses height. `index` is negative while the table does not know of such a row.
 */
export function useFollowSelection(selection: unknown, index: number, window: RowWindow): void {
  const last = useRef<{ selection?: unknown; room: number; wasInSight: boolean }>({
    room: 0,
    wasInSight: false,
  });
  useEffect(() => {
    const { room, reveal, isInSight } = window;
    const before = last.current;
    if (room === 0 || index < 0) return;
    const mustShow = selection !== before.selection || (room < before.room && before.wasInSight);
    if (mustShow) reveal(index);
    last.current = { selection, room, wasInSight: mustShow || isInSight(index) };
  });
}
