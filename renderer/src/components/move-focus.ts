import type { KeyboardEvent } from 'react';

/**
 * Lets the up and down keys move among the buttons inside an element. Returns the newly focused
 * one.
 */
export function moveFocus(event: KeyboardEvent<HTMLElement>): HTMLButtonElement | undefined {
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!move) return undefined;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll<HTMLButtonElement>('button:enabled')];
  const index = buttons.findIndex((button) => button === document.activeElement);
  const next = buttons.at((index + move) % buttons.length);
  next?.focus();
  return next;
}
