import type { CommandArgs, Status } from '@execscope/core/protocol';
import { onDesktop } from '../desktop/desktop';
import { call, useEngine } from '../engine/client';
import { forgetProblem } from '../notices';
import { select, showCode, showView, useWorkspace } from '../workspace';
import { APP_HANDLERS } from './app-handlers';
import { CATALOGUE, type CommandEntry, type CommandId } from './catalogue';

const IS_MAC = navigator.userAgent.includes('Macintosh');

async function readLeakWatch(scope: CommandArgs<'leakWatch'>): Promise<void> {
  if ((await call('leakWatch', scope)) === null) return;
  showView('LeakWatch');
  select(null);
}

/** These steps move the task that the Debugger shows, so that view comes forward. */
function stepInCode(unit: CommandArgs<'step'>): Promise<unknown> {
  showCode(null);
  return call('step', unit);
}

const HANDLERS: Readonly<Record<CommandId, (status: Status) => unknown>> = {
  ...APP_HANDLERS,
  run: ({ isRunning }) => call(isRunning ? 'pause' : 'run'),
  reset: () => call('reset'),
  stepModule: () => call('step', 'module'),
  stepInstruction: () => call('step', 'instruction'),
  stepCall: () => call('step', 'call'),
  stepOver: () => stepInCode('over'),
  stepInto: () => stepInCode('into'),
  stepOut: () => stepInCode('out'),
  backCall: () => call('back', 'call'),
  backBreakpoint: () => call('back', 'breakpoint'),
  backModule: () => call('back', 'module'),
  backInstruction: () => call('back', 'instruction'),
  sweep: () => {
    if (useWorkspace.getState().view !== 'Leaks') showView('Findings');
    return call('sweep');
  },
  explore: () => {
    showView('Findings');
    return call('explore');
  },
  setMark: async () => (await call('setMark')) !== null && showView('LeakWatch'),
  leakWatchState: () => readLeakWatch('state'),
  leakWatchSinceStart: () => readLeakWatch('since-start'),
  leakWatchSinceMark: () => readLeakWatch('since-mark'),
  latest: ({ horizon }) => call('seek', horizon),
};

export function perform(id: CommandId): void {
  const { status } = useEngine.getState();
  forgetProblem();
  if (status) HANDLERS[id](status);
}

export function shortcutOf(id: CommandId): string {
  const { key = '' }: CommandEntry = CATALOGUE[id];
  return key.replace('CmdOrCtrl', IS_MAC ? 'Cmd' : 'Ctrl');
}

/** Returns the text of a button's tooltip. */
export function titleOf(id: CommandId): string {
  const shortcut = shortcutOf(id);
  return CATALOGUE[id].label + (shortcut && ` (${shortcut})`);
}

function nameOfKey({ metaKey, ctrlKey, altKey, shiftKey, key }: KeyboardEvent): string {
  const held = Object.entries({ Cmd: metaKey, Ctrl: ctrlKey, Alt: altKey, Shift: shiftKey });
  const modifiers = held.filter(([, isDown]) => isDown).map(([name]) => name);
  return [...modifiers, key.length === 1 ? key.toUpperCase() : key].join('+');
}

export function listenForShortcuts(): void {
  const byKey = new Map((Object.keys(CATALOGUE) as CommandId[]).map((id) => [shortcutOf(id), id]));
  const isAsking = (): boolean => document.querySelector('dialog[open]') !== null;
  onDesktop('command', ({ id }) => isAsking() || perform(id));
  window.addEventListener('keydown', (event) => {
    const id = byKey.get(nameOfKey(event));
    if (!id || event.defaultPrevented || isAsking()) return;
    event.preventDefault();
    perform(id);
  });
}
