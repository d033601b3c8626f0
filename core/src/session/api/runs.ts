/** These endpoints serve the list of runs, the sweep, exploring, and the report of the shown run. */
import * as z from 'zod';
import { formatReport } from '../../checks/report/report-text';
import { locationOrRom } from '../../checks/report/wording';
import { Refusal } from '../refusal';
import { saveRuns } from '../runs/saved-runs';
import { shownSources } from '../runs/shown';
import { summaryOf } from '../runs/summary';
import type { Session } from '../session';
import { count, endpoint, none } from './endpoint';

const MAX_LISTED_FIXES = 50;

function exportReport(session: Session, format: 'txt' | 'json'): { name: string; text: string } {
  const { runs } = session;
  const { report } = runs.verdictOf(runs.shown);
  if (!report) throw new Refusal(`There is no report. ${summaryOf(session, runs.shown).outcome}`);
  const text = (): string =>
    formatReport(report, shownSources(session)) || `Nothing was found in ${report.program}\n`;
  return {
    name: `${report.program}.report.${format}`,
    text: format === 'json' ? `${JSON.stringify(report, null, 2)}\n` : text(),
  };
}

export const RUN_COMMANDS = {
  showRun: endpoint(count, ({ runs }, number) => runs.show(number)),
  sweep: endpoint(none, ({ sweeper }) => sweeper.start()),
  stopSweep: endpoint(none, ({ sweeper }) => sweeper.stop()),
  explore: endpoint(none, ({ explorer }) => explorer.start()),
  stopExploring: endpoint(none, ({ explorer }) => explorer.stop()),
  replayFailure: endpoint(z.int().positive(), ({ sweeper }, failure) => sweeper.replay(failure)),
  exportReport: endpoint(z.enum(['txt', 'json']), exportReport),
  /** The front end keeps the result, and passes it to `restore` if the engine dies. */
  savedRuns: endpoint(none, ({ runs }) => saveRuns(runs)),
};

export const RUN_PANELS = {
  runs: endpoint(none, (session) => session.runs.all.map((run) => summaryOf(session, run))),
  /** Lists the first few findings that the shown run no longer has. */
  fixed: endpoint(none, ({ runs }) =>
    (runs.comparisonOf(runs.shown)?.fixed ?? [])
      .slice(0, MAX_LISTED_FIXES)
      .map(({ kind, message, stack }) => ({ kind, message, site: locationOrRom(stack[0]) })),
  ),
};
