import { formatSize, KIB, MIB } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { perform, shortcutOf } from '../../commands/commands';
import { useStatus } from '../../engine/hooks';
import { useProject } from '../../files/project-store';
import { usePreferences } from '../../settings/preferences';
import { complete, lastLaunch, launchLine, lineOf } from './command-line';

const DEFAULT_STACK = 64 * KIB;

function sizeOf(text: string): number {
  return parseInt(text, 10) * ({ K: KIB, M: MIB }[text.trim().slice(-1).toUpperCase()] ?? 1);
}

/** This is the shell's prompt. It runs a line without a reboot if the shell is free. */
export function Launcher({ directory }: { directory: string }): JSX.Element {
  const last = lastLaunch(useProject(({ state }) => state));
  const isShellFree = useStatus((status) => status.isShellFree);
  const where = isShellFree ? 'in the system as it is' : 'after a reboot, as the shell is not free';
  const wanted = {
    line: lineOf(last),
    stack: formatSize(last?.stack ?? DEFAULT_STACK),
    priority: String(last?.priority ?? 0),
    workbench: last?.workbench ?? false,
  };
  const [draft, setDraft] = useState(wanted);
  // The fields follow whatever is run by other means.
  const [followed, setFollowed] = useState(JSON.stringify(wanted));
  if (followed !== JSON.stringify(wanted)) {
    setFollowed(JSON.stringify(wanted));
    setDraft(wanted);
  }
  const [choices, setChoices] = useState<readonly string[]>([]);
  /** Tab has nothing more to complete in this line, so one more Tab leaves the field. */
  const [completed, setCompleted] = useState<string | null>(wanted.line);
  const lineField = useRef<HTMLInputElement>(null);
  const [isEdited, setIsEdited] = useState(false);

  function setLine(line: string, byHand: boolean): void {
    setDraft((all) => ({ ...all, line }));
    setChoices([]);
    setIsEdited(byHand);
  }

  function recall(step: number): void {
    const { history } = usePreferences.getState();
    const at = history.lastIndexOf(draft.line.trim());
    const next = (at < 0 ? history.length : at) + step;
    if (next >= 0 && (at >= 0 || step < 0)) setLine(history[next] ?? '', false);
  }

  async function completeIn(field: HTMLInputElement): Promise<void> {
    const { value } = field;
    const cursor = field.selectionStart ?? value.length;
    const { head, choices: fitting } = await complete(value.slice(0, cursor));
    if (field.value !== value) return;
    const line = head + value.slice(cursor);
    flushSync(() => {
      setLine(line, true);
      setChoices(fitting);
      setCompleted(line === value || fitting.length > 0 ? line : null);
    });
    field.setSelectionRange(head.length, head.length);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, shiftKey, currentTarget: field } = event;
    const isInWord = /\S$/.test(field.value.slice(0, field.selectionStart ?? 0));
    const step = { ArrowUp: -1, ArrowDown: 1 }[key];
    if (step) recall(step);
    else if (key === 'Tab' && !shiftKey && isEdited && isInWord && completed !== draft.line)
      void completeIn(field);
    else return;
    event.preventDefault();
  }

  return (
    <>
      {choices.length > 0 && (
        <p className="choices mono" aria-live="polite">
          {choices.join('   ')}
        </p>
      )}
      <form
        className="console-line launcher"
        onSubmit={(event) => {
          event.preventDefault();
          setLine(draft.line, false);
          // What is typed next replaces the line, and Enter alone repeats it.
          lineField.current?.select();
          void launchLine(draft.line, {
            stack: sizeOf(draft.stack),
            priority: Number(draft.priority),
            ...(draft.workbench && { workbench: true }),
          });
        }}
      >
        <label htmlFor="command-line">Command line</label>
        <span className="prompt mono" title={`The current directory is ${directory}`}>
          {directory}&gt;
        </span>
        <input
          ref={lineField}
          id="command-line"
          className="mono"
          required
          placeholder="A program or an AmigaDOS command. Tab completes a name"
          autoComplete="off"
          maxLength={1024}
          value={draft.line}
          onChange={({ target }) => setLine(target.value, true)}
          onKeyDown={onKeyDown}
          onBlur={() => setLine(draft.line, false)}
        />
        <label>
          Stack
          <input
            required
            pattern="\s*\d{1,9}\s*[kKmM]?\s*"
            title="Bytes, such as 4096 or 64K"
            value={draft.stack}
            onChange={({ target }) => setDraft({ ...draft, stack: target.value })}
          />
        </label>
        <label>
          Priority
          <input
            required
            type="number"
            min={-128}
            max={127}
            value={draft.priority}
            onChange={({ target }) => setDraft({ ...draft, priority: target.value })}
          />
        </label>
        <label title="Start the program with a WBStartup message and its icon. Each argument is a file">
          Workbench
          <input
            type="checkbox"
            checked={draft.workbench}
            onChange={({ target }) => setDraft({ ...draft, workbench: target.checked })}
          />
        </label>
        <button title={`Run this line ${where} (Enter)`}>
          {isShellFree ? 'Launch' : 'Reboot and launch'}
        </button>
        <button
          type="button"
          title={`Run the last line ${where} (${shortcutOf('runAgain')})`}
          disabled={!last}
          onClick={() => perform('runAgain')}
        >
          {isShellFree ? 'Run again' : 'Reboot and run again'}
        </button>
      </form>
    </>
  );
}
