import type { RowOf, Status } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { useStatus } from '../../engine/hooks';
import { RunHeading } from '../../runs/RunHeading';
import { describeOpenSweep, sweepAdvice, whyNoVerdict } from '../../runs/wording';
import { type Column, numberColumn, textColumn } from '../../table/columns';
import { Table } from '../../table/Table';
import { REPORT_EXPORTS } from './report-exports';
import { SiteChart } from './SiteChart';
import { SweepButton } from './Sweep';

const COLUMNS: Column<RowOf<'leaks'>>[] = [
  numberColumn('bytes', 'Bytes', '88px'),
  numberColumn('count', 'Count', '68px'),
  textColumn('kind', 'Kind', '112px', 'bad'),
  textColumn('site', 'Call site', 'minmax(150px, 1fr)', 'mono'),
  textColumn('symbol', 'Function', 'minmax(120px, 1fr)', 'mono'),
  numberColumn('paths', 'Paths', '60px'),
  textColumn('exposedBy', 'If this fails', '110px', 'mono'),
];

function whyEmpty({ run }: Status): string {
  const isSweepOpen = run.sweep !== null && run.sweep.state !== 'finished';
  if (run.status === 'ended' && isSweepOpen)
    return `No leak so far, but ${describeOpenSweep(run)}.`;
  if (run.status === 'ended') return `No leak was found.${sweepAdvice(run)}`;
  if (run.status !== 'running') return whyNoVerdict(run);
  return 'Leaks are listed when the program has ended. A band that only grows is a suspect.';
}

export function LeaksView(): JSX.Element {
  // The chart is of the machine, whichever run is on screen.
  const isOnMachine = useStatus(({ run }) => run.origin === 'current' || run.origin === 'machine');
  return (
    <Table
      name="leaks"
      title="Leaks"
      hidesCount
      columns={COLUMNS}
      empty={useStatus(whyEmpty)}
      tools={<SweepButton />}
      exports={REPORT_EXPORTS}
    >
      <RunHeading />
      {isOnMachine && <SiteChart />}
    </Table>
  );
}
