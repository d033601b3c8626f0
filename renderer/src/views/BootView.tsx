import type { RowOf, Status } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { useRows, useStatus } from '../engine/hooks';
import {
  type Column,
  numberColumn,
  stateColumn,
  textColumn,
  wrappingColumn,
} from '../table/columns';
import { Table } from '../table/Table';
import { select } from '../workspace';
import { ModuleChanges, ModuleTools } from './boot/ModuleTools';

type Module = RowOf<'residents'>;

const COLUMNS: Column<Module>[] = [
  numberColumn('order', '#', '40px'),
  wrappingColumn('name', 'Module', 'minmax(218px, 1fr)', 'name'),
  stateColumn('state', 'State', '114px'),
  {
    ...wrappingColumn<Module>('created', 'Result', 'minmax(160px, 4fr)'),
    render: ({ state, created }) =>
      state === 'failed' ? <span className="bad">{created}</span> : created,
  },
  textColumn('phase', 'Phase', '92px', 'mono'),
  numberColumn('priority', 'Pri', '48px'),
  numberColumn('version', 'Version', '62px'),
  numberColumn('bytes', 'Bytes', '68px'),
];

const HINTS: Partial<Record<Status['phase'], string>> = {
  booting: 'Exec starts these in this order. Step initialises the next; Run does them all.',
  ready: 'The system is up. Drop an Amiga executable on this window, or choose one under Samples.',
};

export function BootView(): JSX.Element {
  const hint = HINTS[useStatus(({ phase }) => phase)];
  return (
    <Table
      name="residents"
      title="Resident modules"
      columns={COLUMNS}
      empty="ExecBase lists no modules. Press Reset."
      tools={<ModuleTools />}
    >
      {hint && <p className="hint">{hint}</p>}
      <ModuleChanges />
      <FirstFailure />
    </Table>
  );
}

/**
 * Names the first failed module, since its row may be out of sight and later failures often follow
 * from it.
 */
function FirstFailure(): JSX.Element | null {
  const [first, ...later] = useRows('residents').filter(({ state }) => state === 'failed');
  if (!first) return null;
  return (
    <p className="notice" role="note">
      <span>
        <button className="link" onClick={() => select(first.subject)}>
          {first.name}
        </button>{' '}
        {first.created}.{later.length > 0 && ` ${later.length} more failed after it.`}
      </span>
    </p>
  );
}
