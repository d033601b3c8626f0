import { useEffect, useRef } from 'react';

/** Keeps a log's present in sight as the run goes back and forth. Without one, that is its end. */
export function useFollowPresent(
  present: number | undefined,
  total: number,
  reveal: (index: number) => void,
): void {
  const followed = useRef<number>(undefined);
  useEffect(() => {
    if (followed.current !== present) reveal(present ?? total);
    followed.current = present;
  });
}
