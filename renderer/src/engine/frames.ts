/** This is the page's end of the channel that brings the front screen. */
import type { Frame } from '@execscope/core/protocol';
import { useEffect } from 'react';
import { listenForFrames, send } from './client';

/** Calls `draw` with the front screen, or null if there is none, and again whenever that changes. */
export function useFrames(draw: (frame: Frame | null) => void): void {
  useEffect(() => {
    let request = 0;
    listenForFrames((frame) => {
      draw(frame);
      // A hidden window gets no animation frames, so the engine makes no pictures for it.
      cancelAnimationFrame(request);
      request = requestAnimationFrame(() => send({ type: 'frame', wanted: 'changed' }));
    });
    return () => {
      cancelAnimationFrame(request);
      listenForFrames(null);
    };
  }, [draw]);
}
