/** Draws floating-point numbers that are likelier than most to show a fault. */
import { formatOf, OPCLASS, opclassOf } from '../../src/cpu/fpu/command';
import { longs } from '../hunk-writer';
import type { Random } from './random';

/** A format has this many bits of exponent, and this many bytes in all. */
const LAYOUTS = { s: [8, 4], d: [11, 8], x: [15, 12] } as const;

function fraction(random: Random): bigint {
  const noise = (BigInt(random.long() >>> 0) << 32n) | BigInt(random.long() >>> 0);
  const run = (): bigint => -1n << BigInt(random.below(64));
  return BigInt.asUintN(63, random.pick([noise, noise, noise & run(), run() ^ run(), run(), 0n]));
}

export function drawFloat(random: Random, format: keyof typeof LAYOUTS): Buffer {
  const [exponentBits, bytes] = LAYOUTS[format];
  const allOnes = (1 << exponentBits) - 1;
  const near = (allOnes >> 1) + random.around(random.pick([2, 2, 4, 8, 70]));
  const exponent = random.oneIn(8) ? random.pick([0, allOnes, random.below(allOnes)]) : near;
  const isSpecial = exponent === 0 || exponent === allOnes;
  const bits = isSpecial && random.oneIn(2) ? 0n : fraction(random);
  const top = BigInt((random.below(2) << exponentBits) | exponent);
  const integerBit = exponent === 0 || (isSpecial && bits === 0n) ? 0n : 1n << 63n;
  const kept = BigInt(bytes * 8 - 1 - exponentBits);
  const whole =
    format === 'x' ? (top << 80n) | integerBit | bits : (top << kept) | (bits >> (63n - kept));
  return Buffer.from(whole.toString(16).padStart(bytes * 2, '0'), 'hex');
}

/** Returns the operand for a command word, or null if that calls for no real number. */
export function drawOperand(random: Random, command: number): Buffer | null {
  const format = opclassOf(command) === OPCLASS.fromOperand ? formatOf(command) : null;
  return format === 's' || format === 'd' || format === 'x' ? drawFloat(random, format) : null;
}

/** No trap is enabled, and the condition codes are some that an instruction can set. */
export function drawFpuState(random: Random): Buffer {
  const registers = Array.from({ length: 8 }, () => drawFloat(random, 'x'));
  const fpcr = (random.pick([0, 0, 1, 2]) << 6) | (random.below(4) << 4);
  const codes = random.pick([0, 1, 2, 4]) | (random.below(2) << 3);
  return Buffer.concat([...registers, longs(fpcr, codes << 24)]);
}
