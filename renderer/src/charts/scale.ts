/** Chooses round tick positions for an axis, and their labels. */
import { formatCompact, formatNumber } from '../format';

/**
 * Returns the multiples of a round step from `from` to `to`. There are at most about `most` of
 * them.
 */
export function instructionTicks(from: number, to: number, most: number): number[] {
  const least = Math.max(1, (to - from) / most);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

/**
 * Returns ticks from zero to `peak` or just above, in powers of two, which read well as KB and MB.
 */
export function byteTicks(peak: number, most: number): number[] {
  const step = 2 ** Math.ceil(Math.log2(Math.max(1, peak / most)));
  return Array.from(
    { length: Math.max(1, Math.ceil(peak / step)) + 1 },
    (_, index) => index * step,
  );
}

/** The short form is used only where it is exact, so that no two ticks read the same. */
export function formatTick(count: number): string {
  return Number(count.toPrecision(3)) === count ? formatCompact(count) : formatNumber(count);
}
