import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import {
  CATALOGUE,
  type CommandEntry,
  type CommandId,
  MENUS,
  THEME_COMMANDS,
} from '../../renderer/src/commands/catalogue';
import type { Theme } from '../../renderer/src/desktop/bridge';

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

interface MenuState {
  readonly recent: readonly string[];
  readonly theme: Theme;
  readonly perform: (id: CommandId) => void;
  readonly open: (path: string) => void;
  readonly clearRecent: () => void;
}

/**
 * The page handles every key, as it must in a browser, so a menu only shows them. macOS registers
 * them all the same, but gives the menu a key only if the page has left it alone.
 */
function commandItem(id: CommandId, { theme, perform }: MenuState): Item {
  const { label, key }: CommandEntry = CATALOGUE[id];
  const isTheme = Object.values<CommandId>(THEME_COMMANDS).includes(id);
  return {
    id,
    label,
    accelerator: key,
    registerAccelerator: false,
    click: () => perform(id),
    ...(isTheme && { type: 'radio', checked: THEME_COMMANDS[theme] === id }),
  };
}

function recentMenu({ recent, open, clearRecent }: MenuState): Item {
  const files = recent.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: () => open(path),
  }));
  return {
    id: 'recent',
    label: 'Open Recent',
    enabled: recent.length > 0,
    submenu: [...files, SEPARATOR, { label: 'Clear the List', click: clearRecent }],
  };
}

const ROLES: Readonly<Record<string, Item[]>> = {
  File: [SEPARATOR, { role: IS_MAC ? 'close' : 'quit' }],
  View: [
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    // F11 is taken by the debugger's Step Into.
    { role: 'togglefullscreen', ...(!IS_MAC && { accelerator: 'Alt+Enter' }) },
  ],
  Help: IS_MAC ? [] : [{ role: 'about' }],
};

export function showMenus(state: MenuState): void {
  const itemsOf = (id: CommandId | null): Item[] => {
    if (id === null) return [SEPARATOR];
    return [commandItem(id, state), ...(id === 'open' ? [recentMenu(state)] : [])];
  };
  const menus = Object.entries(MENUS).flatMap(([name, ids]): Item[] => [
    ...(name === 'View' ? [{ role: 'editMenu' } as const] : []),
    ...(name === 'Help' && IS_MAC ? [{ role: 'windowMenu' } as const] : []),
    { label: name, submenu: [...ids.flatMap(itemsOf), ...(ROLES[name] ?? [])] },
  ]);
  Menu.setApplicationMenu(Menu.buildFromTemplate(IS_MAC ? [{ role: 'appMenu' }, ...menus] : menus));
}
