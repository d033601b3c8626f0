import { counted, type RunSummary } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { call } from '../engine/client';
import { usePanel, useStatus } from '../engine/hooks';
import { describeChange } from './wording';

export function ShowCurrentRun(): JSX.Element {
  const current = useStatus((status) => status.currentRun);
  return (
    <button className="link" onClick={() => void call('showRun', current)}>
      Show run {current}, the machine's
    </button>
  );
}

/** Says which run the findings below it belong to, and what they depend on. */
export function RunHeading(): JSX.Element | null {
  const run = useStatus((status) => status.run);
  const { number, program, status, outcome, failure, suppressed, origin, isOutdated } = run;
  if (program === '' && status === 'not started') return null;
  const sentences = [
    outcome,
    run.arguments && `Its arguments were ${run.arguments}`,
    failure,
    suppressed > 0 && `${counted(suppressed, 'finding')} suppressed`,
    status === 'cut short' && 'Leaks were not looked for',
    origin === 'project' && 'This was saved with the project',
    isOutdated && 'The program has been rebuilt since',
  ].filter(Boolean);
  return (
    <div className="run-heading" role="group" aria-label="The run on screen">
      <p className={status === 'could not start' ? 'failed' : undefined}>
        <strong>Run {number}:</strong> {sentences.join('. ')}.{' '}
        {origin !== 'current' && <ShowCurrentRun />}
      </p>
      {run.sweep && <Progress title="Sweep" noun="failure" {...run.sweep} />}
      {run.exploration && <Progress title="Exploration" noun="action" {...run.exploration} />}
      {describeChange(run) && <Change {...run} />}
    </div>
  );
}

type ProgressProps = NonNullable<RunSummary['sweep']> & { title: string; noun: string };

function Progress({ title, noun, state, done, total, found, message }: ProgressProps): JSX.Element {
  const isCounted = total > 0 || state === 'finished';
  const tried = isCounted ? `${done} of ${counted(total, noun)} tried, ` : '';
  return (
    <p className="sweep">
      {state === 'running' && (
        <progress aria-label={title} max={total || undefined} value={total ? done : undefined} />
      )}
      {title} of this build: {tried}
      {counted(found, 'further finding')}. {message}
    </p>
  );
}

function Change(run: RunSummary): JSX.Element {
  const fixed = usePanel('fixed') ?? [];
  const unlisted = (run.change?.fixed ?? 0) - fixed.length;
  if (fixed.length === 0) return <p>{describeChange(run)}.</p>;
  return (
    <details open>
      <summary>{describeChange(run)}</summary>
      <ul aria-label="Fixed" tabIndex={0}>
        {fixed.map(({ kind, message, site }, index) => (
          <li key={index}>
            <span className="good">Fixed</span> {kind}: {message} (<code>{site}</code>)
          </li>
        ))}
        {unlisted > 0 && <li>… and {unlisted} more</li>}
      </ul>
    </details>
  );
}
