import type { HostInput } from '@execscope/core/protocol';
import { type DOMAttributes, type KeyboardEvent, useRef, useState } from 'react';
import { RAW_CAPS_LOCK, translateKey } from './raw-keys';
import { sendInput } from './send-input';

/** An Amiga has no such key. */
export const RELEASE_KEY = 'F12';

interface Keyboard {
  /** While this is true, every key but `RELEASE_KEY` goes to the guest. */
  readonly isCaptured: boolean;
  readonly capture: () => void;
  readonly handlers: DOMAttributes<HTMLElement>;
}

/** Focus alone does not capture the keyboard, so that Tab can pass the screen by. */
export function useKeyboard(): Keyboard {
  const [isCaptured, setIsCaptured] = useState(false);
  /** This maps each host key that is down to its raw key, since its character may change meanwhile. */
  const held = useRef(new Map<string, number>());

  function release(): void {
    held.current.clear();
    setIsCaptured(false);
    void sendInput([{ kind: 'release' }]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!isCaptured && event.key !== 'Enter') return;
    // This also keeps the key from the app's shortcuts.
    event.preventDefault();
    if (!isCaptured) return setIsCaptured(true);
    // The Enter that captured the keyboard may still be down.
    if (event.repeat && event.key === 'Enter' && !held.current.has(event.code)) return;
    if (event.key === RELEASE_KEY) return release();
    const isCapsLocked = event.getModifierState('CapsLock');
    const translated = held.current.get(event.code) ?? translateKey(event, isCapsLocked);
    if (translated === null) return;
    if (typeof translated === 'string') return void sendInput([{ kind: 'text', text: translated }]);
    held.current.set(event.code, translated);
    // The Amiga's Caps Lock counts as down for as long as it is lit.
    void sendInput([
      { kind: 'key', code: RAW_CAPS_LOCK, isDown: isCapsLocked },
      { kind: 'key', code: translated, isDown: true },
    ]);
  }

  function onKeyUp(event: KeyboardEvent): void {
    if (!isCaptured) return;
    event.preventDefault();
    // macOS does not say when a key goes up while Cmd is down.
    const isLost = (place: string): boolean =>
      event.key === 'Meta' && !/^(Shift|Control|Alt|Meta)/.test(place);
    const lifted = [...held.current].filter(([place]) => place === event.code || isLost(place));
    for (const [place] of lifted) held.current.delete(place);
    if (lifted.length > 0)
      void sendInput(lifted.map(([, code]): HostInput => ({ kind: 'key', code, isDown: false })));
  }

  return {
    isCaptured,
    capture: () => setIsCaptured(true),
    handlers: { onKeyDown, onKeyUp, onBlur: release },
  };
}
