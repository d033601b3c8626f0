import type { Inspection } from '@execscope/core/protocol';
import { type JSX, useEffect, useRef } from 'react';
import { call } from '../../engine/client';
import { showView } from '../../workspace';
import { paint, shownSize } from './paint';

const UNLIMITED = { width: Infinity, height: Infinity };

/** Shows in the inspector what was on the screen when a finding's fault happened. */
export function PastScreen(props: NonNullable<Inspection['screen']>): JSX.Element {
  const { caption, snapshot, position } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    void call('snapshot', snapshot).then((frame) => {
      if (!frame || !canvas.current) return;
      const size = shownSize(frame, 1, UNLIMITED, 1);
      paint(canvas.current, frame, size);
      canvas.current.style.aspectRatio = `${size.width} / ${size.height}`;
    });
  }, [snapshot]);

  function show(): void {
    showView('Screen');
    void call('seek', position);
  }

  return (
    <section className="backtrace past-screen">
      <header>
        <h4>{caption}</h4>
        <button className="link" title="Go to the fault, and show the Screen view" onClick={show}>
          Go there
        </button>
      </header>
      <canvas ref={canvas} role="img" aria-label={caption} />
    </section>
  );
}
