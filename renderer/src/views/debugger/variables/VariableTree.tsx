import type { VariableRow } from '@execscope/core/protocol';
import { type JSX, type KeyboardEvent, useEffect, useId } from 'react';
import { call } from '../../../engine/client';
import { claimSecondClick } from '../../../table/second-click';
import { followLink } from '../../../workspace';
import { ValueText } from './ValueText';
import { setOpen } from './variables-state';

const INDENT = 12;
const PAGE_ROWS = 10;
/** Deeper rows are not indented further, so that a long linked list stays in view. */
const MAX_INDENTED_DEPTH = 12;

interface Props {
  readonly rows: readonly VariableRow[];
  readonly selected: VariableRow | undefined;
  readonly earlierTextOf: (row: VariableRow) => string | undefined;
  readonly onSelect: (key: string) => void;
  readonly onEdit: (row: VariableRow) => void;
}

function toggle({ key, isOpen }: VariableRow): void {
  if (isOpen !== null) setOpen(key, !isOpen);
}

/** Shows the rows, and takes the keys of a tree view. */
export function VariableTree(props: Props): JSX.Element {
  const { rows, selected, earlierTextOf, onSelect, onEdit } = props;
  const id = useId();
  const cursor = selected ? rows.indexOf(selected) : -1;
  const cursorId = selected && `${id}${cursor}`;
  useEffect(() => {
    if (cursorId) document.getElementById(cursorId)?.scrollIntoView({ block: 'nearest' });
  }, [cursorId]);

  function moveTo(index: number): void {
    const row = rows[Math.max(0, Math.min(index, rows.length - 1))];
    if (row) onSelect(row.key);
  }

  function keysOfRow(row: VariableRow): Record<string, () => void> {
    const { depth, isOpen, value, watchIndex } = row;
    const parent = rows.findLastIndex((each, index) => index < cursor && each.depth < depth);
    return {
      ArrowRight: () => (isOpen ? moveTo(cursor + 1) : toggle(row)),
      ArrowLeft: () => (isOpen ? toggle(row) : moveTo(parent < 0 ? cursor : parent)),
      Enter: () => (value?.target ? followLink(value.target.link) : toggle(row)),
      ...(watchIndex !== undefined && {
        F2: () => onEdit(row),
        Delete: () => {
          moveTo(rows.findLastIndex((each, index) => index < cursor && each.depth <= depth));
          void call('removeFromWatchList', watchIndex);
        },
      }),
    };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const keys: Record<string, () => void> = {
      ArrowDown: () => moveTo(cursor + 1),
      ArrowUp: () => moveTo(cursor - 1),
      PageDown: () => moveTo(cursor + PAGE_ROWS),
      PageUp: () => moveTo(cursor - PAGE_ROWS),
      Home: () => moveTo(0),
      End: () => moveTo(Infinity),
      ...(selected && keysOfRow(selected)),
    };
    const action = keys[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  return (
    <div
      className="variable-tree"
      role="tree"
      aria-label="Variables"
      tabIndex={0}
      aria-activedescendant={cursorId}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        <Row
          key={row.key}
          id={`${id}${index}`}
          row={row}
          isSelected={row === selected}
          earlier={earlierTextOf(row)}
          onSelect={() => onSelect(row.key)}
        />
      ))}
    </div>
  );
}

interface RowProps {
  readonly id: string;
  readonly row: VariableRow;
  readonly isSelected: boolean;
  /** The value has changed from this since the last pause. */
  readonly earlier: string | undefined;
  readonly onSelect: () => void;
}

function Row({ id, row, isSelected, earlier, onSelect }: RowProps): JSX.Element {
  const { kind, name, depth, isOpen, value, problem } = row;
  const remark = problem ?? value?.target?.description;
  return (
    <div
      id={id}
      role="treeitem"
      className={earlier === undefined ? kind : `${kind} changed`}
      aria-level={depth + 1}
      aria-expanded={isOpen ?? undefined}
      aria-selected={isSelected}
      aria-description={earlier && `changed from ${earlier}`}
      title={[value?.type, value?.text, remark].filter(Boolean).join('\n')}
      style={{ paddingLeft: Math.min(depth, MAX_INDENTED_DEPTH) * INDENT }}
      onClick={({ currentTarget, detail: clicks }) => {
        onSelect();
        // A single click on a value only selects it.
        if (!value || clicks === 2) toggle(row);
        else if (clicks === 1) claimSecondClick(currentTarget, () => toggle(row));
      }}
    >
      <span
        aria-hidden
        className="twisty"
        onClick={(event) => {
          event.stopPropagation();
          toggle(row);
        }}
      />
      <span className="name">{name}</span> {value && <ValueText value={value} />}{' '}
      {remark && <span className="remark">{remark}</span>}
    </div>
  );
}
