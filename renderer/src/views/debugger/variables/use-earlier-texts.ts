import type { PanelResult, VariableRow } from '@execscope/core/protocol';
import { useState } from 'react';

export type Tree = PanelResult<'variableTree'>;
type Texts = ReadonlyMap<string, string>;

/** These are the values that were seen at the latest pause, and at the one before. */
interface Seen {
  readonly tree?: Tree;
  readonly position: number | null;
  readonly now: Texts;
  readonly before: Texts;
}

const NOTHING_SEEN: Seen = { position: null, now: new Map(), before: new Map() };

/** A local of another call is another variable, even if it has the same name. */
function identityOf({ call, format }: Tree, { key, isGlobal }: VariableRow): string {
  return [format, isGlobal ? '' : call, key].join();
}

function see(seen: Seen, tree: Tree | undefined): Seen {
  if (!tree || tree.pausedAt === null) return { ...seen, tree };
  const hasMoved = tree.pausedAt !== seen.position;
  const now = new Map(hasMoved ? [] : seen.now);
  for (const row of tree.rows) if (row.value) now.set(identityOf(tree, row), row.value.text);
  return { tree, position: tree.pausedAt, now, before: hasMoved ? seen.now : seen.before };
}

/** Returns a function that gives what a value was at the last pause, if it has changed since. */
export function useEarlierTexts(tree: Tree | undefined): (row: VariableRow) => string | undefined {
  const [seen, setSeen] = useState(NOTHING_SEEN);
  if (tree !== seen.tree) setSeen(see(seen, tree));
  return (row) => {
    if (!tree || tree.pausedAt === null) return undefined;
    const earlier = seen.before.get(identityOf(tree, row));
    return earlier === row.value?.text ? undefined : earlier;
  };
}
