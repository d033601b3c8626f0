/**
 * Returns the AChain nodes of a search. Each locks a directory, and describes the next object on
 * the path.
 */
import { AChain, type AnchorPath } from '../../../../abi/dos/scanning';
import { freeSystem, newStruct } from '../../../exec/memory/heap';
import type { Os } from '../../../kernel/os';
import { allocated, orUndo } from '../../dos-error';
import { parentOf, pathOfLock, isSamePath } from '../../handlers/volume-paths';
import { dosState, type VolumePath } from '../../state';
import { describe } from './examine';
import { newLock, UnLock } from './locks';

function chainOf(os: Os, anchor: AnchorPath): AChain[] {
  return (dosState(os).searches.get(anchor.address)?.chain ?? []).map(
    (at) => new AChain(os.memory, at),
  );
}

function setChain(os: Os, anchor: AnchorPath, nodes: readonly AChain[]): void {
  const search = dosState(os).searches.get(anchor.address);
  const chain = nodes.map(({ address }) => address);
  if (search) dosState(os).searches.set(anchor.address, { ...search, chain });
  nodes.forEach((node, level) => {
    node.an_Parent = chain[level - 1] ?? 0;
    node.an_Child = chain[level + 1] ?? 0;
  });
  anchor.ap_Base = nodes[0] ?? null;
  anchor.ap_Current = nodes.at(-1) ?? null;
}

export function shortenChain(os: Os, anchor: AnchorPath, length: number): void {
  const nodes = chainOf(os, anchor);
  for (const node of nodes.splice(length)) {
    UnLock(os, node.an_Lock);
    freeSystem(os, node);
  }
  setChain(os, anchor, nodes);
}

function lengthenChain(os: Os, anchor: AnchorPath, directory: VolumePath): AChain {
  const node = allocated(newStruct(os, AChain));
  node.an_Lock = orUndo(
    () => newLock(os, directory),
    () => freeSystem(os, node),
  );
  setChain(os, anchor, [...chainOf(os, anchor), node]);
  return node;
}

/**
 * Makes the chain lead from `depth` names below the root to an object. Says if its last lock
 * changed.
 */
export function updateChain(
  os: Os,
  anchor: AnchorPath,
  depth: number,
  { volume, path }: VolumePath,
): boolean {
  const steps: VolumePath[] = [{ volume, path }];
  for (let length = path.length - 1; length > depth; length--)
    steps.unshift({ volume, path: path.slice(0, length) });
  const old = chainOf(os, anchor);
  const isKept = (step: VolumePath, level: number): boolean =>
    level < old.length && isSamePath(pathOfLock(os, old[level]?.an_Lock ?? null), parentOf(step));
  const firstNew = steps.findIndex((step, level) => !isKept(step, level));
  const kept = old.slice(0, firstNew < 0 ? steps.length : firstNew);
  shortenChain(os, anchor, kept.length);
  steps.forEach((step, level) =>
    describe(os, step, (kept[level] ?? lengthenChain(os, anchor, parentOf(step))).an_Info),
  );
  return firstNew >= 0 || old.length > steps.length;
}
