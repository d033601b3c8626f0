import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, numberColumn, textColumn, wrappingColumn } from '../../table/columns';
import { List, pointerColumn } from './List';

const RESIDENT_COLUMNS: Column<RowOf<'romTags'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(190px, 1fr)', 'name'),
  numberColumn('priority', 'Pri', '44px'),
  numberColumn('version', 'Version', '58px'),
  textColumn('type', 'Type', '76px'),
  textColumn('flags', 'Flags', '152px', 'mono'),
  wrappingColumn('id', 'IdString', 'minmax(120px, 2fr)'),
];

export function ResidentsView(): JSX.Element {
  const empty = 'ExecBase lists no modules. Press Reset.';
  return <List name="romTags" title="Residents" columns={RESIDENT_COLUMNS} empty={empty} />;
}

const SYSTEM_COLUMNS: Column<RowOf<'execBase'>>[] = [
  textColumn('name', 'Name', '170px', 'name'),
  textColumn('value', 'Value', '110px', 'mono'),
  wrappingColumn('meaning', 'Meaning', 'minmax(200px, 1fr)'),
];

export function SystemView(): JSX.Element {
  return <List name="execBase" title="System" columns={SYSTEM_COLUMNS} empty="Press Reset." />;
}
