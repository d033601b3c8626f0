import type { RowOf, Status } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { useStatus } from '../engine/hooks';
import { type Column, numberColumn, textColumn } from '../table/columns';
import { Table } from '../table/Table';

const COLUMNS: Column<RowOf<'findings'>>[] = [
  textColumn('kind', 'Kind', '140px', 'bad'),
  textColumn('message', 'What happened', 'minmax(260px, 5fr)'),
  textColumn('site', 'Where', 'minmax(150px, 2fr)', 'mono'),
  numberColumn('count', 'Count', '64px'),
];

function whyEmpty({ phase, program }: Status): string {
  if (program === null)
    return 'Drop an Amiga executable on this window, or choose one under Samples.';
  return phase === 'ended'
    ? `Nothing was found in ${program}. Drop another executable to check it.`
    : 'Nothing so far. Leaks are reported when the program has run to its end.';
}

export function FindingsView(): JSX.Element {
  return <Table name="findings" title="Findings" columns={COLUMNS} empty={useStatus(whyEmpty)} />;
}
