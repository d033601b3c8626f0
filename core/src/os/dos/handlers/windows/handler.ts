/** Answers the packets of one CON: or RAW: window. What is written goes to the host's terminal too. */
import type { InfoData } from '../../../../abi/dos/dos';
import { ERROR } from '../../../../abi/dos/errors';
import type { FileHandle } from '../../../../abi/dos/files';
import { decodeLatin1 } from '../../../../abi/memory';
import type { ConsoleName } from '../../../../formats/console-name';
import { writeText } from '../../../devices/console/output';
import { unitClient } from '../../../devices/console/state';
import { followUp } from '../../../kernel/calls/activation';
import type { Outcome } from '../../../kernel/calls/continuation';
import { procedure } from '../../../kernel/calls/procedure';
import type { Os } from '../../../kernel/os';
import { DosError } from '../../dos-error';
import { dosState } from '../../state';
import { WINDOW_HANDLER_NAME } from '../console';
import { readsFrom } from '../console-reads';
import { startHandler } from '../handler';
import { changeBreakTarget, describeConsole, HOST_ACTIONS, writeToHost } from '../host-console';
import { type Actions, defineHandler } from '../registry';
import { attachConsole } from '../streams';
import { setMode, takeKeys, WINDOW_INPUT } from './input';
import { EMPTY_LINE } from './line-editor';
import { changeWindow, consoleWindows, unitAt, wakeReaders, windowAt } from './state';
import { closeGadgetUsed, hideWindow, showWindow } from './window';

unitClient.onInput = takeKeys;
unitClient.onClose = closeGadgetUsed;

const { read, waitForInput } = readsFrom('ConsoleWindow', WINDOW_INPUT);

/** Declares an action that first opens an AUTO window. */
function onScreen<Args extends unknown[], Result>(
  name: string,
  act: (os: Os, port: number, ...args: Args) => Outcome<Result>,
): (os: Os, port: number, ...args: Args) => Outcome<Result> {
  const shown = followUp(name, (os, _: unknown, { port, args }: { port: number; args: Args }) =>
    act(os, port, ...args),
  );
  return (os, port, ...args) => shown(os, showWindow(os, port), { port, args });
}

const write = procedure('WriteConsoleWindow', (port: number, buffer: number, length: number) => ({
  port,
  buffer,
  length,
}))
  .let('text', (os, { buffer, length }) => decodeLatin1(writeToHost(os, buffer, length)))
  .do((os, { port, text }) => text && showWindow(os, port))
  .do((os, { port, text }) => {
    const unit = unitAt(os, port);
    return unit && writeText(os, unit, text);
  })
  .returns((_, { text }) => text.length);

function describe(os: Os, port: number, info: InfoData): void {
  const [window, unit] = [windowAt(os, port), unitAt(os, port)];
  describeConsole(os, info, window?.isRaw ?? false);
  if (!window || !unit) return;
  info.id_VolumeNode = unit.cu_Window.address;
  info.id_InUse = window.request;
}

function attach(os: Os, port: number, file: FileHandle): void {
  const window = windowAt(os, port);
  if (!window) throw new DosError(ERROR.OBJECT_NOT_FOUND);
  attachConsole(os, file, true);
  file.fh_Type = port;
  changeWindow(os, port, { files: window.files + 1 });
}

/** With WAIT, the window stays for the user to close, if there is one. */
function end(os: Os, port: number, key: number): Outcome<void> {
  const window = windowAt(os, port);
  if (!dosState(os).files.delete(key) || !window) return;
  changeWindow(os, port, { files: window.files - 1 });
  if (window.files > 1) return;
  wakeReaders(os, port);
  const waits = window.plan.options.includes('WAIT') && window.status === 'open';
  const isDismissed = window.entered.includes('');
  return waits && os.options.hasUser && !isDismissed ? undefined : hideWindow(os, port);
}

const open: Actions['FINDINPUT'] = (os, port, file) => attach(os, port, file);

const WINDOW_HANDLER = defineHandler(WINDOW_HANDLER_NAME, {
  isDirect: true,
  actions: {
    ...{ ...HOST_ACTIONS, FINDINPUT: open, FINDOUTPUT: open, FINDUPDATE: open, END: end },
    READ: onScreen('ConsoleWindowRead', (os, port, _key: number, buffer: number, length: number) =>
      read(os, port, buffer, length),
    ),
    WRITE: (os, port, _key, buffer, length) => write(os, port, buffer, length),
    WAIT_CHAR: onScreen('ConsoleWindowAwaited', waitForInput),
    DISK_INFO: onScreen('ConsoleWindowAsked', describe),
    SCREEN_MODE: (os, port, mode) => setMode(os, port, mode !== 0),
    CHANGE_SIGNAL: (os, port, _key, target) => {
      const breakTarget = changeBreakTarget(os, target);
      if (breakTarget) changeWindow(os, port, { breakTarget });
    },
  },
});

export function openWindowFile(os: Os, file: FileHandle, plan: ConsoleName): Outcome<void> {
  const [idle] = [...consoleWindows(os)].find(([, window]) => !window) ?? [];
  const port = idle ?? startHandler(os, 'CON', WINDOW_HANDLER).pr_MsgPort.address;
  consoleWindows(os).set(port, {
    ...{ plan, files: 0, status: 'closed', unit: 0, request: 0, isRaw: false },
    ...{ line: EMPTY_LINE, entered: [], readers: [], breakTarget: os.thisTask.address },
  });
  attach(os, port, file);
  if (plan.isRaw) setMode(os, port, true);
  return plan.options.includes('AUTO') ? undefined : showWindow(os, port);
}
