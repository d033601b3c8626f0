/** Gives the views the results and the sources of the run that is on screen. */
import type { Finding } from '../../checks/report/report';
import type { SourceFinder } from '../../checks/report/source-finder';
import { counted } from '../../checks/report/wording';
import { resultsOf, type RunResults } from '../../inspect/run-results';
import type { Session } from '../session';
import type { Comparison } from './comparison';

function changeOf(finding: Finding, comparison: Comparison | null): string {
  if (comparison?.added.has(finding)) return 'new';
  const earlier = comparison?.earlier.get(finding);
  if (earlier && earlier.bytes !== finding.bytes) return `was ${counted(earlier.bytes, 'byte')}`;
  return earlier && earlier.count !== finding.count ? `count was ${earlier.count}` : '';
}

/** Each part is worked out when it is asked for. */
export function shownResults({ runs, system }: Session): RunResults {
  const run = runs.shown;
  return {
    get findings() {
      const comparison = runs.comparisonOf(run);
      return runs.verdictOf(run).findings.map(({ finding, moments: own }) => {
        const moments = run.system === system ? own : null;
        const isLater = (moments?.reported ?? 0) > system.position;
        return { finding, moments, isLater, change: changeOf(finding, comparison) };
      });
    },
    get notes() {
      // The notes of a running program would change with every instruction.
      return run.isOver ? runs.verdictOf(run).notes : [];
    },
    get profile() {
      return run === runs.current ? resultsOf(system).profile : run.profile;
    },
  };
}

/** Today's source files would show the wrong lines for a build that has been replaced since. */
export function shownSources({ runs, project }: Session): SourceFinder {
  const { findSource, program } = project;
  if (runs.shown === runs.current) return findSource;
  const { plan, sources, system } = runs.shown;
  const isOpenBuild = plan.build === null || plan.build === program?.build;
  const isUpToDate = isOpenBuild || system === runs.current.system;
  return (file) => sources(file) ?? (isUpToDate ? findSource(file) : null);
}
