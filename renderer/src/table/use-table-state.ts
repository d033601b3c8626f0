/**
 * Keeps a table's filter, order and cursor. They outlast a visit to another view, but not the run.
 */
import type { Subject, TableName, TableQuery } from '@execscope/core/protocol';
import { useEffect, useState } from 'react';
import { useEngine } from '../engine/client';

/** The cursor is the row that was last moved to, and what it stood for. */
export interface Cursor {
  readonly index: number;
  readonly subject: Subject | null;
}

interface TableState {
  readonly filter: string;
  readonly sort: TableQuery['sort'];
  readonly cursor: Cursor | null;
  /** The cursor means something only among the rows that it was set in. */
  readonly cursorIn: string;
}

const FRESH: TableState = { filter: '', sort: null, cursor: null, cursorIn: '' };
const remembered = new Map<TableName, TableState>();

useEngine.subscribe(({ status }, before) => {
  if (status?.generation !== before.status?.generation) remembered.clear();
});

export function useTableState(
  name: TableName,
): [state: TableState, change: (part: Partial<TableState>) => void] {
  const [state, setState] = useState(remembered.get(name) ?? FRESH);
  useEffect(() => void remembered.set(name, state), [name, state]);
  return [state, (part) => setState((all) => ({ ...all, ...part }))];
}
