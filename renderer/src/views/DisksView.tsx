import type { RowOf } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { CheckedField, wholeNumber } from '../components/CheckedField';
import { Dialog } from '../components/Dialog';
import { call } from '../engine/client';
import { useRows } from '../engine/hooks';
import { chooseFiles } from '../files/choose';
import { insertDisk } from '../files/open';
import { storeProjectState } from '../files/project-store';
import { saveFile } from '../save-file';
import { Table } from '../table/Table';
import {
  type Column,
  numberColumn,
  stateColumn,
  textColumn,
  wrappingColumn,
} from '../table/columns';
import { useSelectedRow } from '../table/selected-row';

type Drive = RowOf<'drives'>;

const DRIVE_COLUMNS: Column<Drive>[] = [
  textColumn('drive', 'Drive', '56px', 'name'),
  wrappingColumn('image', 'Image', 'minmax(130px, 2fr)'),
  textColumn('geometry', 'Geometry', '124px'),
  stateColumn('motor', 'Motor', '64px'),
  numberColumn('queueLength', 'Queue', '62px'),
  wrappingColumn('volumes', 'Volumes', 'minmax(120px, 2fr)'),
  wrappingColumn('notes', 'Notes', 'minmax(150px, 3fr)'),
];

const COMMAND_COLUMNS: Column<RowOf<'diskCommands'>>[] = [
  numberColumn('position', 'Instruction', '100px'),
  textColumn('drive', 'Drive', '56px'),
  textColumn('device', 'Device', '128px'),
  wrappingColumn('command', 'Command', 'minmax(130px, 1fr)', 'mono'),
  numberColumn('offset', 'Offset', '104px'),
  numberColumn('length', 'Length', '76px'),
  wrappingColumn('status', 'Status', 'minmax(130px, 1fr)', 'mono'),
  numberColumn('latency', 'Took, µs', '88px'),
];

export function DisksView(): JSX.Element {
  const chosen = useSelectedRow('drives');
  const hasDisk = useRows('drives').some(({ image }) => image);
  return (
    <div className="disks">
      <Table
        name="drives"
        title="Drives"
        columns={DRIVE_COLUMNS}
        empty="There are no drives."
        tools={
          chosen ? (
            <DriveTools {...chosen} />
          ) : (
            <span className="muted">Select a drive to insert or eject a disk.</span>
          )
        }
      />
      <Table
        name="diskCommands"
        title="Commands"
        columns={COMMAND_COLUMNS}
        followsEnd
        onActivate={({ position }) => void call('seek', Math.max(0, position - 1))}
        empty={
          hasDisk
            ? 'Requests appear here. To run a program from a disk, launch its path, such as DF0:C/List.'
            : 'Drop an ADF, HDF or ISO image on the window, or select a drive and press Insert.'
        }
      />
    </div>
  );
}

function DriveTools({ drive, image, sectors, isProtected, isChanged }: Drive): JSX.Element {
  const [isAsking, setIsAsking] = useState(false);

  async function insert(): Promise<void> {
    const [file] = await chooseFiles('disk');
    if (file) await insertDisk({ drive, file });
  }

  async function save(): Promise<void> {
    const changed = await call('changedImage', drive);
    if (changed) saveFile(changed.name, changed.bytes);
  }

  function markSector(form: FormData): void {
    setIsAsking(false);
    const [sector, fails] = [Number(form.get('sector')), form.get('state') === 'fail'];
    void call('failSector', { drive, sector, fails });
  }

  return (
    <>
      <strong>{drive}</strong>
      <button onClick={() => void insert()}>Insert…</button>
      <button
        disabled={!image}
        onClick={() => void call('ejectDisk', drive).then(storeProjectState)}
      >
        Eject
      </button>
      <button
        disabled={!image}
        onClick={() =>
          void call('protectDisk', { drive, isProtected: !isProtected }).then(storeProjectState)
        }
      >
        {isProtected ? 'Unprotect' : 'Protect'}
      </button>
      <button disabled={!image} onClick={() => setIsAsking(true)}>
        Bad sector…
      </button>
      <button disabled={!isChanged} title="Save the changed image" onClick={() => void save()}>
        Save…
      </button>
      {isAsking && (
        <Dialog
          title={`A bad sector in ${drive}`}
          confirm="OK"
          onConfirm={markSector}
          onCancel={() => setIsAsking(false)}
        >
          <CheckedField
            label="Sector, counted from 0 over the whole disk"
            name="sector"
            problemWith={wholeNumber('A sector of this disk', 0, sectors - 1)}
          />
          <label>
            From now until the next boot, it will
            <select name="state">
              <option>fail</option>
              <option>work</option>
            </select>
          </label>
        </Dialog>
      )}
    </>
  );
}
