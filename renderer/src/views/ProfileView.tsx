import type { RowOf } from '@execscope/core/protocol';
import type { JSX, ReactNode } from 'react';
import { call } from '../engine/client';
import { usePanel, useStatus } from '../engine/hooks';
import { formatNumber } from '../format';
import { ShowCurrentRun } from '../runs/RunHeading';
import { saveFile } from '../save-file';
import { type Column, numberColumn, textColumn } from '../table/columns';
import { Table } from '../table/Table';

function shareColumn(key: 'selfShare' | 'inclusiveShare', title: string): Column<RowOf<'profile'>> {
  return {
    ...numberColumn(key, title, '84px'),
    render: (row) => (
      <span className="share" style={{ backgroundSize: `${row[key]}% 100%` }}>
        {row[key].toFixed(1)}
      </span>
    ),
  };
}

const COLUMNS: Column<RowOf<'profile'>>[] = [
  textColumn('name', 'Function', 'minmax(140px, 3fr)', 'name'),
  numberColumn('self', 'Self', '108px'),
  shareColumn('selfShare', 'Self %'),
  numberColumn('inclusive', 'Inclusive', '108px'),
  shareColumn('inclusiveShare', 'Incl. %'),
  numberColumn('calls', 'Calls', '92px'),
  textColumn('module', 'Module', 'minmax(110px, 2fr)'),
];

export function ProfileView(): JSX.Element | null {
  const counted = usePanel('profiled');
  const { number, program, origin } = useStatus(({ run }) => run);
  const isCurrent = origin === 'current';
  if (counted === undefined) return null;
  if (counted === null)
    return isCurrent ? <ProfilePrompt hasProgram={program !== ''} /> : <NoProfile />;

  async function save(): Promise<void> {
    const text = await call('callgrind');
    if (text !== null) saveFile(`callgrind.out.${(program || 'boot').replace(/\W+/g, '-')}`, text);
  }

  return (
    <Table
      name="profile"
      title="Profile"
      columns={COLUMNS}
      empty="Nothing has been counted up to this moment. Press Run."
      tools={
        <>
          <span className="muted">{formatNumber(counted)} instructions</span>
          {isCurrent && (
            <>
              <button
                title="Forget the counts so far"
                onClick={() => void call('startProfile', 'now')}
              >
                Count from here
              </button>
              <button
                title="Forget this run's counts, and run at full speed again"
                onClick={() => void call('stopProfile')}
              >
                Switch off
              </button>
            </>
          )}
          <button title="Save it for KCachegrind" onClick={() => void save()}>
            Callgrind…
          </button>
        </>
      }
    >
      <p className="hint">
        This is the profile of run {number}.{' '}
        {isCurrent ? 'The next run gets one of its own.' : <ShowCurrentRun />}
      </p>
    </Table>
  );
}

function EmptyProfile({ children }: { children: ReactNode }): JSX.Element {
  return (
    <section className="pane" aria-label="Profile">
      <header>
        <h2>Profile</h2>
      </header>
      {children}
    </section>
  );
}

function NoProfile(): JSX.Element {
  const number = useStatus(({ run }) => run.number);
  return (
    <EmptyProfile>
      <p className="empty">
        Run {number} has no profile. <ShowCurrentRun />
      </p>
    </EmptyProfile>
  );
}

function ProfilePrompt({ hasProgram }: { hasProgram: boolean }): JSX.Element {
  return (
    <EmptyProfile>
      <div className="empty profile-prompt">
        <p>
          A profile counts every instruction, by function. The machine is slower while it is on.
          What has already run is replayed to count it.
        </p>
        <button className="primary" onClick={() => void call('startProfile', 'program')}>
          {hasProgram ? 'Profile the program' : 'Profile since power-on'}
        </button>
        <button onClick={() => void call('startProfile', 'now')}>Count from here</button>
      </div>
    </EmptyProfile>
  );
}
