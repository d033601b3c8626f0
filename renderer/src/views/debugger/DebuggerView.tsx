import type { PanelResult } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { Frames } from '../../components/Backtrace';
import { Tabs } from '../../components/Tabs';
import { call } from '../../engine/client';
import { usePanel, useRows, useStatus } from '../../engine/hooks';
import { showProblem } from '../../notices';
import { showCode, useWorkspace } from '../../workspace';
import { Disassembly } from './Disassembly';
import { FpuRegisters, Registers } from './Registers';
import { Source } from './Source';

export type Code = PanelResult<'code'>;

async function goTo(form: FormData): Promise<void> {
  showProblem(null);
  const focus = await call('findCode', (form.get('location') as string).trim());
  if (focus) showCode(focus);
}

export function DebuggerView(): JSX.Element {
  const [tab, setTab] = useState<'Source' | 'Disassembly' | null>(null);
  const focus = useWorkspace(({ codeFocus }) => codeFocus) ?? undefined;
  const code = usePanel('code', { focus });
  const shown = tab ?? (code?.hasSource ? 'Source' : 'Disassembly');
  return (
    <section className="pane" aria-label="Code">
      <header className="debugger-header">
        <h2>Debugger</h2>
        <Tabs label="Code as" names={['Source', 'Disassembly']} chosen={shown} onChoose={setTab} />
        <form className="tools" action={goTo}>
          <input
            type="search"
            name="location"
            required
            placeholder="Go to"
            aria-label="Go to a symbol, a line or an address"
          />
          <TaskChooser code={code} />
        </form>
      </header>
      {code && <Messages code={code} />}
      {code && (
        <div className="debugger">
          {shown === 'Source' ? <Source code={code} /> : <Disassembly code={code} />}
          <div className="machine-state" tabIndex={0} role="group" aria-label="Task state">
            <Registers key={code.task} {...code} />
            {code.fpu && <FpuRegisters key={`FPU of ${code.task}`} fpu={code.fpu} pc={code.pc} />}
            <div className="backtrace">
              <h3>Backtrace of {code.task ?? 'Exec'}</h3>
              <Frames frames={code.frames} isLive />
            </div>
          </div>
        </div>
      )}
    </section>
  );
}

function TaskChooser({ code }: { code: Code | undefined }): JSX.Element {
  const tasks = useRows('tasks');
  const isRunning = useStatus((status) => status.isRunning);
  const { task = null, chosenTask = null } = code ?? {};
  // While the machine runs, the latest task changes too quickly to be read.
  const latest =
    task !== null && chosenTask === null && !isRunning ? `Latest: ${task}` : 'The latest task';
  return (
    <select
      aria-label="Task"
      title="The task that is shown, and that steps move"
      value={chosenTask ?? ''}
      onChange={({ target: { value } }) => {
        void call('chooseTask', value ? Number(value) : null);
        showCode(null);
      }}
    >
      <option value="">{latest}</option>
      {tasks.map(({ address, name }) => (
        <option key={address} value={address}>
          {name}
        </option>
      ))}
    </select>
  );
}

function Messages({ code: { stepWait, note } }: { code: Code }): JSX.Element {
  const reason = useStatus(({ stopReason }) => stopReason);
  const stop = stepWait ?? (reason && `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`);
  return (
    <>
      {stop && <p className="debugger-message stop">{stop}</p>}
      {note && <p className="debugger-message muted">{note}</p>}
    </>
  );
}
