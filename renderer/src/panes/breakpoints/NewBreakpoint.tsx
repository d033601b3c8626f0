import type { Access } from '@execscope/core/protocol';
import { type JSX, type ReactNode, useState } from 'react';
import { call } from '../../engine/client';
import { showProblem } from '../../notices';
import { useWorkspace } from '../../workspace';

const MAX_TEXT = 1024;
const LENGTHS = { 'the whole variable': '', '1 byte': '1', '2 bytes': '2', '4 bytes': '4' };
const KINDS: Readonly<Record<'code' | Access, string>> = {
  code: 'Break at',
  write: 'Watch writes',
  read: 'Watch reads',
  'read-write': 'Watch both',
};

/** A symbol may have dots too, but only in the name of its module, which a slash follows. */
function isExpression(text: string): boolean {
  return /->|[[*(]|^\w+(\.\w+)+$/.test(text.trim());
}

/** Shows the form for a new breakpoint or watchpoint. Its children come after its button. */
export function NewBreakpoint({ children }: { children: ReactNode }): JSX.Element {
  const [kind, setKind] = useState<keyof typeof KINDS>('code');
  const [place, setPlace] = useState('');
  const [condition, setCondition] = useState('');
  const [length, setLength] = useState('');
  const isCode = kind === 'code';

  function request(): Promise<unknown> {
    if (isCode) return call('addBreakpoint', { kind, place, condition });
    if (isExpression(place)) {
      const frame = { index: useWorkspace.getState().frame ?? 0 };
      return call('watchValue', {
        ref: { frame, root: { expression: place }, path: [] },
        access: kind,
      });
    }
    // A project with a plain watchpoint stays one that older releases can open.
    const access = kind === 'write' ? undefined : kind;
    return call('addBreakpoint', {
      kind: 'write',
      access,
      place,
      length: length ? Number(length) : undefined,
    });
  }

  async function add(): Promise<void> {
    showProblem(null);
    if ((await request()) === null) return;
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
        {Object.entries(KINDS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <input
        required
        aria-label="Place of a new breakpoint"
        placeholder={isCode ? 'main, file.c:12 or AllocMem' : 'count, node->next or $address'}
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
          disabled={isExpression(place)}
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
