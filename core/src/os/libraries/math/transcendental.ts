/** The transcendental functions, for every format. */
import { type Real, real } from '../../../abi/floats';
import type { ValueType } from '../../../abi/types';
import type { Os } from '../../kernel/os';
import { Abs, Neg } from './basic';

type Unary = (os: Os, x: Real) => Real;

function unary(compute: (value: number) => number): Unary {
  return (_, { value }) => real(compute(value));
}

/** Makes an odd function: f(-x) is -f(x), even where the result is a NaN. */
function odd(compute: (value: number) => number): Unary {
  const positive = unary(compute);
  return (os, x) => (x.isNegative ? Neg(os, positive(os, Abs(os, x))) : positive(os, x));
}

export const Sin = odd(Math.sin);
export const Tan = odd(Math.tan);
export const Asin = odd(Math.asin);
export const Atan = odd(Math.atan);
export const Sinh = odd(Math.sinh);
export const Tanh = odd(Math.tanh);
export const Cos = unary(Math.cos);
export const Acos = unary(Math.acos);
export const Cosh = unary(Math.cosh);
export const Exp = unary(Math.exp);
export const Log = unary(Math.log);
export const Log10 = unary(Math.log10);
export const Sqrt = unary(Math.sqrt);

/**
 * The vector's argument and result types do the conversion, so the function itself does nothing.
 */
export const Tieee: Unary = (_, x) => x;
export const Fieee = Tieee;

/**
 * IEEE 754 makes 1 of any power of 1 and of infinite powers of -1, where JavaScript can give NaN.
 */
export function Pow(_: Os, power: Real, base: Real): Real {
  const isOne = base.value === 1 || (base.value === -1 && Math.abs(power.value) === Infinity);
  return real(isOne ? 1 : base.value ** power.value);
}

/** Makes the Sincos that stores its cosine in this format. */
export function sincosFor(format: ValueType<Real>): (os: Os, cosResult: number, x: Real) => Real {
  return (os, cosResult, x) => {
    format.write(os.memory, cosResult, Cos(os, x));
    return Sin(os, x);
  };
}
