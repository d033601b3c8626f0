/** What Intuition hands out for screens and windows. */
import { ALLOCATED_SIGNAL } from '../exec/resources';
import { type Memory, readString } from '../memory';
import { resourceKind } from '../resource-kind';
import { PrivateScreen } from './private';
import { Window } from './windows';

const MAX_TITLE_LENGTH = 80;

/** The title is left out if its memory has been freed, since it then reads as garbage. */
function titled(noun: string, memory: Memory, title: number): string {
  const text = title ? readString(memory, title, MAX_TITLE_LENGTH) : '';
  return text && !text.includes('\xbe\xef') ? `The ${noun} "${text}"` : `A ${noun} without a title`;
}

export const OPEN_WINDOW = resourceKind({
  name: 'window',
  countedBy: 'block',
  describeLeak: ({ memory, handle }) =>
    `${titled('window', memory, new Window(memory, handle).Title)} was never closed`,
  partsOf: (memory, handle) => {
    const port = new Window(memory, handle).UserPort;
    return port
      ? [{ kind: ALLOCATED_SIGNAL, handle: port.mp_SigBit, owner: port.mp_SigTask?.address ?? 0 }]
      : [];
  },
});

export const OPEN_SCREEN = resourceKind({
  name: 'screen',
  countedBy: 'block',
  describeLeak: ({ memory, handle }) => {
    const { WasKeptOpen, FirstWindow, DefaultTitle } = new PrivateScreen(memory, handle);
    // The window that made CloseScreen fail is the fault, and has a finding of its own.
    if (WasKeptOpen && FirstWindow) return null;
    const why = WasKeptOpen ? ', because it was still in use when CloseScreen was called' : '';
    return `${titled('screen', memory, DefaultTitle)} was never closed${why}`;
  },
});

export const PUBLIC_SCREEN_LOCK = resourceKind({
  name: 'public screen lock',
  countedBy: 'implementation',
  describeLeak: ({ memory, handle, exists }) => {
    const node = exists ? new PrivateScreen(memory, handle).PubNode : null;
    return `The public screen ${node ? `"${node.psn_Node.name}" ` : ''}was locked and never unlocked`;
  },
});

export const DRAW_INFO = resourceKind({
  name: 'DrawInfo',
  countedBy: 'implementation',
  describeLeak: () => 'A DrawInfo from GetScreenDrawInfo was never given to FreeScreenDrawInfo',
});

export const SCREEN_BUFFER = resourceKind({
  name: 'screen buffer',
  countedBy: 'block',
  describeLeak: () => 'A buffer from AllocScreenBuffer was never freed',
});

export const REMEMBERED_MEMORY = resourceKind({
  name: 'Remember list',
  countedBy: 'block',
  describeLeak: () => 'Memory from AllocRemember was never freed',
});
