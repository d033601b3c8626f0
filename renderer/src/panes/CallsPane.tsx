import type { RowOf } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { create } from 'zustand';
import { call } from '../engine/client';
import { usePanel, useStatus } from '../engine/hooks';
import { type Column, numberColumn, wrappingColumn } from '../table/columns';
import { Table } from '../table/Table';

const INDENT = 10;
const MAX_INDENTS = 4;

const COLUMNS: Column<RowOf<'calls'>>[] = [
  numberColumn('position', 'Position', '96px'),
  wrappingColumn('task', 'Task', 'minmax(112px, 1fr)'),
  {
    ...wrappingColumn('name', 'Function', 'minmax(136px, 1fr)', 'name'),
    render: ({ library, name, depth }) => (
      <span
        title={`${library}/${name}`}
        style={{ paddingLeft: Math.min(depth, MAX_INDENTS) * INDENT }}
      >
        {name}
      </span>
    ),
  },
  wrappingColumn('args', 'Arguments', 'minmax(180px, 6fr)', 'mono'),
  {
    ...wrappingColumn('result', 'Result', 'minmax(152px, 2fr)', 'mono'),
    text: ({ result, hasFailed }) => (hasFailed ? `failed: ${result}` : result),
    // The reason matters more than the value, and there is seldom room for both.
    render: ({ result, hasFailed }) =>
      hasFailed ? <span className="bad">✕ {result.replace(/^.*, ERROR_/, '')}</span> : result,
  },
  wrappingColumn('caller', 'Caller', 'minmax(120px, 1fr)', 'mono'),
];

interface Filters {
  /** This is `program`, `all`, or a name after `task:`. */
  readonly tasks: string;
  /** This is empty, a library, or a library and a function with a blank between them. */
  readonly functions: string;
  readonly failuresOnly: boolean;
}

/** The filters are kept while another tab is in front. */
const useFilters = create<Filters>(() => ({
  tasks: 'program',
  functions: '',
  failuresOnly: false,
}));

export function CallsPane(): JSX.Element {
  const { tasks, functions, failuresOnly } = useFilters();
  const hasProgram = useStatus(({ program }) => program !== null);
  const [library = '', name = ''] = functions.split(' ');
  const task = tasks.startsWith('task:') ? tasks.replace('task:', '') : '';
  const programOnly = tasks === 'program' && hasProgram;
  const isFiltered = failuresOnly || task !== '' || library !== '';
  return (
    <Table
      name="calls"
      title="Calls"
      columns={COLUMNS}
      scope={{ programOnly, task, library, name, failuresOnly }}
      followsEnd
      empty={
        isFiltered
          ? 'No call passes the choices above.'
          : 'No calls yet. Press Run, or drop an executable on this window.'
      }
      tools={<FilterControls hasProgram={hasProgram} task={task} />}
      onActivate={({ position }) => void call('seek', position)}
    />
  );
}

function FilterControls({ hasProgram, task }: { hasProgram: boolean; task: string }): JSX.Element {
  const { tasks, functions, failuresOnly } = useFilters();
  const seen = usePanel('callChoices');
  // What was chosen in an earlier run stays in its list, since it still applies.
  const names = [...new Set([...(seen?.tasks ?? []), task])].filter(Boolean);
  const libraries = seen?.libraries ?? [];
  const isListed = libraries.some(([library, called]) =>
    [library, ...called.map((name) => `${library} ${name}`)].includes(functions),
  );
  return (
    <>
      <select
        className="filter"
        aria-label="Whose calls"
        value={tasks === 'program' && !hasProgram ? 'all' : tasks}
        onChange={({ target }) => useFilters.setState({ tasks: target.value })}
      >
        {hasProgram && <option value="program">The program</option>}
        <option value="all">All tasks</option>
        {names.map((name) => (
          <option key={name} value={`task:${name}`}>
            {name}
          </option>
        ))}
      </select>
      <select
        className="filter"
        aria-label="Library or function"
        value={functions}
        onChange={({ target }) => useFilters.setState({ functions: target.value })}
      >
        <option value="">All functions</option>
        {functions && !isListed && <option>{functions}</option>}
        {libraries.map(([library, called]) => (
          <optgroup key={library} label={library}>
            <option value={library}>All of {library}</option>
            {called.map((name) => (
              <option key={name} value={`${library} ${name}`}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
      <label className="choice">
        <input
          type="checkbox"
          checked={failuresOnly}
          onChange={({ target }) => useFilters.setState({ failuresOnly: target.checked })}
        />
        Failures only
      </label>
    </>
  );
}
