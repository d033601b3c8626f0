import type { Frame } from '@execscope/core/protocol';
import { type JSX, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { useFrames } from '../../engine/frames';
import { usePanel, useStatus } from '../../engine/hooks';
import { useSize } from '../memory/use-size';
import { paint, type Shape, shownSize, type Size, type Zoom } from './paint';
import { sendInput } from './send-input';
import { RELEASE_KEY, useKeyboard } from './use-keyboard';
import { useMouse } from './use-mouse';
import { type Target, usePointing } from './use-pointing';

const NO_SHAPE: Shape = { width: 1, height: 1, pixelAspect: 1 };
const NO_SCREEN = 'No screen is open at this moment. Try leak-button.hunk under Samples.';

interface Props {
  readonly zoom: Zoom;
  readonly isPointing: boolean;
}

function percent(part: number, whole: number): string {
  return `${(100 * part) / whole}%`;
}

/** Shows the front screen. Frames go straight to the canvas, and only a new shape goes to React. */
export function Display({ zoom, isPointing }: Props): JSX.Element {
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const latest = useRef<Frame | null>(null);
  const [shape, setShape] = useState<Shape | null>();
  const screen = shape ?? NO_SHAPE;
  const { width, height } = shownSize(screen, zoom, useSize(room), devicePixelRatio);
  const shown = useRef<Size>({ width, height });

  useFrames(
    useCallback((frame) => {
      latest.current = frame;
      if (frame && canvas.current) paint(canvas.current, frame, shown.current);
      const next = frame && {
        width: frame.width,
        height: frame.height,
        pixelAspect: frame.pixelAspect,
      };
      setShape((known) => (JSON.stringify(known) === JSON.stringify(next) ? known : next));
    }, []),
  );
  useLayoutEffect(() => {
    shown.current = { width, height };
    if (latest.current && canvas.current) paint(canvas.current, latest.current, shown.current);
  }, [width, height]);
  // An element that is removed gets no blur, as when a breakpoint brings the Debugger forward.
  useEffect(() => () => void sendInput([{ kind: 'release' }]), []);

  const keyboard = useKeyboard();
  const mouse = useMouse(screen, keyboard.capture);
  const pointing = usePointing(screen);
  return (
    <>
      <div ref={room} className="screen-room" data-zoom={zoom}>
        <div
          className="screen"
          role="application"
          aria-label="The Amiga's screen"
          aria-describedby="screen-hint"
          tabIndex={0}
          style={shape ? { width, height } : undefined}
          data-mode={isPointing ? 'pointing' : keyboard.isCaptured ? 'captured' : undefined}
          {...(isPointing ? pointing.handlers : { ...mouse, ...keyboard.handlers })}
        >
          <canvas ref={canvas} hidden={!shape} />
          {/* A commodity listens for its hot key even while there is nothing to see. */}
          {shape === null && <p className="empty">{NO_SCREEN}</p>}
          {isPointing && <Outline target={pointing.target} screen={screen} />}
          {shape && <PastPointer screen={screen} />}
        </div>
      </div>
      <p id="screen-hint" className="hint">
        <Hint isPointing={isPointing} isCaptured={keyboard.isCaptured} target={pointing.target} />
      </p>
    </>
  );
}

function Outline({ target, screen }: { target: Target; screen: Size }): JSX.Element | null {
  if (!target) return null;
  const { MinX, MinY, MaxX, MaxY } = target.box;
  const style = {
    left: percent(MinX, screen.width),
    top: percent(MinY, screen.height),
    width: percent(MaxX - MinX + 1, screen.width),
    height: percent(MaxY - MinY + 1, screen.height),
  };
  return <div className="outline" style={style} />;
}

/** At the present the host's pointer stands for the Amiga's. In the past, this shows where it was. */
function PastPointer({ screen }: { screen: Size }): JSX.Element | null {
  const isInPast = useStatus(({ position, horizon }) => position < horizon);
  const pointer = usePanel('pointer');
  if (!isInPast || !pointer) return null;
  const style = { left: percent(pointer.x, screen.width), top: percent(pointer.y, screen.height) };
  return (
    <svg className="past-pointer" viewBox="0 0 12 18" style={style} aria-hidden>
      <path d="M.5 .5v14l3.5-3.2l2.6 6l2.4-1.1l-2.6-5.8h4.8z" />
    </svg>
  );
}

interface HintProps {
  readonly isPointing: boolean;
  readonly isCaptured: boolean;
  readonly target: Target;
}

function Hint({ isPointing, isCaptured, target }: HintProps): string {
  const isInPast = useStatus(({ position, horizon }) => position < horizon);
  const isRunning = useStatus((status) => status.isRunning);
  const isOver = useStatus(({ canAdvance }) => !canAdvance);
  if (isPointing) return `Click to inspect ${target?.name ?? 'a window or a gadget'}.`;
  const wayOut = isCaptured ? ` ${RELEASE_KEY} gives the keyboard back.` : '';
  if (isInPast) return `This is the past. A click or a key here starts a new future.${wayOut}`;
  if (!isRunning && !isOver) return `The machine is paused, so clicks and keys wait.${wayOut}`;
  return isCaptured
    ? `Keys go to the Amiga. The right Ctrl is its right Amiga key.${wayOut}`
    : 'Click the screen, or press Enter on it, to give it the keyboard. The right button has the menus.';
}
