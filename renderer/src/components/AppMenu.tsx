import type { JSX } from 'react';
import { CATALOGUE, MENUS } from '../commands/catalogue';
import { perform, shortcutOf } from '../commands/commands';
import { Menu, type MenuItem } from './Menu';

/** Shows in a browser all that the desktop app's menu bar has. */
export function AppMenu(): JSX.Element {
  const items = Object.entries(MENUS).flatMap(([name, ids]) =>
    ids
      .filter((id) => id !== null)
      .map((id, index): MenuItem => ({
        heading: index === 0 ? name : undefined,
        label: CATALOGUE[id].label,
        shortcut: shortcutOf(id),
        onChoose: () => perform(id),
      })),
  );
  return (
    <Menu title="Menu" items={items}>
      ☰
    </Menu>
  );
}
