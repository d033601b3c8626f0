import { type JSX, type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { call } from '../../engine/client';
import { useStatus } from '../../engine/hooks';

const CSI = '\x9b';
const CTRL_C = '\x03';
/** An Amiga's console sends these codes for keys in raw mode. */
const RAW_KEYS: Readonly<Record<string, string>> = {
  Enter: '\r',
  Backspace: '\b',
  Delete: '\x7f',
  Escape: '\x1b',
  ArrowUp: `${CSI}A`,
  ArrowDown: `${CSI}B`,
  ArrowRight: `${CSI}C`,
  ArrowLeft: `${CSI}D`,
};

function isNothingFocused(): boolean {
  const { activeElement } = document;
  return !activeElement || activeElement === document.body || !!activeElement.closest('.launcher');
}

/** Sends the keyboard to a running program: whole lines, or single keys in raw mode. */
export function ConsoleInput({
  isRaw,
  hasEnded,
}: {
  isRaw: boolean;
  hasEnded: boolean;
}): JSX.Element {
  const [line, setLine] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const wantsInput = useStatus((status) => status.wantsInput && status.isRunning);
  const hasAsked = useRef(false);

  // The field takes the focus when the program first wants input, unless the user is busy
  // elsewhere.
  useEffect(() => {
    if (!wantsInput || hasAsked.current) return;
    hasAsked.current = true;
    if (isNothingFocused()) field.current?.focus();
  }, [wantsInput]);

  /** The line stays if it is not sent, as when the user declines to discard the future. */
  async function send(text: string): Promise<boolean> {
    setLine('');
    const isSent = text === '' || (await call('type', text)) !== null;
    if (!isSent) setLine(line);
    return isSent;
  }

  async function endInput(): Promise<void> {
    if (await send(line)) await call('endInput');
  }

  async function sendBreak(): Promise<void> {
    if ((await call('sendBreak')) !== null && isRaw) await call('type', CTRL_C);
  }

  function actionOf({
    key,
    ctrlKey,
    altKey,
    currentTarget,
  }: KeyboardEvent<HTMLInputElement>): (() => Promise<unknown>) | null {
    const hasSelection = currentTarget.selectionStart !== currentTarget.selectionEnd;
    if (ctrlKey && key === '\\' && !altKey) return endInput;
    if (ctrlKey && key.toLowerCase() === 'c' && !hasSelection) return sendBreak;
    const raw = isRaw ? RAW_KEYS[key] : undefined;
    if (raw) return () => call('type', raw);
    return key === 'Enter' ? () => send(`${line}\n`) : null;
  }

  const idle = isRaw ? 'Each key goes to the program' : 'A line for the program';
  return (
    <div className="console-line">
      <label htmlFor="program-input">Input of the program</label>
      <input
        ref={field}
        id="program-input"
        className="mono"
        placeholder={hasEnded ? 'The input has ended' : idle}
        autoComplete="off"
        maxLength={4096}
        readOnly={hasEnded}
        value={line}
        onChange={({ target: { value } }) => (isRaw ? void send(value) : setLine(value))}
        onPaste={(event) => {
          // A field of one line would turn the line ends into spaces.
          const pasted = event.clipboardData.getData('text').replace(/\r\n?/g, '\n');
          if (hasEnded || !pasted.includes('\n')) return;
          event.preventDefault();
          void send(line + pasted);
        }}
        onKeyDown={(event) => {
          const action = event.nativeEvent.isComposing ? null : actionOf(event);
          if (!action || (hasEnded && action !== sendBreak)) return;
          event.preventDefault();
          void action();
        }}
      />
      <button title="Send the break signal (Ctrl+C)" onClick={() => void sendBreak()}>
        Ctrl-C
      </button>
      <button title="End the input (Ctrl+\)" disabled={hasEnded} onClick={() => void endInput()}>
        End input
      </button>
    </div>
  );
}
