import type { PanelResult } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import type { CommandId } from '../../commands/catalogue';
import { perform, titleOf } from '../../commands/commands';
import { Frames } from '../../components/Backtrace';
import { Tabs } from '../../components/Tabs';
import { call } from '../../engine/client';
import { usePanel, useRows, useStatus } from '../../engine/hooks';
import { showCode, useWorkspace } from '../../workspace';
import { Disassembly } from './Disassembly';
import { Registers } from './Registers';
import { Source } from './Source';

const STEPS: Readonly<Record<string, CommandId>> = {
  Into: 'stepInto',
  Over: 'stepOver',
  Out: 'stepOut',
};

export type Code = PanelResult<'code'>;

export function DebuggerView(): JSX.Element {
  const [tab, setTab] = useState<'Source' | 'Disassembly' | null>(null);
  const [chosenTask, setTask] = useState<number>();
  const tasks = useRows('tasks');
  const task = tasks.find(({ address }) => address === chosenTask)?.address;
  const focus = useWorkspace(({ codeAddress }) => codeAddress) ?? undefined;
  const code = usePanel('code', { task, focus });
  const canAdvance = useStatus((status) => status.canAdvance);
  const hasSource = code?.lines.some(({ sourceText }) => typeof sourceText === 'string');
  const shown = tab ?? (hasSource && code?.focus.file ? 'Source' : 'Disassembly');

  async function goTo(form: FormData): Promise<void> {
    const address = await call('addressOf', (form.get('place') as string).trim());
    if (address !== null) showCode(address);
  }

  return (
    <section className="pane" aria-label="Code">
      <header>
        <h2>Debugger</h2>
        <Tabs label="Code as" names={['Source', 'Disassembly']} chosen={shown} onChoose={setTab} />
        <form className="tools" action={goTo}>
          {Object.entries(STEPS).map(([label, id]) => (
            <button
              key={id}
              type="button"
              title={titleOf(id)}
              disabled={!canAdvance}
              onClick={() => perform(id)}
            >
              {label}
            </button>
          ))}
          <input
            type="search"
            name="place"
            required
            placeholder="Go to"
            aria-label="Go to a symbol, a line or an address"
          />
          <select
            aria-label="Task"
            value={task ?? ''}
            onChange={({ target: { value } }) => {
              setTask(value ? Number(value) : undefined);
              showCode(null);
            }}
          >
            <option value="">The latest task</option>
            {tasks.map(({ address, name }) => (
              <option key={address} value={address}>
                {name}
              </option>
            ))}
          </select>
        </form>
      </header>
      {code && (
        <div className="debugger">
          {shown === 'Source' ? <Source code={code} /> : <Disassembly code={code} />}
          <div className="machine-state" tabIndex={0} role="group" aria-label="Task state">
            <Registers {...code} />
            <div className="backtrace">
              <h3>Backtrace</h3>
              <Frames frames={code.frames} />
            </div>
          </div>
        </div>
      )}
    </section>
  );
}
