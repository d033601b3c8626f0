/** Runs a program again and again, each time with another of its allocations or opens failing. */
import { resolve } from '../checks/backtraces';
import type { FailedCall, Finding, Report } from '../checks/report/report';
import { isSkipped } from '../checks/report/suppressions';
import { SweepFindings } from '../checks/report/sweep-findings';
import { createSystem, nextTurn, type RunControl, runToEnd } from './run-program';
import type { System } from './system';
import type { SystemOptions } from './system-options';

/** A run with a failure is taken to be endless past this multiple of the run without one. */
const LOOP_FACTOR = 10;
const MIN_INSTRUCTION_LIMIT = 5_000_000;

export interface Sweep extends Pick<RunControl, 'drainOutput' | 'signal'> {
  /** The baseline is a system that has run with `failAt` 0, and `report` is its report. */
  readonly baseline: System;
  readonly report: Report;
  /** Returns the baseline's options, with folders as they were before it ran. */
  readonly options: () => SystemOptions;
  /** `whySkipped` is null for a site that is about to be failed. */
  readonly onProgress: (site: FailedCall, total: number, whySkipped: string | null) => void;
  /**
   * Gets the whole report so far: at the start, after each failure, and when the sweep is aborted.
   * Until every failure has been tried, it has a `sweep-incomplete` note.
   */
  readonly onReport?: (report: Report) => void;
  /** Gets each further system before it runs. */
  readonly onSystem?: (system: System, site: FailedCall) => void;
}

function endlessLoop({ checks, os }: System, instructions: number): Finding {
  const where = checks.backtraces.here(os.cpu.pc);
  const message = `The program was still running after ${instructions} instructions`;
  return {
    kind: 'endless-loop',
    message,
    task: where.task,
    count: 1,
    bytes: 0,
    stack: resolve(where),
    related: [],
  };
}

/**
 * Returns the baseline's report, with each further finding once, under the first failure that
 * exposed it. A leak that a failure makes larger is a further finding, beside the baseline's own.
 */
export async function sweep(plan: Sweep): Promise<Report> {
  const { baseline, report, options, onProgress, onReport, drainOutput, signal } = plan;
  const merged = new SweepFindings(report, baseline.checks.findings.suppressed.values());
  const sites = [...(baseline.checks.failureSites?.sites.values() ?? [])];
  const maxInstructions = Math.max(MIN_INSTRUCTION_LIMIT, report.instructions * LOOP_FACTOR);
  const { input: given } = baseline.options;
  const input = given === 'live' ? baseline.typed : given;
  let tried = 0;

  /** Merges what a run has found, even if it was aborted. */
  const collect = (system: System): void => {
    const run = system.reportSoFar;
    // Input that comes at another moment may lead a run past the call that was to fail.
    if (!run?.forcedFailure) return;
    if (system.state === 'ended') tried++;
    const isEndless = system.checks.ending.value?.outcome === 'limit' && report.outcome !== 'limit';
    merged.add({
      failure: run.forcedFailure,
      findings: [
        ...system.checks.findings.all,
        ...(isEndless ? [endlessLoop(system, run.instructions)] : []),
      ],
      suppressed: system.checks.findings.suppressed.values(),
      dropped: run.dropped,
    });
  };

  onReport?.(merged.report(tried, sites.length));
  for (const site of sites) {
    signal?.throwIfAborted();
    const isImpossible = baseline.checks.failureSites?.impossible.has(site.number);
    const isUnwanted = !isImpossible && isSkipped(site, baseline.options.suppressions ?? []);
    if (isImpossible || isUnwanted) {
      onProgress(site, sites.length, isUnwanted ? 'a suppression names it' : 'it cannot fail');
      if (isUnwanted) merged.skip();
      tried++;
      onReport?.(merged.report(tried, sites.length));
      continue;
    }
    onProgress(site, sites.length, null);
    await nextTurn();
    const system = createSystem(() => ({
      ...options(),
      input,
      maxInstructions,
      failAt: site.number,
    }));
    plan.onSystem?.(system, site);
    try {
      await runToEnd(system, { drainOutput, signal });
    } finally {
      collect(system);
      onReport?.(merged.report(tried, sites.length));
    }
  }
  return merged.report(tried, sites.length);
}
