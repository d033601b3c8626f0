import type { RunSummary } from '@execscope/core/protocol';
import { type JSX, useMemo } from 'react';
import { Menu, type MenuItem } from '../components/Menu';
import { call } from '../engine/client';
import { usePanel, useStatus } from '../engine/hooks';
import { showView, useWorkspace } from '../workspace';
import { describeChange, titleOfRun, verdictOf } from './wording';

const VIEWS_OF_A_RUN = ['Findings', 'Leaks', 'Profile'];

async function choose(number: number): Promise<void> {
  await call('showRun', number);
  if (!VIEWS_OF_A_RUN.includes(useWorkspace.getState().view)) showView('Findings');
}

function itemOf(run: RunSummary): Omit<MenuItem, 'onChoose'> & { number: number } {
  const { number, status, failure, origin, sweep } = run;
  const facts = [
    status === 'ended' || status === 'cut short' ? status : '',
    verdictOf(run).text.toLowerCase(),
    failure,
    sweep?.state === 'finished' ? 'swept' : '',
    describeChange(run),
    { current: "the machine's", project: 'from the project', machine: '', elsewhere: '' }[origin],
  ];
  return {
    number,
    label: `Run ${number}: ${titleOfRun(run)}`,
    hint: facts.filter(Boolean).join(' · '),
  };
}

/** Shows which run is on screen and its verdict, with a menu of the other runs. */
export function RunChooser(): JSX.Element | null {
  const run = useStatus((status) => status.run);
  const { number } = run;
  // The list comes anew with every update, and seldom differs.
  const listed = JSON.stringify(usePanel('runs')?.map(itemOf).reverse() ?? []);
  const menu = useMemo(() => {
    const items = (JSON.parse(listed) as ReturnType<typeof itemOf>[]).map((item) => ({
      ...item,
      isCurrent: item.number === number,
      onChoose: () => choose(item.number),
    }));
    return (
      <Menu title={`Choose a run. Run ${number} is on screen`} items={items}>
        Run {number} ▾
      </Menu>
    );
  }, [listed, number]);
  if (run.program === '' && run.status === 'not started' && number === 1) return null;
  const { text, tone } = verdictOf(run);
  return (
    <div className={run.origin === 'current' ? 'run-chooser' : 'run-chooser earlier'}>
      {menu}
      <button
        className={`verdict ${tone}`}
        title={run.outcome}
        onClick={() => showView('Findings')}
      >
        {text}
      </button>
    </div>
  );
}
