import type { VariableRow } from '@execscope/core/protocol';
import { type JSX, type SyntheticEvent, useRef, useState } from 'react';
import { usePanel } from '../../../engine/hooks';
import { type Tree, useEarlierTexts } from './use-earlier-texts';
import { ValueDetails } from './ValueDetails';
import { useVariables, watchExpression } from './variables-state';
import { VariableTree } from './VariableTree';

const MAX_EXPRESSION = 1024;

/** A draft is what has been typed for the watch list. With an index, it will replace that entry. */
interface Draft {
  readonly text: string;
  readonly index?: number;
}

const NO_DRAFT: Draft = { text: '' };

function whyNoVariables({ call, hasScopes, rows }: Tree): string | null {
  if (call === null)
    return 'The task is in no program now. Stop at a breakpoint, or press Go there at a finding.';
  if (!hasScopes)
    return 'This code has no debug data on its variables. Compile it with -g, or try playlist.elf under Samples.';
  return rows.length === 0 ? 'This function has no variables.' : null;
}

/** Shows the watch list and the variables of one frame of the shown task. */
export function VariablesPane({ frame }: { frame: number }): JSX.Element {
  const { format, isOpen } = useVariables();
  const tree = usePanel('variableTree', { frame: { index: frame }, format, isOpen });
  const earlierTextOf = useEarlierTexts(tree);
  const [selectedKey, setSelectedKey] = useState<string | null>(null);
  const [draft, setDraft] = useState(NO_DRAFT);
  const field = useRef<HTMLInputElement>(null);
  const rows = tree?.rows ?? [];
  const selected = rows.find(({ key }) => key === selectedKey);
  const message = tree && (tree.problem ?? whyNoVariables(tree));

  function edit({ name, watchIndex }: VariableRow): void {
    setDraft({ text: name, index: watchIndex });
    field.current?.focus();
  }

  async function submit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    const text = draft.text.trim();
    if (text === '' || (await watchExpression(text, draft.index))) setDraft(NO_DRAFT);
  }

  return (
    <section className="variables" aria-label="Variables">
      <form onSubmit={(event) => void submit(event)}>
        <h3>Variables</h3>
        <input
          ref={field}
          aria-label={draft.index === undefined ? 'Watch an expression' : 'Edit the expression'}
          placeholder="Watch: node->next"
          maxLength={MAX_EXPRESSION}
          spellCheck={false}
          value={draft.text}
          onChange={({ target }) => setDraft({ ...draft, text: target.value })}
          onKeyDown={({ key }) => key === 'Escape' && setDraft(NO_DRAFT)}
        />
        <button
          type="button"
          title="Show numbers in hexadecimal"
          aria-pressed={format === 'hex'}
          onClick={() => useVariables.setState({ format: format === 'hex' ? 'natural' : 'hex' })}
        >
          Hex
        </button>
      </form>
      {message && <p className="hint">{message}</p>}
      {rows.length > 0 && (
        <VariableTree
          rows={rows}
          selected={selected}
          earlierTextOf={earlierTextOf}
          onSelect={setSelectedKey}
          onEdit={edit}
        />
      )}
      {selected?.kind === 'value' && (
        <ValueDetails
          row={selected}
          earlier={earlierTextOf(selected)}
          onEdit={() => edit(selected)}
        />
      )}
    </section>
  );
}
