import * as z from 'zod';
import type { Backtrace } from '../../checks/backtraces';
import { LEAK_WATCH_SCOPES } from '../../checks/leak-watch';
import type { Report } from '../../checks/report';
import { formatReport } from '../../checks/report-text';
import { siteOf } from '../../inspect/listing';
import { knownFindings } from '../../inspect/tables/findings';
import { readLeakWatch } from '../leak-watch';
import { Refusal } from '../refusal';
import type { Session } from '../session';
import { endpoint, none } from './endpoint';

const CHARTED_SITES = 5;

/** With what a sweep has added to it. */
function wholeReport({ system }: Session): Report {
  const { report } = system;
  if (!report) throw new Refusal('There is a report once the program has ended');
  return { ...report, findings: knownFindings(system).map(({ finding }) => finding) };
}

export const LEAK_COMMANDS = {
  leakWatch: endpoint(
    z.enum(LEAK_WATCH_SCOPES),
    (session, scope) => void readLeakWatch(session, scope),
  ),
  sweep: endpoint(none, ({ sweeper }) => sweeper.start()),
  stopSweep: endpoint(none, ({ sweeper }) => sweeper.stop()),
  replayFailure: endpoint(z.int().positive(), ({ sweeper }, failure) => sweeper.replay(failure)),
  exportReport: endpoint(z.enum(['txt', 'json']), (session, format) => {
    const report = wholeReport(session);
    const text = (): string =>
      formatReport(report, session.findSource) || `Nothing was found in ${report.program}\n`;
    return {
      name: `${report.program}.report.${format}`,
      text: format === 'json' ? `${JSON.stringify(report, null, 2)}\n` : text(),
    };
  }),
};

export const LEAK_PANELS = {
  sweep: endpoint(none, ({ sweeper }) => sweeper.progress),
  leakWatch: endpoint(none, ({ system }) => {
    const reading = system.checks.leakWatch.reading.value;
    if (!reading) return null;
    const { scope, position, since, freeBytes, freeChange } = reading;
    return { scope, position, since, freeBytes, freeChange };
  }),
  siteChart: endpoint(none, ({ system }) => {
    const { sites = [], samples = [] } = system.checks.siteHistory?.chart(CHARTED_SITES) ?? {};
    const places = sites.map(({ where }) => siteOf(where));
    // Callers of one wrapper are told apart by the frame above it.
    const placeOf = (where: Backtrace): string =>
      places.filter((place) => place === siteOf(where)).length > 1 && where.addresses.length > 1
        ? `${siteOf({ ...where, addresses: where.addresses.slice(1) })} > ${siteOf(where)}`
        : siteOf(where);
    return { sites: sites.map(({ where, live }) => ({ place: placeOf(where), live })), samples };
  }),
};
