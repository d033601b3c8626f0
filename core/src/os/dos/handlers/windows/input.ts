/** What the user types into a CON: window. Without a user, reads go on to the host's terminal. */
import type { PrivateConUnit as Unit } from '../../../../abi/console';
import { SIGBREAKF } from '../../../../abi/dos/dos';
import { SIGF_DOS } from '../../../../abi/exec/tasks';
import { encodeLatin1 } from '../../../../abi/memory';
import { scanAnsi } from '../../../../formats/ansi';
import { showText } from '../../../devices/console/output';
import { MAX_INPUT, takeInput } from '../../../devices/console/state';
import { Wait } from '../../../exec/tasks/signals';
import type { Os } from '../../../kernel/os';
import { setRawMode, signalIfAlive } from '../console';
import type { InputSource } from '../console-reads';
import { HOST_INPUT } from '../host-console';
import { editLine } from './line-editor';
import { changeWindow, portOfUnit, wakeReaders, windowAt } from './state';

const BREAKS: ReadonlyMap<string, number> = new Map([
  ['\x03', SIGBREAKF.CTRL_C],
  ['\x04', SIGBREAKF.CTRL_D],
  ['\x05', SIGBREAKF.CTRL_E],
  ['\x06', SIGBREAKF.CTRL_F],
]);

export function usesHost(os: Os, port: number): boolean {
  return !os.options.hasUser || windowAt(os, port)?.status === 'failed';
}

/** Offers a text to readers. An empty one is the end of the file. */
export function enter(os: Os, port: number, text: string): void {
  const entered = windowAt(os, port)?.entered ?? [];
  if (entered.length < MAX_INPUT) changeWindow(os, port, { entered: [...entered, text] });
  wakeReaders(os, port);
}

export function setMode(os: Os, port: number, isRaw: boolean): void {
  const line = windowAt(os, port)?.line;
  changeWindow(os, port, { isRaw });
  if (usesHost(os, port)) setRawMode(os, isRaw);
  if (!isRaw || !line?.text) return;
  changeWindow(os, port, { line: { ...line, text: '', cursor: 0 } });
  enter(os, port, line.text);
}

export function takeKeys(os: Os, unit: Unit): void {
  const port = portOfUnit(os, unit);
  const window = windowAt(os, port);
  if (!window) return;
  const text = takeInput(os, unit);
  const signal = BREAKS.get(text);
  if (signal) signalIfAlive(os, window.breakTarget, signal);
  if (window.isRaw) return enter(os, port, text);
  let { line } = window;
  for (const key of scanAnsi(text).tokens) {
    const edit = editLine(line, key);
    line = edit.line;
    if (edit.echo) showText(os, unit, edit.echo);
    if (edit.entered !== undefined) enter(os, port, edit.entered);
  }
  changeWindow(os, port, { line });
}

/** A read gets at most one line, or in raw mode all that there is. */
function takeEntered(os: Os, port: number, length: number): Uint8Array | null {
  const window = windowAt(os, port);
  if (!window?.files || length === 0) return new Uint8Array();
  const { entered, isRaw } = window;
  if (entered.length === 0) return null;
  const end = entered.includes('') ? entered.indexOf('') : entered.length;
  const count = isRaw ? Math.max(1, end) : 1;
  const text = entered.slice(0, count).join('');
  const left = text.length > length ? [text.slice(length)] : [];
  changeWindow(os, port, { entered: [...left, ...entered.slice(count)] });
  return encodeLatin1(text.slice(0, length));
}

function stopSleeping(os: Os, port: number): void {
  const readers = windowAt(os, port)?.readers.filter((task) => task !== os.thisTask.address);
  changeWindow(os, port, { readers });
  HOST_INPUT.stopSleeping(os, port);
}

export const WINDOW_INPUT: InputSource = {
  isReady: (os, port) =>
    windowAt(os, port)?.entered.length !== 0 ||
    (usesHost(os, port) && HOST_INPUT.isReady(os, port)),
  take: (os, port, length) =>
    takeEntered(os, port, length) ??
    (usesHost(os, port) ? HOST_INPUT.take(os, port, length) : null),
  sleep: (os, port) => {
    stopSleeping(os, port);
    const readers = [...(windowAt(os, port)?.readers ?? []), os.thisTask.address];
    changeWindow(os, port, { readers });
    return usesHost(os, port) ? HOST_INPUT.sleep(os, port) : Wait(os, SIGF_DOS);
  },
  stopSleeping,
};
