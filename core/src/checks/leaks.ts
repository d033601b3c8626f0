import { MemList } from '../abi/exec/memory';
import { Task } from '../abi/exec/tasks';
import type { Os } from '../os/os';
import { identityOf } from './backtraces';
import type { Block } from './blocks';
import type { Evidence } from './findings';
import { counted } from './wording';

/** The blocks from one stack. */
type Site = [Block, ...Block[]];
type Leak = Evidence & { bytes: number };

/** The memory that a task which is still there may yet free, or will free when it ends. */
export function stillInUse(os: Os, survivors: readonly number[]): (block: Block) => boolean {
  const lists = survivors.flatMap((task) => [
    ...new Task(os.memory.raw, task).tc_MemEntry.members(MemList),
  ]);
  const attached = new Set(
    lists.flatMap((list) => [list.address, ...list.entries.map(({ me_Addr }) => me_Addr)]),
  );
  return ({ owner, address }) => survivors.includes(owner) || attached.has(address);
}

/** One finding for each stack that allocated blocks which outlived the program, largest first. */
export function findMemoryLeaks(leaked: readonly Block[], live: readonly Block[]): Evidence[] {
  // A pool answers for its blocks.
  const pooled = new Map<number, number[]>();
  for (const { pool, size } of live)
    if (pool && !pooled.get(pool)?.push(size)) pooled.set(pool, [size]);
  const sites = new Map<string, Site>();
  for (const block of leaked) {
    const key = `${block.allocator === 'CreatePool'} ${identityOf(block.allocatedAt)}`;
    if (!sites.get(key)?.push(block)) sites.set(key, [block]);
  }
  return [...sites.values()]
    .map((site) => (site[0].allocator === 'CreatePool' ? poolLeakOf(site, pooled) : leakOf(site)))
    .sort((a, b) => b.bytes - a.bytes);
}

function total(sizes: readonly number[]): number {
  return sizes.reduce((sum, size) => sum + size, 0);
}

function amount(sizes: readonly number[]): string {
  return `${counted(total(sizes), 'byte')} in ${counted(sizes.length, 'block')}`;
}

function leakOf(blocks: Site): Leak {
  const sizes = blocks.map(({ size }) => size);
  const bytes = total(sizes);
  const allocators = [...new Set(blocks.map(({ allocator }) => allocator))].join(' and ');
  const message = `${amount(sizes)} from ${allocators} ${bytes === 1 ? 'was' : 'were'} never freed`;
  const { allocatedAt: where, allocatedWhen: when } = blocks[0];
  return { kind: 'memory-leak', message, where, when, count: sizes.length, bytes };
}

function poolLeakOf(pools: Site, pooled: ReadonlyMap<number, readonly number[]>): Leak {
  const count = pools.length;
  const sizes = pools.flatMap(({ address }) => pooled.get(address) ?? []);
  const verb = count === 1 ? 'was' : 'were';
  const message = `${counted(count, 'pool')} with ${amount(sizes)} ${verb} never deleted`;
  const { allocatedAt: where, allocatedWhen: when } = pools[0];
  return { kind: 'memory-leak', message, where, when, count, bytes: total(sizes) };
}
