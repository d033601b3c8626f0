import { MemList } from '../../abi/exec/memory';
import { Task } from '../../abi/exec/tasks';
import type { Os } from '../../os/kernel/os';
import { type Acquisition, callSiteOf, totalsBySite } from '../call-sites';
import type { Evidence } from '../report/findings';
import { counted, describeAmount } from '../report/wording';
import type { Block } from './blocks';
import type { InnerBlocks } from './inner-blocks';

const MAX_RELATED_SITES = 10;

/** A site is a list of the blocks that one stack allocated. */
type Site = [Block, ...Block[]];
type Leak = Evidence & { bytes: number };

/** Returns a test for the memory that a surviving task may yet free, or will free when it ends. */
export function stillInUse(os: Os, survivors: readonly number[]): (block: Block) => boolean {
  const lists = survivors.flatMap((task) => [
    ...new Task(os.memory.raw, task).tc_MemEntry.members(MemList),
  ]);
  const attached = new Set(
    lists.flatMap((list) => [list.address, ...list.entries.map(({ me_Addr }) => me_Addr)]),
  );
  return ({ owner, address }) => survivors.includes(owner) || attached.has(address);
}

/**
 * Returns one finding for each stack that allocated blocks which outlived the program, largest
 * first.
 */
export function findMemoryLeaks(
  leaked: readonly Block[],
  live: readonly Block[],
  innerBlocks: InnerBlocks,
): Evidence[] {
  // The blocks of a pool are reported with the pool.
  const pooled = new Map<number, Block[]>();
  for (const block of live)
    if (block.pool && !pooled.get(block.pool)?.push(block)) pooled.set(block.pool, [block]);
  const contentsOf = (site: Site): Acquisition[] =>
    site.flatMap<Acquisition>(({ address }) => pooled.get(address) ?? innerBlocks.within(address));
  const sites = new Map<string, Site>();
  for (const block of leaked) {
    const key = `${block.allocator === 'CreatePool'} ${callSiteOf(block.allocatedAt)}`;
    if (!sites.get(key)?.push(block)) sites.set(key, [block]);
  }
  return [...sites.values()]
    .map((site) => {
      const contents = contentsOf(site);
      const leak = site[0].allocator === 'CreatePool' ? poolLeakOf(site, contents) : leakOf(site);
      return { ...leak, address: site[0].address, related: largestSitesIn(contents) };
    })
    .sort((a, b) => b.bytes - a.bytes);
}

/** Returns the call sites that allocated the most of what is still in a pool or an arena. */
export function largestSitesIn(contents: readonly Acquisition[]): Evidence['related'] {
  return totalsBySite(contents)
    .slice(0, MAX_RELATED_SITES)
    .map(({ allocator, count, bytes, where }) => [
      `holding ${describeAmount(bytes, count)} taken with ${allocator}`,
      where,
    ]);
}

function total(sizes: readonly number[]): number {
  return sizes.reduce((sum, size) => sum + size, 0);
}

function amount(sizes: readonly number[]): string {
  return describeAmount(total(sizes), sizes.length);
}

function leakOf(site: Site): Leak {
  // The program asked for the entries. Their list counts only when it is all that is left.
  const asked = site.filter(({ allocator }) => allocator !== "AllocEntry's list");
  const blocks = asked.length > 0 ? asked : site;
  const sizes = blocks.map(({ size }) => size);
  const bytes = total(sizes);
  const allocators = [...new Set(blocks.map(({ allocator }) => allocator))].join(' and ');
  const message = `${amount(sizes)} from ${allocators} ${bytes === 1 ? 'was' : 'were'} never freed`;
  const { allocatedAt: where, allocatedWhen: when } = site[0];
  return { kind: 'memory-leak', message, where, when, count: sizes.length, bytes };
}

function poolLeakOf(pools: Site, contents: readonly Acquisition[]): Leak {
  const count = pools.length;
  const sizes = contents.map(({ size }) => size);
  const verb = count === 1 ? 'was' : 'were';
  const message = `${counted(count, 'pool')} with ${amount(sizes)} ${verb} never deleted`;
  const { allocatedAt: where, allocatedWhen: when } = pools[0];
  return { kind: 'memory-leak', message, where, when, count, bytes: total(sizes) };
}
