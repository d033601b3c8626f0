/** Describes what exploring adds to the runs of the build that was explored. */
import type { Finding, Note, Report } from '../../checks/report/report';
import type { SweepProgress } from './sweep-result';

/** Its progress counts gadgets and menu items. */
export interface ExplorationResult extends SweepProgress {
  /** Each finding names the action that led to it. */
  readonly findings: readonly Finding[];
  readonly notes: readonly Note[];
}

function isOfExploration({ kind }: Note): boolean {
  return kind === 'explored' || kind === 'explore-incomplete';
}

export function splitExploration(
  report: Report,
): [own: Report, explored: Pick<ExplorationResult, 'findings' | 'notes'>] {
  const { findings, notes } = report;
  const own = {
    ...report,
    findings: findings.filter(({ action }) => action === undefined),
    ...(notes && { notes: notes.filter((note) => !isOfExploration(note)) }),
  };
  const found = findings.filter(({ action }) => action !== undefined);
  return [own, { findings: found, notes: notes?.filter(isOfExploration) ?? [] }];
}
