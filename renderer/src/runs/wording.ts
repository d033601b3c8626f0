/** Makes the texts that describe a run in the window. */
import { counted, type RunSummary } from '@execscope/core/protocol';

/** Returns a title such as "convert FROM a.iff, build 2". */
export function titleOfRun({ program, arguments: line, build }: RunSummary): string {
  return `${program || 'The boot'} ${line}`.trimEnd() + (build === null ? '' : `, build ${build}`);
}

export interface Verdict {
  readonly text: string;
  /** Only a run that has passed every check is good. */
  readonly tone: 'good' | 'bad' | 'muted';
}

/** A run that has not looked for leaks never says that it has no findings. */
export function verdictOf(run: RunSummary): Verdict {
  const { status, findings, suppressed, failure, sweep, exploration, isClean } = run;
  const silenced = suppressed > 0 ? `, ${suppressed} suppressed` : '';
  if (status === 'could not start') return { text: 'Could not start', tone: 'bad' };
  if (findings > 0 || status === 'ended') {
    const isOpen = [status, sweep?.state, exploration?.state].includes('running');
    const condition = failure ? ' with a failure' : isOpen ? ' so far' : '';
    const tone = findings > 0 ? 'bad' : isClean ? 'good' : 'muted';
    return { text: counted(findings, 'finding') + condition + silenced, tone };
  }
  const text = {
    'not started': 'Not started',
    running: 'No verdict yet',
    'cut short': 'No verdict',
  };
  return { text: text[status], tone: 'muted' };
}

/** Returns a text such as "1 new and 2 fixed since run 3". */
export function describeChange({ change }: RunSummary): string {
  if (!change) return '';
  const { since, added, fixed } = change;
  const parts = [added > 0 ? `${added} new` : '', fixed > 0 ? `${fixed} fixed` : ''].filter(
    Boolean,
  );
  return parts.length > 0 ? `${parts.join(' and ')} since run ${since}` : '';
}

export function sweepAdvice({ sweep, failure }: RunSummary): string {
  return sweep || failure ? '' : ' Sweep tries its error paths too.';
}

/** Says why a table of findings is empty, for a run that is not known to be clean. */
export function whyNoVerdict(run: RunSummary): string {
  const { program, status } = run;
  if (status === 'could not start') return 'There is no verdict, since nothing ran.';
  if (program === '')
    return 'Drop an Amiga executable on this window, or choose one under Samples.';
  if (status === 'not started') return 'Nothing has been checked yet. Press Run.';
  if (status === 'running') return 'Nothing so far. Leaks are reported when the program has ended.';
  if (status === 'cut short') return 'Leaks were not looked for, since the program did not end.';
  return `Nothing so far, but ${describeOpenSweep(run)}.`;
}

/** Says why a sweep or an exploration that has not finished proves nothing yet. */
export function describeOpenSweep({ sweep, exploration }: RunSummary): string {
  const [name, search] =
    sweep && sweep.state !== 'finished' ? ['sweep', sweep] : ['exploration', exploration];
  return `the ${name} ${search?.state === 'running' ? 'is not over' : 'was stopped'}`;
}
