import type { PanelResult } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { Area, AreaChart } from 'recharts';
import { MemoryAxes } from '../../charts/MemoryAxes';
import { usePanel } from '../../engine/hooks';
import { formatBytes } from '../../format';

type Sample = PanelResult<'siteChart'>['samples'][number];

/** The boot is left out: the chart begins this share of its width before the first allocation. */
const LEAD_IN = 0.05;

function totalOf({ bytes, other }: Sample): number {
  return bytes.reduce((sum, each) => sum + each, other);
}

/**
 * Charts the program's live bytes against instructions run, stacked by the site that allocated
 * them.
 */
export function SiteChart(): JSX.Element {
  const { sites = [], samples = [] } = usePanel('siteChart') ?? {};
  const bands = sites.map(({ name, live }, index) => ({
    name,
    live,
    colour: `var(--series-${index + 1})`,
    bytesOf: (sample: Sample) => sample.bytes[index] ?? 0,
  }));
  if (samples.some(({ other }) => other > 0)) {
    const live = samples.at(-1)?.other ?? 0;
    bands.push({ name: 'Elsewhere', live, colour: 'var(--muted)', bytesOf: ({ other }) => other });
  }
  const to = samples.at(-1)?.position ?? 0;
  const first = samples.find((sample) => totalOf(sample) > 0)?.position ?? 0;
  const from = Math.max(0, Math.floor(first - Math.max(1, LEAD_IN * (to - first))));
  return (
    <figure className="site-chart" aria-label="Live bytes by call site">
      <AreaChart responsive data={samples} className="chart" margin={{ top: 8, right: 18 }}>
        <MemoryAxes from={from} to={to} peak={Math.max(0, ...samples.map(totalOf))} />
        {bands.map(({ name, colour, bytesOf }) => (
          <Area
            key={colour}
            name={name}
            dataKey={bytesOf}
            stackId="live"
            type="stepAfter"
            stroke="none"
            fill={colour}
            fillOpacity={0.8}
            activeDot={false}
            isAnimationActive={false}
          />
        ))}
      </AreaChart>
      <figcaption>
        <strong>Live bytes by call site</strong>
        {bands.length === 0 && <span className="muted">The program has allocated nothing.</span>}
        {bands.map(({ name, live, colour }) => (
          <span key={colour} title={name}>
            <i style={{ background: colour }} />
            <code>{name}</code>
            {formatBytes(live)}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
