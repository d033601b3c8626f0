/** Finds the selected row. It always follows from the workspace, so no view keeps a copy. */
import type { Row, RowOf, Subject, TableName } from '@execscope/core/protocol';
import { useRows } from '../engine/hooks';
import { isSameSubject, useWorkspace } from '../workspace';

/**
 * Returns the subject of the selected row. After a link to something that is not among these rows,
 * that is the row from which the link was followed.
 */
export function useSelectionIn(rows: readonly Row[]): Subject | null {
  const selected = useWorkspace((workspace) => workspace.selected);
  const trail = useWorkspace((workspace) => workspace.trail);
  const isListed = (each: Subject | null): boolean =>
    rows.some(({ subject }) => isSameSubject(subject, each));
  return [...trail, selected].findLast(isListed) ?? null;
}

/** Returns the selected row of a short table, as it is at this moment. */
export function useSelectedRow<Name extends TableName>(name: Name): RowOf<Name> | undefined {
  const rows = useRows(name);
  const selection = useSelectionIn(rows);
  return rows.find(({ subject }) => isSameSubject(subject, selection));
}
