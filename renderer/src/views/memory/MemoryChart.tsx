import type { MemorySample } from '@execscope/core/protocol';
import type { JSX } from 'react';
import { Area, AreaChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { formatCompact, formatNumber } from '../../format';

interface Props {
  readonly title: string;
  readonly series: 'program' | 'system';
  readonly history: readonly MemorySample[] | undefined;
}

/** Bytes in use against instructions run. */
export function MemoryChart({ title, series, history = [] }: Props): JSX.Element {
  const colour = `var(--${series})`;
  const axis = {
    tickFormatter: formatCompact,
    allowDecimals: false,
    stroke: 'var(--muted)',
    axisLine: false,
  };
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
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis
          {...axis}
          dataKey="position"
          type="number"
          domain={[0, 'dataMax']}
          height={36}
          label={{ value: 'instructions', position: 'insideBottom', fill: 'var(--muted)' }}
        />
        <YAxis {...axis} width={44} tickLine={false} />
        <Tooltip
          isAnimationActive={false}
          contentStyle={{ background: 'var(--background)', borderColor: 'var(--line)' }}
          formatter={(bytes) => [`${formatNumber(Number(bytes))} bytes`]}
          labelFormatter={(position) => `Instruction ${formatNumber(Number(position))}`}
        />
        <Area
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
