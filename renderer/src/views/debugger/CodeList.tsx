import {
  type JSX,
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { useRowWindow } from '../../table/use-row-window';
import type { Mark } from './use-breakpoints';

export interface CodeRow {
  readonly content: ReactNode;
  /** This is the location spec of a breakpoint on this row, if it can have one. */
  readonly spec?: string;
  readonly breakpoint?: Mark;
  /** The task goes on here, or in a function that was called here. */
  readonly isCurrent?: boolean;
}

interface Props {
  readonly label: string;
  readonly count: number;
  readonly rowAt: (index: number) => CodeRow;
  /** This row is brought into view each time that it or `focusKey` changes. */
  readonly focus: number;
  readonly focusKey: unknown;
  readonly onToggle: (index: number) => void;
  /** This gets each key first, with the row at the cursor, and says whether it has used it. */
  readonly onKey?: (key: string, index: number) => boolean;
  readonly onBlur?: () => void;
}

const ROW_HEIGHT = 19;
const CONTEXT_ROWS = 3;
const DESCRIPTIONS: Readonly<Record<Mark, string>> = {
  set: 'breakpoint',
  off: 'breakpoint that is switched off',
};

/**
 * Shows lines of code, with a margin for breakpoints. Space or F9 sets one on the row at the
 * cursor.
 */
export function CodeList(props: Props): JSX.Element {
  const { label, count, rowAt, focus, focusKey, onToggle, onKey, onBlur } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const window = useRowWindow(scroller, count, false, ROW_HEIGHT);
  const [moved, setMoved] = useState({ focusKey, index: focus });
  const cursor = moved.focusKey === focusKey ? moved.index : focus;

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = focus * ROW_HEIGHT - element.scrollTop;
    const margin = CONTEXT_ROWS * ROW_HEIGHT;
    if (top < margin || top > element.clientHeight - margin)
      element.scrollTo({ top: focus * ROW_HEIGHT - element.clientHeight / 3 });
  }, [focus, focusKey, count]);

  function onKeyDown(event: KeyboardEvent): void {
    if (onKey?.(event.key, cursor)) return event.preventDefault();
    const page = window.rowsOnScreen;
    const move = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page }[event.key];
    if (!move && event.key !== ' ' && event.key !== 'F9') return;
    event.preventDefault();
    if (!move) onToggle(cursor);
    const index = Math.max(0, Math.min(cursor + (move ?? 0), count - 1));
    setMoved({ focusKey, index });
    window.reveal(index);
  }

  const shown = Array.from({ length: window.end - window.first }, (_, n) => window.first + n);
  return (
    <div
      ref={scroller}
      className="code"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={shown.includes(cursor) ? `${id}${cursor}` : undefined}
      onKeyDown={onKeyDown}
      onBlur={onBlur}
    >
      <div style={{ height: window.height }}>
        {shown.map((index) => {
          const { content, spec, breakpoint, isCurrent } = rowAt(index);
          return (
            <div
              key={index}
              id={`${id}${index}`}
              role="option"
              aria-selected={index === cursor}
              aria-current={isCurrent ? 'step' : undefined}
              aria-description={breakpoint && DESCRIPTIONS[breakpoint]}
              style={{ top: window.topOf(index), height: ROW_HEIGHT }}
              onClick={() => setMoved({ focusKey, index })}
            >
              <span
                aria-hidden
                className={`margin ${breakpoint ?? (spec ? 'settable' : '')}`}
                title={spec && `${breakpoint ? 'Remove the' : 'Set a'} breakpoint at ${spec}`}
                onClick={() => onToggle(index)}
              />
              {content}
            </div>
          );
        })}
      </div>
    </div>
  );
}
