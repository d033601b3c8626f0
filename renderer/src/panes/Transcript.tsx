import { type JSX, useLayoutEffect, useMemo, useRef } from 'react';
import { useCollapseWhenEmpty } from './empty-panes';

/** Within this many pixels of the end, the view counts as being at the end. */
const FOLLOW_MARGIN = 8;
/** The Amiga console's styling and cursor sequences, which this plain view leaves out. */
// eslint-disable-next-line no-control-regex -- they start with ESC or CSI
const CONTROL_SEQUENCE = /(?:\x1b\[|\x9b)[ -?]*[@-~]/g;

/** A program that edits its own line rubs a character out with a backspace. */
// eslint-disable-next-line no-control-regex -- it is a backspace
const RUBBED_OUT = /[^\n\x08]\x08/g;
const MAX_RUBBED_OUT = 256;

function plain(text: string): string {
  let shown = text.replace(CONTROL_SEQUENCE, '').replace(/\r+\n?/g, '\n');
  for (let pass = 0; pass < MAX_RUBBED_OUT && shown.search(RUBBED_OUT) >= 0; pass++)
    shown = shown.replace(RUBBED_OUT, '');
  return shown;
}

interface Props {
  readonly label: string;
  readonly text: string | undefined;
  readonly empty: string;
}

/** Shows text that grows at its end, and follows the end unless the user has scrolled away. */
export function Transcript({ label, text, empty }: Props): JSX.Element {
  const output = useRef<HTMLPreElement>(null);
  const isFollowing = useRef(true);
  const shown = useMemo(() => plain(text ?? ''), [text]);
  useCollapseWhenEmpty(text === undefined ? undefined : shown === '');

  useLayoutEffect(() => {
    const element = output.current;
    if (!element) return undefined;
    const follow = (): void => {
      if (isFollowing.current) element.scrollTo({ top: element.scrollHeight });
    };
    follow();
    // The console's input line comes and goes below it.
    const observer = new ResizeObserver(follow);
    observer.observe(element);
    return () => observer.disconnect();
  }, [text]);

  return (
    <pre
      ref={output}
      className="console"
      role="log"
      aria-live="off"
      aria-label={label}
      tabIndex={0}
      onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) => {
        isFollowing.current = scrollTop + clientHeight >= scrollHeight - FOLLOW_MARGIN;
      }}
    >
      {shown || <span className="muted">{empty}</span>}
    </pre>
  );
}
