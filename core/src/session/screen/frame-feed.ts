/** Gives the front end the guest's screen, one frame for each request and only when it has changed. */
import { frontFrame } from '../../inspect/desktop/front-frame';
import type { Frame } from '../../os/graphics/display/frame';
import type { History } from '../history/history';
import type { FrameMessage } from '../protocol';
import type { Session } from '../session';
import { isSameFrame } from './frames';

export const FRAMES_WANTED = ['present', 'changed', 'none'] as const;
export type FrameWanted = (typeof FRAMES_WANTED)[number];

/** While the machine runs, looking at its screen may take at most this share of the time. */
const LOOKING_SHARE = 0.25;

export class FrameFeed {
  wanted: FrameWanted = 'none';
  private sent: Frame | null = null;
  /** The screen was last looked at in this state of the machine. */
  private seen: { readonly history: WeakRef<History>; readonly version: number } | null = null;
  private nextLookTime = 0;

  constructor(private readonly session: Session) {}

  /** This is the host time at which `serve` has something to do. */
  get dueTime(): number {
    const { history, isRunning, isSeeking } = this.session.runner;
    const { wanted, seen } = this;
    // The screens on the way to a position would only flicker by.
    if (wanted === 'none' || isSeeking) return Infinity;
    if (wanted === 'present') return 0;
    if (seen?.history.deref() === history && seen.version === history.version) return Infinity;
    return isRunning ? this.nextLookTime : 0;
  }

  serve(send: (message: FrameMessage) => void): void {
    const { history, system } = this.session.runner;
    const started = Date.now();
    const frame = frontFrame(system.os);
    this.seen = { history: new WeakRef(history), version: history.version };
    if (this.wanted === 'present' || !isSameFrame(frame, this.sent)) {
      this.sent = frame;
      this.wanted = 'none';
      send({ type: 'frame', frame });
    }
    this.nextLookTime = started + (Date.now() - started) / LOOKING_SHARE;
  }
}
