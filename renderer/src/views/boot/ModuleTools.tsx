import type { ModuleChange } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { Dialog } from '../../components/Dialog';
import { Menu } from '../../components/Menu';
import { PriorityField } from '../../components/PriorityField';
import { useProject } from '../../files/project-store';
import { useSelectedRow } from '../../table/selected-row';
import {
  addModule,
  bootWith,
  dropModule,
  loadKicklayout,
  saveKicklayout,
  setPriority,
  undoChange,
} from './kicklayout';

const ROM_ITEMS = [
  { label: 'Add a Module and Reboot…', onChoose: addModule },
  { label: 'Load a Kicklayout and Reboot…', onChoose: loadKicklayout },
  { label: 'Restore the Standard ROM and Reboot', onChoose: () => bootWith([]) },
  { label: 'Save the Kicklayout…', onChoose: saveKicklayout },
];

export function ModuleTools(): JSX.Element {
  const row = useSelectedRow('residents');
  const [isAsking, setIsAsking] = useState(false);
  const title = row ? undefined : 'Select a module first';
  return (
    <>
      <button disabled={!row} title={title} onClick={() => setIsAsking(true)}>
        Set priority and reboot…
      </button>
      <button disabled={!row} title={title} onClick={() => row && void dropModule(row.name)}>
        Drop and reboot
      </button>
      <Menu items={ROM_ITEMS}>ROM</Menu>
      {isAsking && row && (
        <Dialog
          title={`Priority of ${row.name}`}
          confirm="Set and reboot"
          onCancel={() => setIsAsking(false)}
          onConfirm={(form) => {
            setIsAsking(false);
            void setPriority(row.name, Number(form.get('value')));
          }}
        >
          <PriorityField value={row.priority} />
        </Dialog>
      )}
    </>
  );
}

function describe(change: ModuleChange): [what: string, undo: string] {
  if (change.verb === 'add') return [`${change.file.name} added`, 'Take out'];
  if (change.verb === 'drop') return [`${change.name} dropped`, 'Bring back'];
  return [`${change.name} at ${change.priority}`, 'Undo'];
}

/** Lists how the ROM differs from the standard one. */
export function ModuleChanges(): JSX.Element | null {
  const changes = useProject(({ state }) => state?.configuration.kicklayout) ?? [];
  if (changes.length === 0) return null;
  return (
    <ul className="changes" aria-label="Changes to the ROM">
      {changes.map(describe).map(([what, undo], index) => (
        <li key={index}>
          {what}{' '}
          <button className="link" onClick={() => void undoChange(index)}>
            {undo} and reboot
          </button>
        </li>
      ))}
    </ul>
  );
}
