/** Works out which of a long list's rows are on screen. */
import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { RowLayout } from './row-layout';

export const ROW_HEIGHT = 24;
/** Browsers cannot make an element much taller. Past it, one pixel of scrolling covers several. */
const MAX_HEIGHT = 8_000_000;
const OVERSCAN = 6;
const NO_SLACK = { range: 0, count: 0 };

export interface RowWindow {
  /** The rows to render are from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  readonly rowsOnScreen: number;
  /** These are the heights of the visible rows and of the whole list, in pixels. */
  readonly room: number;
  readonly height: number;
  readonly topOf: (index: number) => number;
  readonly isInSight: (index: number) => boolean;
  readonly reveal: (index: number) => void;
  /**
   * Takes the real heights of the rendered rows, by index. The row that is `pinned` keeps its place
   * on screen, or else the top one does.
   */
  readonly fit: (heights: ReadonlyMap<number, number>, pinned?: number) => void;
}

/** With `followsEnd`, a list that is scrolled to its end stays there as it grows. */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  followsEnd: boolean,
  rowHeight = ROW_HEIGHT,
): RowWindow {
  const [{ scrollTop, room }, setViewport] = useState({ scrollTop: 0, room: 0 });
  const [layout, setLayout] = useState(() => new RowLayout(rowHeight));
  const [isAtEnd, setIsAtEnd] = useState(true);
  /** Blank space after the rows lets even a short list scroll by `range`, to keep a row in place. */
  const [slack, setSlack] = useState(NO_SLACK);
  /** This is a scroll that must wait until the list has its new height. */
  const [jump, setJump] = useState<{ readonly top: number } | null>(null);
  const isJumping = useRef(false);
  const lastScroll = useRef(0);
  /** This row is kept in sight until its own height and those around it are known. */
  const revealing = useRef<number | null>(null);

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = (): void => {
      const { scrollTop: top, clientHeight, scrollHeight } = element;
      // The heading takes the room of one row.
      const room = Math.max(0, clientHeight - rowHeight);
      // Until a jump has been made, the element is still where the list no longer wants to be.
      if (isJumping.current) return setViewport((known) => ({ ...known, room }));
      setViewport({ scrollTop: top, room });
      if (top + clientHeight >= scrollHeight - 1) setIsAtEnd(true);
      else if (top < lastScroll.current) setIsAtEnd(false);
      setSlack((known) => (top < known.range - 1 ? { ...known, range: top } : known));
      if (top !== lastScroll.current) revealing.current = null;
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

  useLayoutEffect(() => {
    if (!jump || !scroller.current) return;
    scroller.current.scrollTo({ top: jump.top });
    lastScroll.current = scroller.current.scrollTop;
    isJumping.current = false;
  }, [scroller, jump]);

  const stretchOf = (rows: RowLayout): number =>
    Math.max(1, (rows.startOf(count) - room) / (MAX_HEIGHT - room));
  const slackHeight = slack.range > 0 && slack.count <= count ? slack.range + room : 0;
  const height = Math.min(Math.max(layout.startOf(count), slackHeight), MAX_HEIGHT);

  const isFollowing = followsEnd && isAtEnd;
  useLayoutEffect(() => {
    if (isFollowing) scroller.current?.scrollTo({ top: height });
  }, [scroller, isFollowing, height, room]);

  const range = Math.max(0, height - room);
  const scrolled = isFollowing ? range : Math.min(scrollTop, range);
  const offset = scrolled * stretchOf(layout);

  function moveTo(distance: number, rows: RowLayout): void {
    const top = Math.max(0, distance) / stretchOf(rows);
    setViewport((known) => ({ ...known, scrollTop: top }));
    setIsAtEnd(distance + room >= rows.startOf(count) - 1);
    setJump({ top });
    isJumping.current = true;
  }

  function fit(heights: ReadonlyMap<number, number>, pinned?: number): void {
    const next = layout.withHeights(heights);
    if (next === layout) return seek(heights);
    setLayout(next);
    if (isFollowing && pinned === undefined) return;
    const anchor = pinned ?? layout.indexAt(offset);
    const distance = offset + next.startOf(anchor) - layout.startOf(anchor);
    if (pinned !== undefined) setSlack({ range: distance / stretchOf(next), count });
    if (distance !== offset || isFollowing) moveTo(distance, next);
  }

  /** Moves as little as it takes to show the row that is being revealed. It is done once that row was measured. */
  function seek(measured?: ReadonlyMap<number, number>): void {
    if (revealing.current === null || count === 0) return;
    const index = Math.min(revealing.current, count - 1);
    const distance = Math.min(
      layout.startOf(index),
      Math.max(offset, layout.startOf(index + 1) - room),
    );
    if (Math.abs(distance - offset) >= 1) moveTo(distance, layout);
    else if (measured?.has(index)) revealing.current = null;
  }

  return {
    first: Math.max(0, layout.indexAt(offset) - OVERSCAN),
    end: Math.min(count, layout.indexAt(offset + room) + 1 + OVERSCAN),
    rowsOnScreen: Math.max(1, layout.indexAt(offset + room) - layout.indexAt(offset)),
    room,
    height,
    topOf: (index) => layout.startOf(index) - offset + scrolled,
    isInSight: (index) =>
      layout.startOf(index + 1) > offset && layout.startOf(index) < offset + room,
    reveal: (index) => {
      revealing.current = index;
      seek();
    },
    fit,
  };
}
