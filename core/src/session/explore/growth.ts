/** Follows what each call site holds while one action is repeated. */
import { resolve } from '../../checks/backtraces';
import { callSiteOf, type SiteTotal, totalsBySite } from '../../checks/call-sites';
import type { Checks } from '../../checks/checks';
import type { Finding } from '../../checks/report/report';
import { counted } from '../../checks/report/wording';

/** The first rounds may fill a cache. */
const WARM_UP = 2;
/** A switch may lose something only when it is turned on, so rounds are compared in pairs. */
const PAIR = 2;

interface Held extends SiteTotal {
  /** This is the kind of resource, or undefined for plain memory. */
  readonly resource?: string;
}

type Sample = ReadonlyMap<string, Held>;

/** What the system takes for itself is no site's. A resource stands for the memory that came with it. */
function takeSample({ mungwall, holdings }: Checks): Sample {
  const blocks = [...mungwall.live.values()].filter(
    ({ layer, allocator, allocatedAt }) =>
      layer !== 'arena' && allocator !== 'system' && allocatedAt.addresses.length > 0,
  );
  const resources = holdings.all.map(({ kind, count, where }) => ({
    allocator: kind.name,
    size: 0,
    count,
    allocatedAt: where,
  }));
  const held = totalsBySite(resources).map((site) => ({ ...site, resource: site.allocator }));
  const taken = new Set(held.map(({ where }) => callSiteOf(where)));
  const memory = totalsBySite(blocks).filter(({ where }) => !taken.has(callSiteOf(where)));
  return new Map([...memory, ...held].map((site) => [site.key, site]));
}

function amountOf(site: Held | undefined): number {
  return (site?.resource ? site.count : site?.bytes) ?? 0;
}

export class Growth {
  private readonly samples: Sample[];

  constructor(private readonly checks: Checks) {
    this.samples = [takeSample(checks)];
  }

  /** Call this after each round. */
  sample(): void {
    this.samples.push(takeSample(this.checks));
  }

  get rounds(): number {
    return this.samples.length - 1;
  }

  /** Says whether it is too early to tell, or some site has grown with every pair of rounds. */
  get mayGrow(): boolean {
    return this.rounds < WARM_UP + PAIR || this.growing().length > 0;
  }

  /** `action` ends a sentence that begins with "Each". */
  findings(action: string): Finding[] {
    const { samples, rounds } = this;
    return this.growing().map((site) => {
      const { key, allocator, resource, where } = site;
      const gain = (of: (site?: Held) => number, span: number): number =>
        of(samples[rounds]?.get(key)) - of(samples[rounds - span]?.get(key));
      const isEveryTime = gain(amountOf, 1) > 0 && gain(amountOf, 1) < gain(amountOf, PAIR);
      const span = isEveryTime ? 1 : PAIR;
      const count = gain((each) => each?.count ?? 0, span);
      const bytes = gain((each) => each?.bytes ?? 0, span);
      const kept = resource
        ? `${count} more ${resource}${count === 1 ? '' : 's'}`
        : `${counted(bytes, 'byte')} from ${allocator}`;
      return {
        kind: 'growth',
        message: `Each ${isEveryTime ? '' : 'second '}${action} keeps ${kept}`,
        task: where.task,
        ...(resource && { resource }),
        count,
        bytes,
        stack: resolve(where),
        related: [],
      };
    });
  }

  private growing(): Held[] {
    const { samples, rounds } = this;
    if (rounds < WARM_UP + PAIR) return [];
    return [...(samples[rounds]?.values() ?? [])].filter(({ key }) =>
      samples
        .slice(WARM_UP + PAIR)
        .every(
          (sample, index) =>
            amountOf(sample.get(key)) > amountOf(samples[index + WARM_UP]?.get(key)),
        ),
    );
  }
}
