import type { JSX } from 'react';
import { CATALOGUE, type CommandId, MENUS } from '../commands/catalogue';
import { shortcutOf } from '../commands/commands';
import { Dialog } from '../components/Dialog';
import { useProject } from '../files/project-store';
import { showDialog, useNotices } from '../notices';
import { SettingsDialog } from './SettingsDialog';

const CONSOLE_KEYS = {
  'Send Ctrl-C to the Program': 'Ctrl+C',
  'End Its Input': 'Ctrl+\\',
  'Complete a File Name': 'Tab',
  'Earlier and Later Commands': '↑ ↓',
};

function keysOf(ids: readonly (CommandId | null)[]): [label: string, key: string][] {
  return ids.flatMap((id) =>
    id && shortcutOf(id) ? [[CATALOGUE[id].label.replace('…', ''), shortcutOf(id)]] : [],
  );
}

function ShortcutsDialog(): JSX.Element {
  const groups = [
    ...Object.entries(MENUS).map(([name, ids]) => [name, keysOf(ids)] as const),
    ['In the console', Object.entries(CONSOLE_KEYS)] as const,
  ];
  return (
    <Dialog title="Keyboard shortcuts" onCancel={() => showDialog(null)}>
      <div className="shortcuts">
        {groups.map(([name, keys]) => (
          <section key={name}>
            <h3>{name}</h3>
            <dl>
              {keys.map(([label, key]) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    <kbd>{key}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}

/** Shows the dialog that a menu has asked for, if any. */
export function Dialogs(): JSX.Element | null {
  const dialog = useNotices((notices) => notices.dialog);
  const configuration = useProject(({ state }) => state?.configuration);
  if (dialog === 'shortcuts') return <ShortcutsDialog />;
  return dialog === 'settings' && configuration ? <SettingsDialog current={configuration} /> : null;
}
