/** Turns a census, or the difference between two, into the rows of a table. */
import type { Backtrace } from '../backtraces';
import { callSiteOf, type SiteTotal } from '../call-sites';
import type { Census, CensusNode, NodeKind } from './census';

export interface CensusRow {
  readonly kind: 'memory' | 'handle' | NodeKind;
  /** This is the allocator, the kind of handle, or the node's name. */
  readonly name: string;
  /** This is the node's address. It is null for memory, where a row covers a whole call site. */
  readonly address: number | null;
  /**
   * A single census has only `present`. `changed` means another number of blocks, bytes or opens.
   */
  readonly change: 'present' | 'added' | 'removed' | 'changed';
  /**
   * This counts blocks or opens. In a difference, this and `bytes` are negative for what has gone.
   */
  readonly count: number;
  readonly bytes: number;
  /** This is where it was allocated, added or opened, or null if the system did that by itself. */
  readonly where: Backtrace | null;
}

function unlessEmpty(where: Backtrace | null): Backtrace | null {
  return where?.addresses.length ? where : null;
}

function memoryRow(site: SiteTotal, change: CensusRow['change']): CensusRow {
  const { allocator: name, count, bytes, where } = site;
  return { kind: 'memory', name, address: null, change, count, bytes, where: unlessEmpty(where) };
}

function handleRow(site: SiteTotal, change: CensusRow['change']): CensusRow {
  return { ...memoryRow(site, change), kind: 'handle' };
}

function nodeRow(
  { kind, name, address }: CensusNode,
  change: CensusRow['change'],
  count: number,
  where: Backtrace | null,
): CensusRow {
  return { kind, name, address, change, count, bytes: 0, where: unlessEmpty(where) };
}

export function stateRows({ blocks, handles, nodes }: Census): CensusRow[] {
  return [
    ...blocks.map((site) => memoryRow(site, 'present')),
    ...handles.map((site) => handleRow(site, 'present')),
    ...nodes.map((node) => nodeRow(node, 'present', node.openCount, node.addedAt)),
  ];
}

/** Returns what each site has gained, the largest gain first. */
function gains(before: readonly SiteTotal[], after: readonly SiteTotal[]): SiteTotal[] {
  const totals = new Map(after.map((site) => [site.key, site]));
  for (const old of before) {
    const now = totals.get(old.key) ?? { ...old, count: 0, bytes: 0 };
    totals.set(old.key, { ...now, count: now.count - old.count, bytes: now.bytes - old.bytes });
  }
  return [...totals.values()]
    .filter(({ count, bytes }) => count !== 0 || bytes !== 0)
    .sort((a, b) => b.bytes - a.bytes);
}

/**
 * Returns a row for each site that opened a node, and one for the opens that no program accounts
 * for.
 */
function openRows(old: CensusNode | undefined, node: CensusNode): CensusRow[] {
  const sites = gains(old?.openers ?? [], node.openers);
  const unexplained = sites.reduce(
    (rest, { count }) => rest - count,
    node.openCount - (old?.openCount ?? 0),
  );
  return [
    ...sites.map(({ count, where }) => nodeRow(node, 'changed', count, where)),
    ...(unexplained ? [nodeRow(node, 'changed', unexplained, null)] : []),
  ];
}

export function differenceRows(before: Census, after: Census): CensusRow[] {
  // Nodes are matched by name, since a library that was expunged and loaded again elsewhere is no
  // difference. A window's title changes, so it is matched by the call that opened it.
  const unmatched = new Map<string, CensusNode[]>();
  const keyOf = ({ kind, name, addedAt }: CensusNode): string =>
    `${kind} ${kind === 'window' && addedAt ? callSiteOf(addedAt) : name}`;
  for (const node of before.nodes)
    if (!unmatched.get(keyOf(node))?.push(node)) unmatched.set(keyOf(node), [node]);
  const addresses = new Set(after.nodes.map(({ address }) => address));
  const present = after.nodes.flatMap((node) => {
    const namesakes = unmatched.get(keyOf(node)) ?? [];
    const index = namesakes.findIndex(
      ({ address }) => address === node.address || !addresses.has(address),
    );
    const [old] = index < 0 ? [] : namesakes.splice(index, 1);
    return [...(old ? [] : [nodeRow(node, 'added', 0, node.addedAt)]), ...openRows(old, node)];
  });
  return [
    ...gains(before.blocks, after.blocks).map((site) => memoryRow(site, 'changed')),
    ...gains(before.handles, after.handles).map((site) => handleRow(site, 'changed')),
    ...present,
    ...[...unmatched.values()].flat().map((node) => nodeRow(node, 'removed', 0, node.addedAt)),
  ];
}
