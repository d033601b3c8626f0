import type { HostInput } from '@execscope/core/protocol';
import { type DOMAttributes, type MouseEvent, type PointerEvent, useRef } from 'react';
import type { Size } from './paint';
import { sendInput } from './send-input';

/** These are the bits of `PointerEvent.buttons`. */
const BUTTON_BITS = { left: 1, right: 2, middle: 4 } as const;
type Button = keyof typeof BUTTON_BITS;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Returns the guest's pixel under the pointer. During a drag, the pointer may be outside. */
export function pixelAt({ currentTarget, clientX, clientY }: MouseEvent, screen: Size): Point {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  const within = (share: number, pixels: number): number =>
    Math.max(0, Math.min(pixels - 1, Math.floor(share * pixels)));
  return {
    x: within((clientX - left) / width, screen.width),
    y: within((clientY - top) / height, screen.height),
  };
}

/** Gives the guest the mouse. `onPress` is called when a button goes down. */
export function useMouse(screen: Size, onPress: () => void): DOMAttributes<HTMLElement> {
  const buttons = useRef(0);

  /** A second button goes down or up in a `pointermove`, so every event is read alike. */
  function follow(event: PointerEvent): void {
    const changes = (Object.keys(BUTTON_BITS) as Button[])
      .filter((button) => (event.buttons ^ buttons.current) & BUTTON_BITS[button])
      .map((button): HostInput => {
        return { kind: 'button', button, isDown: (event.buttons & BUTTON_BITS[button]) !== 0 };
      });
    // A drag that began elsewhere in the window presses nothing.
    const isOurs = event.type === 'pointerdown' || buttons.current !== 0;
    if (isOurs) buttons.current = event.buttons;
    void sendInput([{ kind: 'pointer', ...pixelAt(event, screen) }, ...(isOurs ? changes : [])]);
  }

  return {
    onPointerDown: (event) => {
      event.currentTarget.setPointerCapture(event.pointerId);
      event.currentTarget.focus({ preventScroll: true });
      onPress();
      follow(event);
    },
    onPointerMove: follow,
    onPointerUp: follow,
    onLostPointerCapture: () => {
      if (buttons.current !== 0) void sendInput([{ kind: 'release' }]);
      buttons.current = 0;
    },
    onContextMenu: (event) => event.preventDefault(),
  };
}
