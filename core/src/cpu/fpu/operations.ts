/** Lists the FPU's calculations by their opmode, the low seven bits of a command word. */
import * as basic from './math/arithmetic';
import { type Float, withSign } from './math/float';
import {
  DOUBLE,
  type Environment,
  EXTENDED,
  type Precision,
  ROUND,
  roundToInteger,
  SINGLE,
  truncate,
} from './math/rounding';
import * as functions from './math/transcendental';

type Monadic = (source: Float, env: Environment) => Float;
type Dyadic = (destination: Float, source: Float, env: Environment) => Float;

export interface Operation {
  readonly opmode: number;
  /** A monadic operation ignores the destination. */
  readonly calculate: Dyadic;
  readonly isDyadic: boolean;
  /** FCMP and FTST set only the condition codes. */
  readonly hasResult: boolean;
  /** Its time grows with the exponent, to hundreds of microseconds. */
  readonly isSlow: boolean;
  /** The result is rounded to this, or else to the precision that FPCR selects. */
  readonly precision: Precision | null;
}

function dyadic(opmode: number, calculate: Dyadic, precision: Precision | null = null): Operation {
  return { opmode, calculate, isDyadic: true, hasResult: true, isSlow: false, precision };
}

function monadic(opmode: number, calculate: Monadic, precision?: Precision): Operation {
  const ofSource: Dyadic = (_, source, env) => calculate(source, env);
  return { ...dyadic(opmode, ofSource, precision), isDyadic: false };
}

function transcendental(opmode: number, calculate: Monadic): Operation {
  return { ...monadic(opmode, calculate), isSlow: true };
}

function remainder(opmode: number, mode: number): Operation {
  return { ...dyadic(opmode, (a, b, env) => basic.remainder(a, b, env, mode)), isSlow: true };
}

/** FSGLMUL and FSGLDIV cut their operands to single precision, but keep the extended range. */
function singleMantissa(opmode: number, calculate: Dyadic): Operation {
  const { bits } = SINGLE;
  const ofTruncated: Dyadic = (a, b, env) => calculate(truncate(a, bits), truncate(b, bits), env);
  return dyadic(opmode, ofTruncated, { ...EXTENDED, bits });
}

const move: Monadic = (x) => x;
const abs: Monadic = (x) => withSign(x, false);
const negate: Monadic = (x) => withSign(x, !x.isNegative);

export const OPERATIONS = {
  fmove: monadic(0x00, move),
  fint: monadic(0x01, roundToInteger),
  fsinh: transcendental(0x02, functions.sinh),
  fintrz: monadic(0x03, (x, env) => roundToInteger(x, env, ROUND.toZero)),
  fsqrt: monadic(0x04, basic.squareRoot),
  flognp1: transcendental(0x06, functions.log1p),
  fetoxm1: transcendental(0x08, functions.expm1),
  ftanh: transcendental(0x09, functions.tanh),
  fatan: transcendental(0x0a, functions.atan),
  fasin: transcendental(0x0c, functions.asin),
  fatanh: transcendental(0x0d, functions.atanh),
  fsin: transcendental(0x0e, functions.sin),
  ftan: transcendental(0x0f, functions.tan),
  fetox: transcendental(0x10, functions.exp),
  ftwotox: transcendental(0x11, functions.exp2),
  ftentox: transcendental(0x12, functions.exp10),
  flogn: transcendental(0x14, functions.ln),
  flog10: transcendental(0x15, functions.log10),
  flog2: transcendental(0x16, functions.log2),
  fabs: monadic(0x18, abs),
  fcosh: transcendental(0x19, functions.cosh),
  fneg: monadic(0x1a, negate),
  facos: transcendental(0x1c, functions.acos),
  fcos: transcendental(0x1d, functions.cos),
  fgetexp: monadic(0x1e, basic.getExponent),
  fgetman: monadic(0x1f, basic.getMantissa),
  fdiv: dyadic(0x20, basic.divide),
  fmod: remainder(0x21, ROUND.toZero),
  fadd: dyadic(0x22, basic.add),
  fmul: dyadic(0x23, basic.multiply),
  fsgldiv: singleMantissa(0x24, basic.divide),
  frem: remainder(0x25, ROUND.toNearest),
  fscale: dyadic(0x26, basic.scale),
  fsglmul: singleMantissa(0x27, basic.multiply),
  fsub: dyadic(0x28, basic.subtract),
  /** The low three bits of the opmode name the register that gets the cosine. */
  fsincos: transcendental(0x30, functions.sin),
  fcmp: { ...dyadic(0x38, basic.compare), hasResult: false },
  ftst: { ...monadic(0x3a, move), hasResult: false },

  fsmove: monadic(0x40, move, SINGLE),
  fssqrt: monadic(0x41, basic.squareRoot, SINGLE),
  fdmove: monadic(0x44, move, DOUBLE),
  fdsqrt: monadic(0x45, basic.squareRoot, DOUBLE),
  fsabs: monadic(0x58, abs, SINGLE),
  fsneg: monadic(0x5a, negate, SINGLE),
  fdabs: monadic(0x5c, abs, DOUBLE),
  fdneg: monadic(0x5e, negate, DOUBLE),
  fsdiv: dyadic(0x60, basic.divide, SINGLE),
  fsadd: dyadic(0x62, basic.add, SINGLE),
  fsmul: dyadic(0x63, basic.multiply, SINGLE),
  fddiv: dyadic(0x64, basic.divide, DOUBLE),
  fdadd: dyadic(0x66, basic.add, DOUBLE),
  fdmul: dyadic(0x67, basic.multiply, DOUBLE),
  fssub: dyadic(0x68, basic.subtract, SINGLE),
  fdsub: dyadic(0x6c, basic.subtract, DOUBLE),
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;
export const OPERATION_NAMES = Object.keys(OPERATIONS) as OperationName[];

/** The 68040 added the opmodes from this one on. */
export const FIRST_68040_OPMODE = 0x40;
export const OPMODE_COUNT = 0x80;
export const COSINE_REGISTER = 7;

export function operationNameOf(opmode: number): OperationName | undefined {
  if ((opmode & ~COSINE_REGISTER) === OPERATIONS.fsincos.opmode) return 'fsincos';
  return OPERATION_NAMES.find((name) => OPERATIONS[name].opmode === opmode);
}
