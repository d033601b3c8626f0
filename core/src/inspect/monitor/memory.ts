/** Implements the monitor's avail, checkmem and leakwatch. */
import { MEMF, type MemHeader } from '../../abi/exec/memory';
import { unlessCorrupt } from '../../abi/guest-error';
import { hex } from '../../abi/memory';
import { describeBlock } from '../../checks/heap/blocks';
import { counted } from '../../checks/report/wording';
import type { LeakWatchScope } from '../../checks/resources/leak-watch';
import { formatLeakWatch } from '../../checks/resources/leak-watch-text';
import { freeChunks } from '../../os/exec/memory/free-list';
import type { Extent } from '../../os/kernel/allocator-seam';
import type { Inspected } from '../inspected';
import { siteOf } from '../listing';
import { quarantinedBlocks, regionHeaders } from '../memory/regions';
import { type MonitorCommand, tabulate } from './command';

const MAX_LISTED_BLOCKS = 100;
const MEMORY_TYPES = { chip: MEMF.CHIP, fast: MEMF.FAST, total: 0 };
const LEAK_WATCH_WORDS: Readonly<Record<string, LeakWatchScope>> = {
  state: 'state',
  start: 'since-start',
  mark: 'since-mark',
};

interface Region {
  readonly header: MemHeader;
  /** These are the chunks of the free list, or undefined if that is corrupt. */
  readonly chunks: readonly Extent[] | undefined;
  /** This adds the quarantined blocks, which AvailMem also counts as free, in order of address. */
  readonly free: readonly Extent[];
}

export function regionsOf({ os, checks }: Inspected): Region[] {
  const held = quarantinedBlocks(checks.mungwall.quarantine).map(({ extent }) => extent);
  return regionHeaders(os).map((header) => {
    const chunks = unlessCorrupt(() => freeChunks(header));
    const own = held.filter(({ start }) => start >= header.mh_Lower && start < header.mh_Upper);
    return { header, chunks, free: [...(chunks ?? []), ...own].sort((a, b) => a.start - b.start) };
  });
}

function sumOf(extents: readonly Extent[]): number {
  return extents.reduce((sum, { length }) => sum + length, 0);
}

function largestRun(extents: readonly Extent[]): number {
  let [largest, run, end] = [0, 0, 0];
  for (const { start, length } of extents) {
    run = start === end ? run + length : length;
    end = start + length;
    largest = Math.max(largest, run);
  }
  return largest;
}

function faultOf({ header, chunks }: Region): string[] {
  const list = `The free list of ${header.mh_Node.name}`;
  if (!chunks) return [`${list} is corrupt: its chunks are not in order of address`];
  const stray = chunks.find(
    ({ start, length }) => start < header.mh_Lower || start + length > header.mh_Upper,
  );
  if (stray) return [`${list} is corrupt: the chunk at ${hex(stray.start)} lies outside it`];
  const bytes = sumOf(chunks);
  return bytes === header.mh_Free
    ? []
    : [`${list} holds ${counted(bytes, 'byte')}, but mh_Free is ${header.mh_Free}`];
}

function availLines(regions: readonly Region[], types: readonly string[]): string[] {
  const rows = Object.entries(MEMORY_TYPES)
    .filter(([type]) => types.length === 0 || types.includes(type))
    .map(([type, flag]) => {
      const some = regions.filter(({ header }) => (header.mh_Attributes & flag) === flag);
      const free = sumOf(some.flatMap((region) => region.free));
      const size = some.reduce((sum, { header }) => sum + header.mh_Upper - header.mh_Lower, 0);
      return {
        type,
        free,
        size,
        largest: Math.max(0, ...some.map((each) => largestRun(each.free))),
      };
    });
  const table = tabulate(
    { rows, problem: null },
    {
      Type: ({ type }) => type,
      Available: ({ free }) => free,
      'In-Use': ({ size, free }) => size - free,
      Maximum: ({ size }) => size,
      Largest: ({ largest }) => largest,
    },
  );
  return [...table, ...regions.flatMap(faultOf)];
}

const avail: MonitorCommand = {
  name: 'avail',
  parameter: { kind: 'keywords', words: ['flush', ...Object.keys(MEMORY_TYPES)] },
  summary: 'Free memory; flush first has the low-memory handlers give up all they can',
  run: ({ system, flush }, words) => {
    const notes =
      words.includes('flush') && !flush() ? ['The system has stopped, so nothing was flushed'] : [];
    const types = words.filter((word) => word in MEMORY_TYPES);
    return [...availLines(regionsOf(system), types), ...notes];
  },
};

const checkmem: MonitorCommand = {
  name: 'checkmem',
  summary: 'Checks the free lists and the walls of every block, and totals the blocks',
  run: ({ system }) => {
    const { mungwall, wallScan } = system.checks;
    const { program, system: others } = mungwall.usage.value;
    const faults = regionsOf(system).flatMap(faultOf);
    const damaged = [...mungwall.live.values()].flatMap((block) => {
      const [first] = wallScan.damageAround(block);
      return first === undefined ? [] : [{ block, offset: first - block.address }];
    });
    return [
      `${counted(mungwall.live.size, 'allocation')} of ${counted(program + others, 'byte')} in all; ` +
        `programs hold ${counted(program, 'byte')}`,
      ...(faults.length ? faults : ['The free lists are intact']),
      damaged.length
        ? `${counted(damaged.length, 'block')} with broken walls:`
        : 'All walls are intact',
      ...damaged
        .slice(0, MAX_LISTED_BLOCKS)
        .map(
          ({ block, offset }) =>
            `  ${hex(block.address)}, ${describeBlock(block)}, at offset ${offset}; ` +
            `allocated in ${siteOf(block.allocatedAt)}`,
        ),
    ];
  },
};

const leakwatch: MonitorCommand = {
  name: 'leakwatch',
  parameter: { kind: 'keywords', words: Object.keys(LEAK_WATCH_WORDS) },
  summary:
    'Flushes, then shows the state, or the change since the start or the mark, which then moves',
  run: ({ readLeakWatch }, words) =>
    (words.length ? words : ['state']).flatMap((word) => {
      const reading = readLeakWatch(LEAK_WATCH_WORDS[word] ?? 'state');
      return formatLeakWatch(reading).trimEnd().split('\n');
    }),
};

export const MEMORY_COMMANDS: readonly MonitorCommand[] = [avail, checkmem, leakwatch];
