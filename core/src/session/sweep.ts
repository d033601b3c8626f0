/** Runs a program again and again, each time with another of its allocations or opens failing. */
import type { FailedCall, Finding, Report } from '../checks/report';
import { resolve } from '../checks/backtraces';
import { identityAcrossRuns } from '../checks/findings';
import { createSystem, nextTurn, runToEnd } from './run-program';
import type { System } from './system';
import type { SystemOptions } from './system-options';

/** A run with a failure is taken to be endless past this multiple of the run without one. */
const LOOP_FACTOR = 10;
const LEAST_ALLOWANCE = 5_000_000;

export interface Sweep {
  /** A system that has run with `failAt` 0, and its report. */
  readonly baseline: System;
  readonly report: Report;
  /** The baseline's options, with folders as they were before it ran. */
  readonly options: () => SystemOptions;
  readonly onProgress: (site: FailedCall, total: number) => void;
  /** Told of each finding that a failure is the first to expose. */
  readonly onFinding?: (finding: Finding) => void;
  /** Gets each further system before it runs. */
  readonly onSystem?: (system: System, site: FailedCall) => void;
  readonly signal?: AbortSignal;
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
 * The baseline's report, with each further finding once, under the first failure that exposed it.
 */
export async function sweep(plan: Sweep): Promise<Report> {
  const { baseline, report, options, onProgress, onFinding, signal } = plan;
  const findings = new Map(
    report.findings.map((finding) => [identityAcrossRuns(finding), finding]),
  );
  const suppressed = new Set(
    [...baseline.checks.findings.suppressed.values()].map(identityAcrossRuns),
  );
  const sites = [...(baseline.checks.failureSites?.sites.values() ?? [])];
  const maxInstructions = Math.max(LEAST_ALLOWANCE, report.instructions * LOOP_FACTOR);
  const { input: given } = baseline.options;
  const input = given === 'live' ? baseline.typed : given;
  for (const site of sites) {
    onProgress(site, sites.length);
    await nextTurn();
    const system = createSystem(() => ({
      ...options(),
      input,
      maxInstructions,
      failAt: site.number,
    }));
    plan.onSystem?.(system, site);
    const run = await runToEnd(system, { signal });
    for (const each of system.checks.findings.suppressed.values())
      suppressed.add(identityAcrossRuns(each));
    const looped =
      run.outcome === 'limit' && report.outcome !== 'limit'
        ? [endlessLoop(system, run.instructions)]
        : [];
    for (const finding of [...run.findings, ...looped]) {
      if (findings.has(identityAcrossRuns(finding))) continue;
      const exposed = { ...finding, exposedBy: site };
      findings.set(identityAcrossRuns(finding), exposed);
      onFinding?.(exposed);
    }
  }
  return {
    ...report,
    findings: [...findings.values()],
    ...(report.suppressed !== undefined && { suppressed: suppressed.size }),
  };
}
