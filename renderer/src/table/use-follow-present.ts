import { useEffect, useRef } from 'react';
import type { RowWindow } from './use-row-window';

/**
 * Keeps the present in sight as the run goes back and forth. Without a present, it shows the last
 * row.
 */
export function useFollowPresent(
  present: number | undefined,
  total: number,
  { room, reveal }: RowWindow,
): void {
  const followed = useRef<number>(undefined);
  useEffect(() => {
    if (room === 0) return;
    if (followed.current !== present) reveal(present ?? total);
    followed.current = present;
  });
}
