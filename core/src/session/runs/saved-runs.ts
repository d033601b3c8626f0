/** Converts runs to plain data and back, for a project file or to replace an engine that died. */
import * as z from 'zod';
import { decodeLatin1, encodeLatin1 } from '../../abi/memory';
import type { Report } from '../../checks/report/report';
import { formatEvents } from '../../formats/events-file';
import { count } from '../api/endpoint';
import { StartError } from '../program';
import { failedCall, reportSchema } from '../project/report-schema';
import { splitExploration } from './exploration';
import { type Run, RUN_STATUSES } from './run';
import type { RunList } from './run-list';
import { recordedEvents, splitSweep, SWEEP_STATES, type SweepProgress } from './sweep-result';

const MAX_SAVED_RUNS = 10;
/** Runs other than the one on screen are left out once they have this many findings together. */
const MAX_OTHER_FINDINGS = 2000;

const progress = { state: z.enum(SWEEP_STATES).exclude(['running']), done: count, total: count };

function isEventsText(text: string): boolean {
  try {
    recordedEvents(text);
    return true;
  } catch (error) {
    if (error instanceof StartError) return false;
    throw error;
  }
}

export const runDetailsSchema = z.strictObject({
  /** Only the order of the numbers matters. */
  number: count,
  program: z.string(),
  arguments: z.string(),
  build: z.string().nullable(),
  conditions: z.string(),
  failure: failedCall.nullable(),
  status: z.enum(RUN_STATUSES).exclude(['not started', 'running']),
  problem: z.string().nullable(),
  sweep: z
    .strictObject({
      ...progress,
      /** This many of the report's suppressed findings come from the sweep. */
      suppressed: count,
      /** This is what the sweep's runs read from the console, if anything. A replay needs it. */
      input: z
        .string()
        .regex(/^[\0-\xff]*$/, 'expected Latin-1 text')
        .optional(),
      /** This is what the user did in them, if anything, as the text of an events file. */
      events: z.string().refine(isEventsText, 'expected the steps of an events file').optional(),
    })
    .nullable(),
  exploration: z.strictObject(progress).optional(),
});
export type RunDetails = z.infer<typeof runDetailsSchema>;

/** Each report is the one that an export gives. The last run is the one to show. */
export const savedRunsSchema = z
  .array(runDetailsSchema.extend({ report: reportSchema.nullable() }))
  .max(MAX_SAVED_RUNS)
  .readonly();
export type SavedRun = RunDetails & { readonly report: Report | null };

function savedProgress({
  state,
  done,
  total,
}: SweepProgress): NonNullable<RunDetails['exploration']> {
  return { state: state === 'running' ? 'stopped' : state, done, total };
}

function save(list: RunList, run: Run): SavedRun | null {
  const { report, sweep, exploration, suppressedInSweep: suppressed } = list.verdictOf(run);
  const { status, problem } = run.record;
  // A run that could not start is saved too, or the run before it would seem to be the latest
  // result.
  if (!report && status !== 'could not start') return null;
  const isGoingOn = status === 'running' || status === 'not started';
  return {
    number: run.number,
    ...run.plan,
    status: isGoingOn ? 'cut short' : status,
    problem: isGoingOn ? 'it had not ended when it was saved' : problem,
    sweep: sweep && {
      ...savedProgress(sweep),
      suppressed,
      ...(sweep.input.length > 0 && { input: decodeLatin1(sweep.input) }),
      ...(sweep.events.steps.length > 0 && { events: formatEvents(sweep.events.steps) }),
    },
    ...(exploration && { exploration: savedProgress(exploration) }),
    report,
  };
}

/** Saves the newest runs of the open program that have a result. The shown run comes last. */
export function saveRuns(list: RunList): SavedRun[] {
  const { shown, ofProject } = list;
  const rank = (run: Run): number => (run === shown ? Infinity : run.number);
  const saved: SavedRun[] = [];
  let otherFindings = 0;
  for (const run of ofProject.sort((a, b) => rank(b) - rank(a))) {
    const next = save(list, run);
    if (!next) continue;
    if (saved.length > 0) otherFindings += next.report?.findings.length ?? 0;
    if (otherFindings > MAX_OTHER_FINDINGS) break;
    saved.unshift(next);
    if (saved.length === MAX_SAVED_RUNS) break;
  }
  return saved;
}

/** Makes up the details of a run for a project of version 1, which stores only a report. */
export function runOfReport({ program, outcome, findings }: Report): RunDetails {
  const wasSwept = findings.some(({ exposedBy }) => exposedBy && exposedBy.number > 0);
  return {
    number: 0,
    program,
    arguments: '',
    build: null,
    conditions: '',
    failure: null,
    status: outcome === 'exited' ? 'ended' : 'cut short',
    problem: null,
    // Nothing says whether that sweep was finished.
    sweep: wasSwept ? { state: 'stopped', done: 0, total: 0, suppressed: 0 } : null,
  };
}

function restore(list: RunList, saved: SavedRun): Run {
  const { program, arguments: argumentLine, build, failure, status, problem, sweep } = saved;
  // A run with unknown conditions must not share a sweep with any other.
  const conditions = saved.conditions || `unknown ${list.version}`;
  const run = list.add({ program, arguments: argumentLine, build, conditions, failure });
  // Libraries and data files may have changed since, and so may the checks.
  const message = 'It was saved earlier';
  let whole = saved.report;
  if (saved.exploration && whole) {
    const [rest, found] = splitExploration(whole);
    list.setExploration(conditions, { ...saved.exploration, ...found, message });
    whole = rest;
  }
  if (!sweep || !whole) {
    run.restore(status, problem, whole);
    return run;
  }
  const [report, found] = splitSweep(whole, sweep.suppressed);
  run.restore(status, problem, report);
  list.setSweep(conditions, {
    ...sweep,
    ...found,
    message,
    input: encodeLatin1(sweep.input ?? ''),
    events: recordedEvents(sweep.events ?? ''),
  });
  return run;
}

/** Adds saved runs before the machine's own, and shows the last of them until that one starts. */
export function restoreRuns(list: RunList, saved: readonly SavedRun[]): void {
  let shown: Run | undefined;
  list.startProject(() => {
    for (const each of [...saved].sort((a, b) => a.number - b.number)) {
      const run = restore(list, each);
      if (each === saved.at(-1)) shown = run;
    }
  });
  if (shown) list.show(shown.number);
}
