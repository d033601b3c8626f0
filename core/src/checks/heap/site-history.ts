/**
 * Records the live bytes of each of the program's call sites over a whole run, in bounded space.
 */
import type { Cpu } from '../../cpu/cpu';
import type { Stateful } from '../../machine/checkpoint';
import type { Machine } from '../../machine/machine';
import type { Backtrace } from '../backtraces';
import { callSiteOf } from '../call-sites';
import type { Block } from './blocks';
import type { Mungwall } from './mungwall';

/** Sites that come after this many count as "other". */
export const MAX_SITES = 1024;
export const MAX_SAMPLES = 200;
const OTHER = 0;

export interface AllocationSite {
  readonly allocator: string;
  readonly where: Backtrace;
}

interface Sample {
  readonly position: number;
  /** This is indexed by the number of the site. A site that had not been reached yet is missing. */
  readonly bytes: readonly number[];
}

export interface SiteChart {
  /** These are the sites with the highest peaks, the highest first. */
  readonly sites: readonly (AllocationSite & { readonly peak: number; readonly live: number })[];
  /**
   * The samples reach up to the present. `bytes` has a number for each of `sites`, and `other` is
   * all the rest.
   */
  readonly samples: readonly (Sample & { readonly other: number })[];
}

interface State {
  sites: Map<string, AllocationSite & { readonly number: number }>;
  bytes: number[];
  peaks: number[];
  samples: Sample[];
  /**
   * Samples are at least this many instructions apart. It doubles whenever they are thinned out.
   */
  spacing: number;
  lastChange: number;
}

function copyOf(state: State): State {
  const { sites, bytes, peaks, samples } = state;
  return {
    ...state,
    sites: new Map(sites),
    bytes: [...bytes],
    peaks: [...peaks],
    samples: [...samples],
  };
}

export class SiteHistory implements Stateful<State> {
  private state: State = {
    sites: new Map(),
    bytes: [0],
    peaks: [0],
    samples: [],
    spacing: 1,
    lastChange: 0,
  };

  /**
   * This is only a cache. The blocks from one site share a backtrace, and a site's key is slow to
   * make.
   */
  private recent = new WeakMap<
    Backtrace,
    { readonly allocator: string; readonly number: number }
  >();

  private readonly cpu: Cpu;

  constructor(machine: Machine, mungwall: Mungwall) {
    this.cpu = machine.cpu;
    machine.state.add(this);
    mungwall.events.on('added', (block) => isCharted(block) && this.record(block, block.size));
    mungwall.events.on('removed', (block) => isCharted(block) && this.record(block, -block.size));
  }

  chart(siteCount: number): SiteChart {
    const { sites, bytes, peaks, samples, lastChange } = this.state;
    const top = [...sites.values()]
      .map((site) => ({ ...site, peak: peaks[site.number] ?? 0, live: bytes[site.number] ?? 0 }))
      .sort((a, b) => b.peak - a.peak)
      .slice(0, siteCount);
    const latest = [...new Set([lastChange, this.cpu.instructions])].map((position) => ({
      position,
      bytes,
    }));
    return {
      sites: top,
      samples: [...samples, ...latest].map((sample) => {
        const shown = top.map(({ number }) => sample.bytes[number] ?? 0);
        return { position: sample.position, bytes: shown, other: sum(sample.bytes) - sum(shown) };
      }),
    };
  }

  save(): State {
    return copyOf(this.state);
  }

  restore(state: State): void {
    this.state = copyOf(state);
    this.recent = new WeakMap();
  }

  private record(block: Block, change: number): void {
    const { state } = this;
    const position = this.cpu.instructions;
    // The totals are copied only as a slot of time ends, so most changes cost one addition.
    if (this.slotOf(position) !== this.slotOf(state.lastChange)) this.takeSample();
    state.lastChange = position;
    const site = this.numberOf(block);
    const bytes = (state.bytes[site] = (state.bytes[site] ?? 0) + change);
    state.peaks[site] = Math.max(state.peaks[site] ?? 0, bytes);
  }

  private slotOf(position: number): number {
    return Math.ceil(position / this.state.spacing);
  }

  private takeSample(): void {
    const { state } = this;
    state.samples.push({ position: state.lastChange, bytes: [...state.bytes] });
    while (state.samples.length > MAX_SAMPLES) {
      state.spacing *= 2;
      const bySlot = new Map(state.samples.map((each) => [this.slotOf(each.position), each]));
      state.samples = [...bySlot.values()];
    }
  }

  private numberOf({ allocator, allocatedAt: where }: Block): number {
    const known = this.recent.get(where);
    if (known?.allocator === allocator) return known.number;
    const number = this.lookUp(allocator, where);
    this.recent.set(where, { allocator, number });
    return number;
  }

  private lookUp(allocator: string, where: Backtrace): number {
    const { sites } = this.state;
    const key = `${allocator} ${callSiteOf(where)}`;
    if (!sites.has(key) && sites.size < MAX_SITES)
      sites.set(key, { allocator, where, number: sites.size + 1 });
    return sites.get(key)?.number ?? OTHER;
  }
}

function isCharted({ isProgram, layer }: Block): boolean {
  return isProgram && layer !== 'arena';
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
