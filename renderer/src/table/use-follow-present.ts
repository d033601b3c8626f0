import { useEffect, useRef } from 'react';
import type { RowWindow } from './use-row-window';

/**
 * Keeps the present in sight as the run goes back and forth, and when the table loses height.
 * Without a present, it shows the last row.
 */
export function useFollowPresent(
  present: number | undefined,
  total: number,
  { room, reveal, isInSight }: RowWindow,
): void {
  const last = useRef<{ present?: number; room: number; wasInSight: boolean }>({
    room: 0,
    wasInSight: false,
  });
  useEffect(() => {
    if (room === 0) return;
    const before = last.current;
    const mustShow = present !== before.present || (room < before.room && before.wasInSight);
    if (mustShow) reveal(present ?? total);
    const wasInSight = present !== undefined && (mustShow || isInSight(present));
    last.current = { present, room, wasInSight };
  });
}
