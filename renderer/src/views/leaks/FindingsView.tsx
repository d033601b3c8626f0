import type { RowOf, Status } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { usePanel, useStatus } from '../../engine/hooks';
import { type Column, numberColumn, textColumn } from '../../table/columns';
import { Table } from '../../table/Table';
import { REPORT_EXPORTS } from './report-exports';
import { SweepButton, SweepProgress } from './Sweep';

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
    ? `Nothing was found in ${program}. Sweep tries its error paths too.`
    : 'Nothing so far. Leaks are reported when the program has run to its end.';
}

export function FindingsView(): JSX.Element {
  const suppressed = useStatus((status) => status.suppressed);
  const saved = usePanel('savedOutcome');
  return (
    <Table
      name="findings"
      title="Findings"
      columns={COLUMNS}
      empty={useStatus(whyEmpty)}
      tools={<SweepButton />}
      exports={REPORT_EXPORTS}
    >
      <SweepProgress />
      {saved && (
        <p className="hint">The project's last report: {saved}. Press Run for a new one.</p>
      )}
      {suppressed > 0 && <p className="hint">{suppressed} more suppressed</p>}
    </Table>
  );
}
