/** Runs a program again and again, each time with another of its allocations or opens failing. */
import type { FailedCall, Finding, Report } from '../checks/report';
import { resolve } from '../checks/backtraces';
import { createSystem, runToEnd } from './run-program';
import type { System, SystemOptions } from './system';

/** A run with a failure is taken to be endless past this multiple of the run without one. */
const LOOP_FACTOR = 10;
const LEAST_ALLOWANCE = 5_000_000;

export interface Sweep {
  /** A system that has run with `failAt` 0, and its report. */
  readonly baseline: System;
  readonly report: Report;
  /** The baseline's options, with folders as they were before it ran. */
  readonly options: () => SystemOptions;
  /** It gets each further system before that runs. */
  readonly onProgress: (site: FailedCall, total: number, system: System) => void;
}

function identityOf({ kind, stack }: Finding): string {
  return JSON.stringify([
    kind,
    stack.map(({ module, hunk, offset, file, line }) =>
      file ? [module, file, line] : [module, hunk, offset],
    ),
  ]);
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
export async function sweep({ baseline, report, options, onProgress }: Sweep): Promise<Report> {
  const findings = new Map(report.findings.map((finding) => [identityOf(finding), finding]));
  const sites = [...(baseline.checks.failureSites?.sites.values() ?? [])];
  const maxInstructions = Math.max(LEAST_ALLOWANCE, report.instructions * LOOP_FACTOR);
  const input = baseline.typed;
  for (const site of sites) {
    const system = createSystem(() => ({
      ...options(),
      input,
      maxInstructions,
      failAt: site.number,
    }));
    onProgress(site, sites.length, system);
    const run = await runToEnd(system);
    const looped =
      run.outcome === 'limit' && report.outcome !== 'limit'
        ? [endlessLoop(system, run.instructions)]
        : [];
    for (const finding of [...run.findings, ...looped]) {
      if (!findings.has(identityOf(finding)))
        findings.set(identityOf(finding), { ...finding, exposedBy: site });
    }
  }
  return { ...report, findings: [...findings.values()] };
}
