import type { RowOf, Status } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { useStatus } from '../engine/hooks';
import { type Column, numberColumn, stateColumn, textColumn } from '../table/columns';
import { Table } from '../table/Table';
import { ModuleChanges, ModuleTools } from './boot/ModuleTools';

const COLUMNS: Column<RowOf<'residents'>>[] = [
  numberColumn('priority', 'Priority', '72px'),
  textColumn('name', 'Module', 'minmax(216px, 2fr)', 'name'),
  numberColumn('version', 'Version', '72px'),
  textColumn('phase', 'Phase', '110px', 'mono'),
  stateColumn('state', 'State', '116px'),
  textColumn('created', 'Created', 'minmax(160px, 4fr)'),
  numberColumn('bytes', 'Bytes', '72px'),
];

const HINTS: Partial<Record<Status['phase'], string>> = {
  booting:
    'Exec starts these by phase, and within one by priority. Step initialises the next; Run does them all.',
  ready: 'The system is up. Drop an Amiga executable on this window, or choose one under Samples.',
};

export function BootView(): JSX.Element {
  const hint = HINTS[useStatus(({ phase }) => phase)];
  const [chosen, choose] = useState<RowOf<'residents'> | null>(null);
  return (
    <Table
      name="residents"
      title="Resident modules"
      columns={COLUMNS}
      empty="ExecBase lists no modules. Press Reset."
      tools={<ModuleTools chosen={chosen} />}
      onChoose={choose}
    >
      {hint && <p className="hint">{hint}</p>}
      <ModuleChanges />
    </Table>
  );
}
