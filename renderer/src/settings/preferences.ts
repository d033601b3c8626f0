/** Stores what the page remembers between launches. */
import { create } from 'zustand';
import { type Theme, THEMES } from '../desktop/bridge';

const KEY = 'preferences';
const VERSION = 1;

/** A layout gives the share of each panel in a group, by its id. */
type Layout = Readonly<Record<string, number>>;

export type LayoutName = 'across' | 'down' | 'debuggerAcross' | 'debuggerDown';

export interface Preferences extends Readonly<Record<LayoutName, Layout | undefined>> {
  readonly theme: Theme;
  readonly view: string;
  readonly pane: string;
  /** If this is true, a program that is rebuilt runs again. */
  readonly reloads: boolean;
  /** These are the launcher's command lines, oldest first. */
  readonly history: readonly string[];
}

const isText = (value: unknown): value is string => typeof value === 'string';

function layoutOf(value: unknown, ids: readonly string[]): Layout | undefined {
  const shares = ids.map((id) => (value as Record<string, unknown> | null | undefined)?.[id]);
  const isShare = (share: unknown): boolean =>
    typeof share === 'number' && share > 0 && share < 100;
  if (!shares.every(isShare)) return undefined;
  return Object.fromEntries(ids.map((id, index) => [id, Number(shares[index])]));
}

function stored(): Record<string, unknown> {
  try {
    const values = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Record<string, unknown>;
    return values.version === VERSION ? values : {};
  } catch {
    return {};
  }
}

/** A damaged value gets its default, and the others stay. */
function load(): Preferences {
  const { theme, view, pane, reloads, history, across, down, debuggerAcross, debuggerDown } =
    stored();
  return {
    theme: THEMES.find((each) => each === theme) ?? 'system',
    view: isText(view) ? view : '',
    pane: isText(pane) ? pane : '',
    reloads: reloads !== false,
    history: Array.isArray(history) ? history.filter(isText) : [],
    across: layoutOf(across, ['middle', 'inspector']),
    down: layoutOf(down, ['view', 'lower']),
    debuggerAcross: layoutOf(debuggerAcross, ['code', 'state']),
    debuggerDown: layoutOf(debuggerDown, ['variables', 'task']),
  };
}

export const usePreferences = create<Preferences>(load);

export function setPreferences(change: Partial<Preferences>): void {
  usePreferences.setState(change);
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...usePreferences.getState() }));
  } catch {
    // The browser keeps nothing for this page, or has no room. The change lasts until it closes.
  }
}
