import type { Breakpoint } from '@execscope/core/protocol';
import { type JSX, type ReactNode, useState } from 'react';
import { call } from '../../engine/client';
import { showProblem } from '../../notices';

const MAX_TEXT = 1024;
const LENGTHS = { 'the whole variable': '', '1 byte': '1', '2 bytes': '2', '4 bytes': '4' };

/** Shows the form for a new breakpoint or watchpoint. Its children come after its button. */
export function NewBreakpoint({ children }: { children: ReactNode }): JSX.Element {
  const [kind, setKind] = useState<'code' | 'write'>('code');
  const [place, setPlace] = useState('');
  const [condition, setCondition] = useState('');
  const [length, setLength] = useState('');
  const isCode = kind === 'code';

  async function add(): Promise<void> {
    showProblem(null);
    const breakpoint: Breakpoint = isCode
      ? { kind, place, condition }
      : { kind, place, length: length ? Number(length) : undefined };
    if ((await call('addBreakpoint', breakpoint)) === null) return;
    setPlace('');
    setCondition('');
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void add();
      }}
    >
      <select
        aria-label="Kind of a new breakpoint"
        value={kind}
        onChange={({ target }) => setKind(target.value as typeof kind)}
      >
        <option value="code">Break at</option>
        <option value="write">Watch</option>
      </select>
      <input
        required
        aria-label="Place of a new breakpoint"
        placeholder={isCode ? 'main, file.c:12 or AllocMem' : 'A variable or $address'}
        maxLength={MAX_TEXT}
        spellCheck={false}
        value={place}
        onChange={({ target }) => setPlace(target.value)}
      />
      {isCode ? (
        <input
          aria-label="Its condition"
          placeholder="if: size > 1000"
          maxLength={MAX_TEXT}
          spellCheck={false}
          value={condition}
          onChange={({ target }) => setCondition(target.value)}
        />
      ) : (
        <select
          aria-label="How much is watched"
          value={length}
          onChange={({ target }) => setLength(target.value)}
        >
          {Object.entries(LENGTHS).map(([label, bytes]) => (
            <option key={label} value={bytes}>
              {label}
            </option>
          ))}
        </select>
      )}
      <button>Add</button>
      {children}
    </form>
  );
}
