import type { PanelResult } from '@execscope/core/protocol';
import { type JSX, useState } from 'react';
import { Panel, Separator } from 'react-resizable-panels';
import { Frames } from '../../components/Backtrace';
import { RememberedGroup } from '../../components/RememberedGroup';
import { Tabs } from '../../components/Tabs';
import { call } from '../../engine/client';
import { usePanel, useRows, useStatus } from '../../engine/hooks';
import { showProblem } from '../../notices';
import { showCode, useWorkspace } from '../../workspace';
import { Disassembly } from './Disassembly';
import { FpuRegisters, Registers } from './Registers';
import { Source } from './Source';
import { VariablesPane } from './variables/VariablesPane';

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
      {code && <Parts code={code} isSource={shown === 'Source'} />}
    </section>
  );
}

function Parts({ code, isSource }: { code: Code; isSource: boolean }): JSX.Element {
  const generation = useStatus((status) => status.generation);
  const chosen = useWorkspace((workspace) => workspace.frame);
  // A stub that calls the OS has no source, and the user's interest is in its caller.
  const firstWithSource = code.frames.findIndex(({ file }) => file !== undefined);
  const frame =
    chosen !== null && chosen < code.frames.length ? chosen : Math.max(0, firstWithSource);
  return (
    <RememberedGroup className="debugger" orientation="horizontal" name="debuggerAcross">
      <Panel id="code" minSize={150} className="code-panel">
        {isSource ? <Source code={code} frame={frame} /> : <Disassembly code={code} />}
      </Panel>
      <Separator className="separator" aria-label="Resize the variables" />
      <Panel id="state" defaultSize="44%" minSize={232}>
        <RememberedGroup className="state-panels" orientation="vertical" name="debuggerDown">
          <Panel id="variables" minSize={32}>
            <VariablesPane key={generation} frame={frame} />
          </Panel>
          <Separator className="separator" aria-label="Resize the backtrace and the registers" />
          <Panel id="task" defaultSize="36%" minSize={24}>
            <MachineState code={code} frame={frame} />
          </Panel>
        </RememberedGroup>
      </Panel>
    </RememberedGroup>
  );
}

function MachineState({ code, frame }: { code: Code; frame: number }): JSX.Element {
  return (
    <div className="machine-state" tabIndex={0} role="group" aria-label="Task state">
      <div className="backtrace">
        <h3>Backtrace of {code.task ?? 'Exec'}</h3>
        <Frames frames={code.frames} selected={frame} />
      </div>
      <div>
        <Registers key={code.task} {...code} />
        {code.fpu && <FpuRegisters key={`FPU of ${code.task}`} fpu={code.fpu} pc={code.pc} />}
      </div>
    </div>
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
