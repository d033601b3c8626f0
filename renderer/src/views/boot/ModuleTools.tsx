import type { ModuleChange, RowOf } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { Dialog } from '../../components/Dialog';
import { Menu } from '../../components/Menu';
import { PriorityField } from '../../components/PriorityField';
import { useDesk } from '../../files/desk';
import { isSameSubject, useWorkspace } from '../../workspace';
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
  { label: 'Add a Module from a File…', onChoose: addModule },
  { label: 'Load a Kicklayout…', onChoose: loadKicklayout },
  { label: 'Save the Kicklayout…', onChoose: saveKicklayout },
  { label: 'Restore the Standard ROM', onChoose: () => bootWith([]) },
];

/** `chosen` is the row that was last moved to. It counts for as long as it is selected. */
export function ModuleTools({ chosen }: { chosen: RowOf<'residents'> | null }): JSX.Element {
  const isSelected = useWorkspace(({ selected }) =>
    isSameSubject(selected, chosen?.subject ?? null),
  );
  const [isAsking, setIsAsking] = useState(false);
  const row = isSelected ? chosen : null;
  const title = row ? 'This reboots' : 'Select a module first';
  return (
    <>
      <button disabled={!row} title={title} onClick={() => setIsAsking(true)}>
        Priority…
      </button>
      <button disabled={!row} title={title} onClick={() => row && void dropModule(row.name)}>
        Drop
      </button>
      <Menu items={ROM_ITEMS}>ROM</Menu>
      {isAsking && row && (
        <Dialog
          title={`Priority of ${row.name}`}
          confirm="Reboot"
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

/** How the ROM differs from the standard one. */
export function ModuleChanges(): JSX.Element | null {
  const changes = useDesk(({ state }) => state?.configuration.kicklayout) ?? [];
  if (changes.length === 0) return null;
  return (
    <ul className="changes" aria-label="Changes to the ROM">
      {changes.map(describe).map(([what, undo], index) => (
        <li key={index}>
          {what}{' '}
          <button className="link" onClick={() => void undoChange(index)}>
            {undo}
          </button>
        </li>
      ))}
    </ul>
  );
}
