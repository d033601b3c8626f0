import { type JSX, type KeyboardEvent, useState } from 'react';
import { create } from 'zustand';
import { call } from '../engine/client';
import { Transcript } from './Transcript';

const MAX_TEXT = 300_000;
const MAX_HISTORY = 100;
const MAX_LINE = 1024;

/** This store outlives the pane, which is unmounted whenever another tab is chosen. */
const useMonitor = create(() => ({ text: '', history: [] as readonly string[] }));

function print(lines: string): void {
  useMonitor.setState(({ text }) => ({ text: `${text}${text && '\n'}${lines}`.slice(-MAX_TEXT) }));
}

async function run(line: string): Promise<void> {
  useMonitor.setState(({ history }) => ({
    history: [line, ...history.filter((each) => each !== line)].slice(0, MAX_HISTORY),
  }));
  const answer = await call('monitor', line);
  if (answer !== null) print(`> ${line}\n${answer}`);
}

function commonStart([first = '', ...others]: readonly string[]): string {
  let { length } = first;
  while (others.some((word) => !word.startsWith(first.slice(0, length)))) length--;
  return first.slice(0, length);
}

/** Completes a line as far as the choices agree, and lists them if that adds nothing. */
async function completed(line: string): Promise<string> {
  const choices = (await call('completeMonitor', line)) ?? [];
  const stem = line.replace(/[^\s;]*$/, '');
  const longer = stem + commonStart(choices) + (choices.length === 1 ? ' ' : '');
  if (longer.length > line.length) return longer;
  if (choices.length > 1) print(choices.join('  '));
  return line;
}

export function MonitorPane(): JSX.Element {
  const { text, history } = useMonitor();
  const [line, setLine] = useState('');
  /** The line was recalled from this far back in the history. */
  const [age, setAge] = useState(-1);

  function recall(wanted: number): void {
    if (wanted < -1 || wanted >= history.length) return;
    setAge(wanted);
    setLine(history[wanted] ?? '');
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (key === 'Enter' && line.trim()) {
      void run(line.trim());
      recall(-1);
    } else if (key === 'Tab' && !shiftKey && line) {
      // On an empty line, Tab moves on as it does everywhere else.
      void completed(line).then((whole) => setLine((now) => (now === line ? whole : now)));
    } else if (key === 'ArrowUp' || key === 'ArrowDown') {
      recall(key === 'ArrowUp' ? age + 1 : age - 1);
    } else if (key === 'Escape' && line) {
      recall(-1);
    } else {
      return;
    }
    event.preventDefault();
  }

  return (
    <div className="monitor">
      <Transcript
        key={history[0]}
        label="Monitor output"
        text={text}
        empty="Type a command below, such as help, taskwait or avail flush."
      />
      <input
        className="mono"
        aria-label="Monitor command"
        placeholder="Command. Tab completes, and the up arrow recalls"
        spellCheck={false}
        autoComplete="off"
        maxLength={MAX_LINE}
        value={line}
        onChange={({ target }) => setLine(target.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
