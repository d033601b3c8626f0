import type { RowOf, Status } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { useStatus } from '../../engine/hooks';
import { RunHeading } from '../../runs/RunHeading';
import { sweepAdvice, whyNoVerdict } from '../../runs/wording';
import { type Column, numberColumn, textColumn, wrappingColumn } from '../../table/columns';
import { Table } from '../../table/Table';
import { ExploreButton } from './ExploreButton';
import { REPORT_EXPORTS } from './report-exports';
import { SweepButton } from './Sweep';

const COLUMNS: Column<RowOf<'findings'>>[] = [
  {
    ...textColumn('kind', 'Kind', '140px'),
    render: ({ kind }) => <span className={kind === 'note' ? 'muted' : 'bad'}>{kind}</span>,
  },
  wrappingColumn('message', 'What happened', 'minmax(260px, 5fr)'),
  wrappingColumn('site', 'Where', 'minmax(150px, 2fr)', 'mono'),
  numberColumn('count', 'Count', '64px'),
];

function whyEmpty({ run }: Status): string {
  if (run.isClean) return `Nothing was found in ${run.program}.${sweepAdvice(run)}`;
  return whyNoVerdict(run);
}

export function FindingsView(): JSX.Element {
  const since = useStatus(({ run }) => run.change?.since);
  const change = textColumn<RowOf<'findings'>>('change', `Since run ${since ?? 0}`, '110px');
  return (
    <Table
      name="findings"
      title="Findings"
      hidesCount
      columns={since === undefined ? COLUMNS : [...COLUMNS, change]}
      empty={useStatus(whyEmpty)}
      tools={
        <>
          <ExploreButton />
          <SweepButton />
        </>
      }
      exports={REPORT_EXPORTS}
    >
      <RunHeading />
    </Table>
  );
}
