import { type RefObject, useLayoutEffect, useRef } from 'react';
import type { RowWindow } from './use-row-window';

/**
 * Measures the rows after each render, since text that wraps makes some taller. When the table's
 * width changes, as when a click opens the inspector, the row under the pointer stays there.
 */
export function useMeasuredRows(
  scroller: RefObject<HTMLElement | null>,
  fit: RowWindow['fit'],
): void {
  const held = useRef<{ width: number; clientWidth: number; row?: number }>({
    width: 0,
    clientWidth: 0,
  });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const rows = [...element.querySelectorAll<HTMLElement>('[data-index]')];
    const indexOf = ({ dataset }: HTMLElement): number => Number(dataset.index);
    const { offsetWidth: width, clientWidth } = element;
    const before = held.current;
    const pointed = rows.find((row) => row.matches(':hover'));
    const isResized = width !== before.width && before.width > 0;
    // Taller rows may bring a scroll bar, which takes a little more of the width.
    const kept = clientWidth === before.clientWidth ? undefined : before.row;
    const row = isResized ? pointed && indexOf(pointed) : kept;
    held.current = { width, clientWidth, row };
    fit(new Map(rows.map((each) => [indexOf(each), each.offsetHeight])), row);
  });
}
