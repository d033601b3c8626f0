/** Converts an operand in any of the FPU's formats to a number, and back. */
import { type Format, FORMAT_BYTES } from './command';
import {
  fromExtended,
  IEEE_DOUBLE,
  IEEE_SINGLE,
  toInteger,
  writeExtended,
} from './math/binary-formats';
import { fromPacked, toPacked } from './math/decimal';
import { type Float, fromInteger } from './math/float';
import { DOUBLE, type Environment, EXTENDED, round, SINGLE } from './math/rounding';

/** The operand starts at `longs[at]`. A byte or a word is sign-extended there. */
export function readOperand(
  format: Format,
  longs: Int32Array,
  at: number,
  env: Environment,
): Float {
  const first = longs[at] ?? 0;
  switch (format) {
    case 'x':
      return fromExtended(first, longs[at + 1] ?? 0, longs[at + 2] ?? 0);
    case 'd':
      return IEEE_DOUBLE.read(first, longs[at + 1] ?? 0);
    case 's':
      return IEEE_SINGLE.read(first, 0);
    case 'p':
      return fromPacked(first, longs[at + 1] ?? 0, longs[at + 2] ?? 0, env);
    default:
      return fromInteger(first);
  }
}

/** For packed decimal, `longs[at]` has the k-factor beforehand. */
export function writeOperand(
  x: Float,
  format: Format,
  longs: Int32Array,
  at: number,
  env: Environment,
): void {
  if (format === 'd') IEEE_DOUBLE.write(round(x, DOUBLE, env), longs, at);
  else if (format === 's') IEEE_SINGLE.write(round(x, SINGLE, env), longs, at);
  else if (format === 'x') writeExtended(round(x, EXTENDED, env), longs, at);
  else if (format === 'p') longs.set(toPacked(x, longs[at] ?? 0, env), at);
  else longs[at] = toInteger(x, FORMAT_BYTES[format], env);
}
