import type { PanelResult } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { Area, AreaChart, CartesianGrid, XAxis, YAxis } from 'recharts';
import { usePanel } from '../../engine/hooks';
import { formatBytes, formatCompact } from '../../format';

type Sample = PanelResult<'siteChart'>['samples'][number];

const AXIS = {
  tickFormatter: formatCompact,
  allowDecimals: false,
  stroke: 'var(--muted)',
  axisLine: false,
};

/** The program's live bytes against instructions run, stacked by the site that allocated them. */
export function SiteChart(): JSX.Element {
  const { sites = [], samples = [] } = usePanel('siteChart') ?? {};
  const bands = sites.map(({ place, live }, index) => ({
    place,
    live,
    colour: `var(--series-${index + 1})`,
    bytesOf: (sample: Sample) => sample.bytes[index] ?? 0,
  }));
  if (samples.some(({ other }) => other > 0)) {
    const live = samples.at(-1)?.other ?? 0;
    bands.push({ place: 'Elsewhere', live, colour: 'var(--muted)', bytesOf: ({ other }) => other });
  }
  return (
    <figure className="site-chart" aria-label="Live bytes by call site">
      <AreaChart responsive data={samples} className="chart" margin={{ top: 8, right: 18 }}>
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis {...AXIS} dataKey="position" type="number" domain={[0, 'dataMax']} height={20} />
        <YAxis {...AXIS} width={44} tickLine={false} />
        {bands.map(({ colour, bytesOf }) => (
          <Area
            key={colour}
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
        <strong>Live bytes by instruction</strong>
        {bands.length === 0 && <span className="muted">The program has allocated nothing.</span>}
        {bands.map(({ place, live, colour }) => (
          <span key={colour} title={place}>
            <i style={{ background: colour }} />
            <code>{place}</code>
            {formatBytes(live)}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
