import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, numberColumn, textColumn, wrappingColumn } from '../../table/columns';
import { useSelectedRow } from '../../table/selected-row';
import { showCode } from '../../workspace';
import { List, pointerColumn } from './List';
import { Split } from './Split';

type Library = RowOf<'libraries'>;
type Vector = RowOf<'functions'>;

const COLUMNS: Column<Library>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(186px, 2fr)', 'name'),
  textColumn('version', 'Version', '60px', 'number'),
  numberColumn('openCount', 'Open', '48px'),
  wrappingColumn('openedBy', 'Opened by', 'minmax(100px, 3fr)'),
  numberColumn('vectors', 'Vectors', '60px'),
  wrappingColumn('patchedBy', 'Patched by', 'minmax(100px, 3fr)'),
  wrappingColumn('origin', 'From', 'minmax(84px, 1fr)'),
];

const FUNCTION_COLUMNS: Column<Vector>[] = [
  { ...numberColumn<Vector>('offset', 'Offset', '56px'), text: ({ offset }) => String(offset) },
  wrappingColumn('name', 'Function', 'minmax(170px, 2fr)', 'name'),
  pointerColumn('target', 'Target'),
  wrappingColumn('code', 'Leads to', 'minmax(120px, 3fr)'),
  {
    ...wrappingColumn<Vector>('patchedBy', 'Patched by', 'minmax(120px, 3fr)'),
    render: ({ patchedBy, isSystemPatch }) => (
      <span className={isSystemPatch ? 'muted' : 'program'}>{patchedBy}</span>
    ),
  },
  numberColumn('calls', 'Calls', '84px'),
];

interface Props {
  readonly name: 'libraries' | 'devices' | 'resources';
  readonly title: string;
  readonly empty: string;
}

function LibraryList(props: Props): JSX.Element {
  const chosen = useSelectedRow(props.name);
  const functions = chosen && (
    <List
      name="functions"
      title={`Functions of ${chosen.name}`}
      columns={FUNCTION_COLUMNS}
      scope={{ base: chosen.address }}
      empty="It has no jump table, or is not there at this moment. Select another row above."
      onActivate={({ target }) => showCode({ address: target })}
    />
  );
  return (
    <Split id="libraries" lowerShare={50} about={chosen?.address} lower={functions}>
      <List {...props} columns={COLUMNS} />
    </Split>
  );
}

export function LibrariesView(): JSX.Element {
  const empty = 'There are no libraries yet. Press Step: each module adds its own.';
  return <LibraryList name="libraries" title="Libraries" empty={empty} />;
}

export function DevicesView(): JSX.Element {
  const empty = 'There are no devices yet. Press Run, and the boot adds them.';
  return <LibraryList name="devices" title="Devices" empty={empty} />;
}

export function ResourcesView(): JSX.Element {
  const empty = 'Nothing has called AddResource. The sample living.hunk does.';
  return <LibraryList name="resources" title="Resources" empty={empty} />;
}
