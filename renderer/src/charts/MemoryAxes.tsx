import type { JSX } from 'react';
import { CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { formatBytes, formatNumber } from '../format';
import { byteTicks, formatTick, instructionTicks } from './scale';

const AXIS = { stroke: 'var(--muted)', axisLine: false };
const MAX_TICKS = { across: 8, up: 4 };

interface Props {
  /** These are the instruction counts at the left and the right edge. */
  readonly from: number;
  readonly to: number;
  /** This is the most bytes that the chart shows. */
  readonly peak: number;
}

/** Draws the grid, axes and tooltip of a chart of bytes against instructions. */
export function MemoryAxes({ from, to, peak }: Props): JSX.Element {
  const levels = byteTicks(peak, MAX_TICKS.up);
  return (
    <>
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis
        {...AXIS}
        dataKey="position"
        type="number"
        domain={[from, to]}
        allowDataOverflow
        ticks={instructionTicks(from, to, MAX_TICKS.across)}
        tickFormatter={formatTick}
        height={36}
        label={{
          value: 'instructions since power-on',
          position: 'insideBottom',
          fill: AXIS.stroke,
        }}
      />
      <YAxis
        {...AXIS}
        domain={[0, levels.at(-1) ?? peak]}
        ticks={levels}
        tickFormatter={formatBytes}
        tickLine={false}
        width={58}
      />
      <Tooltip
        isAnimationActive={false}
        contentStyle={{ background: 'var(--background)', borderColor: 'var(--line)' }}
        itemStyle={{ color: 'var(--text)', padding: 0 }}
        formatter={(bytes) => `${formatNumber(Number(bytes))} bytes`}
        labelFormatter={(position) => `Instruction ${formatNumber(Number(position))}`}
      />
    </>
  );
}
