import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { type Column, numberColumn, textColumn, wrappingColumn } from '../../table/columns';
import { useSelectedRow } from '../../table/selected-row';
import { showCode, showMemory } from '../../workspace';
import { List, pointerColumn } from './List';
import { Split } from './Split';

const FILE_COLUMNS: Column<RowOf<'files'>>[] = [
  pointerColumn('address', 'Address'),
  textColumn('kind', 'Kind', '44px'),
  wrappingColumn('path', 'Path', 'minmax(150px, 4fr)', 'name'),
  textColumn('access', 'Access', '74px'),
  numberColumn('position', 'Position', '70px'),
  wrappingColumn('holder', 'Held by', 'minmax(150px, 4fr)'),
  wrappingColumn('site', 'Opened at', 'minmax(100px, 2fr)', 'mono'),
];

export function FilesView(): JSX.Element {
  const empty = 'Nothing is locked or open yet. Press Run to finish the boot.';
  return <List name="files" title="Locks and files" columns={FILE_COLUMNS} empty={empty} />;
}

const ASSIGN_COLUMNS: Column<RowOf<'assigns'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(110px, 1fr)', 'name'),
  textColumn('kind', 'Kind', '92px'),
  wrappingColumn('target', 'Is', 'minmax(150px, 3fr)'),
  wrappingColumn('handler', 'Handler', 'minmax(90px, 1fr)'),
];

export function AssignsView(): JSX.Element {
  const empty = 'The DOS list is empty. Press Run: the filesystem module fills it.';
  return <List name="assigns" title="Assigns and volumes" columns={ASSIGN_COLUMNS} empty={empty} />;
}

const MODULE_COLUMNS: Column<RowOf<'modules'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Name', 'minmax(150px, 1fr)', 'name'),
  textColumn('kind', 'Kind', '76px'),
  numberColumn('segments', 'Segments', '80px'),
  numberColumn('size', 'Bytes', '90px'),
  numberColumn('symbols', 'Symbols', '80px'),
  numberColumn('lines', 'Lines', '80px'),
];

const SYMBOL_COLUMNS: Column<RowOf<'symbols'>>[] = [
  pointerColumn('address', 'Address'),
  wrappingColumn('name', 'Symbol', 'minmax(150px, 1fr)', 'mono'),
  numberColumn('hunk', 'Hunk', '52px'),
  numberColumn('size', 'Bytes', '80px'),
  wrappingColumn('source', 'Source', 'minmax(120px, 1fr)', 'mono'),
];

export function ModulesView(): JSX.Element {
  const chosen = useSelectedRow('modules');
  const symbols = chosen && (
    <List
      name="symbols"
      title={`Symbols of ${chosen.name}`}
      columns={SYMBOL_COLUMNS}
      scope={{ segList: chosen.segList }}
      empty="It has no symbols, or is not loaded at this moment. Link it without stripping them."
      onActivate={({ address, source }) => (source ? showCode({ address }) : showMemory(address))}
    />
  );
  return (
    <Split id="modules" lowerShare={62} about={chosen?.address} lower={symbols}>
      <List
        name="modules"
        title="Loaded modules"
        columns={MODULE_COLUMNS}
        empty="Nothing is loaded. Open a program, and pause it before it ends."
      />
    </Split>
  );
}
