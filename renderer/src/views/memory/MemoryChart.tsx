import type { MemorySample } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { Area, AreaChart } from 'recharts';
import { MemoryAxes } from '../../charts/MemoryAxes';
import { formatNumber } from '../../format';

interface Props {
  readonly title: string;
  readonly series: 'program' | 'system';
  readonly history: readonly MemorySample[] | undefined;
}

/** Charts bytes in use against instructions run. */
export function MemoryChart({ title, series, history = [] }: Props): JSX.Element {
  const colour = `var(--${series})`;
  const peak = Math.max(0, ...history.map((sample) => sample[series]));
  return (
    <figure aria-label={title}>
      <figcaption>
        <strong>{title}</strong> {formatNumber(history.at(-1)?.[series] ?? 0)} bytes
      </figcaption>
      <AreaChart
        responsive
        data={history}
        syncId="memory"
        className="chart"
        margin={{ top: 8, right: 18 }}
      >
        <MemoryAxes from={0} to={history.at(-1)?.position ?? 0} peak={peak} />
        <Area
          name={title}
          dataKey={series}
          type="stepAfter"
          stroke={colour}
          strokeWidth={1.5}
          fill={colour}
          fillOpacity={0.16}
          isAnimationActive={false}
        />
      </AreaChart>
    </figure>
  );
}
