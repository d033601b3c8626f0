/** Which of a long list's rows are on screen. The rows all have one height. */
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';

export const ROW_HEIGHT = 24;
/** Browsers cannot make an element much taller. Past it, one pixel of scrolling covers several. */
const MAX_HEIGHT = 8_000_000;
const OVERSCAN = 6;

export interface RowWindow {
  /** The rows to render are from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  readonly rowsOnScreen: number;
  readonly height: number;
  readonly topOf: (index: number) => number;
  readonly reveal: (index: number) => void;
}

/** With `followsEnd`, a list that is scrolled to its end stays there as it grows. */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  followsEnd: boolean,
  rowHeight = ROW_HEIGHT,
): RowWindow {
  const [{ scrollTop, room }, setViewport] = useState({ scrollTop: 0, room: 0 });
  const [isAtEnd, setIsAtEnd] = useState(true);
  const lastScroll = useRef(0);
  const height = Math.min(count * rowHeight, MAX_HEIGHT);

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = (): void => {
      const { scrollTop: top, clientHeight, scrollHeight } = element;
      // The heading takes the room of one row.
      setViewport({ scrollTop: top, room: Math.max(0, clientHeight - rowHeight) });
      if (top + clientHeight >= scrollHeight - 1) setIsAtEnd(true);
      else if (top < lastScroll.current) setIsAtEnd(false);
      lastScroll.current = top;
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [scroller, rowHeight]);

  const isFollowing = followsEnd && isAtEnd;
  useLayoutEffect(() => {
    if (isFollowing) scroller.current?.scrollTo({ top: height });
  }, [scroller, isFollowing, height, room]);

  const range = Math.max(0, height - room);
  const scrolled = isFollowing ? range : Math.min(scrollTop, range);
  const stretch = range > 0 ? (count * rowHeight - room) / range : 1;
  const offset = scrolled * stretch;
  return {
    first: Math.max(0, Math.floor(offset / rowHeight) - OVERSCAN),
    end: Math.min(count, Math.ceil((offset + room) / rowHeight) + OVERSCAN),
    rowsOnScreen: Math.max(1, Math.floor(room / rowHeight)),
    height,
    topOf: (index) => index * rowHeight - offset + scrolled,
    reveal: (index) => {
      const top = index * rowHeight;
      const wanted = Math.min(top, Math.max(offset, top + rowHeight - room));
      scroller.current?.scrollTo({ top: wanted / stretch });
    },
  };
}
