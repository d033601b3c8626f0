/** The six math libraries: the same functions in three formats, each with its own prefix. */
/* eslint-disable @typescript-eslint/explicit-function-return-type -- a table is its own type */
import { conditionCodes, DOUBLE, FFP, type Real, SINGLE } from '../floats';
import { APTR, LONG } from '../types';
import {
  a0,
  d0,
  d1,
  d2,
  fn,
  type Parameter,
  type RegisterType,
  resultType,
  withDefaults,
} from './vector';

export type Prefixed<Prefix extends string, Table> = {
  [Name in keyof Table & string as `${Prefix}${Name}`]: Table[Name];
};

export function prefixed<Prefix extends string, Table extends object>(
  prefix: Prefix,
  table: Table,
): Prefixed<Prefix, Table> {
  const entries = Object.entries(table).map(([name, each]) => [prefix + name, each as unknown]);
  return Object.fromEntries(entries) as Prefixed<Prefix, Table>;
}

/** An integer that is too large becomes the largest of its sign, and sets V. */
const FIXED = resultType<number>('LONG', (integer) => {
  const clamped = Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, integer));
  return { d0: clamped, ccr: conditionCodes(clamped, clamped !== integer) };
});

/** SPCmp's result compares D1 with D0, but its condition codes compare D0 with D1. */
const FFP_ORDER = resultType<number>('LONG', (order) => ({
  d0: order,
  ccr: conditionCodes(-order),
}));

type Register = <T>(name: string, type: RegisterType<T>) => Parameter<T>;

function basic(type: RegisterType<Real>, left: Register, right: Register, order = LONG) {
  const parm = d0('parm', type);
  const both = [left('leftParm', type), right('rightParm', type)] as const;
  return {
    Fix: fn(-30, FIXED, parm),
    Flt: fn(-36, type, d0('integer', LONG)),
    Cmp: fn(-42, order, ...both),
    Tst: fn(-48, LONG, left('parm', type)),
    Abs: fn(-54, type, parm),
    Neg: fn(-60, type, parm),
    Add: fn(-66, type, ...both),
    Sub: fn(-72, type, ...both),
    Mul: fn(-78, type, ...both),
    Div: fn(-84, type, ...both),
    Floor: fn(-90, type, parm),
    Ceil: fn(-96, type, parm),
  };
}

function transcendental(type: RegisterType<Real>, cosResult: Register, power: Register) {
  const parm = d0('parm', type);
  return {
    Atan: fn(-30, type, parm),
    Sin: fn(-36, type, parm),
    Cos: fn(-42, type, parm),
    Tan: fn(-48, type, parm),
    Sincos: fn(-54, type, cosResult('cosResult', APTR), parm),
    Sinh: fn(-60, type, parm),
    Cosh: fn(-66, type, parm),
    Tanh: fn(-72, type, parm),
    Exp: fn(-78, type, parm),
    Log: fn(-84, type, parm),
    Pow: fn(-90, type, power('power', type), d0('arg', type)),
    Sqrt: fn(-96, type, parm),
    Tieee: fn(-102, SINGLE, parm),
    Fieee: fn(-108, type, d0('single', SINGLE)),
    Asin: fn(-114, type, parm),
    Acos: fn(-120, type, parm),
    Log10: fn(-126, type, parm),
  };
}

/** These functions need no data, and compiled code calls them through any register. */
const SELF_CONTAINED = { ignoresBase: true };

export const MATHFFP_VECTORS = prefixed(
  'SP',
  withDefaults(SELF_CONTAINED, basic(FFP, d1, d0, FFP_ORDER)),
);
export const SINGBAS_VECTORS = prefixed(
  'IEEESP',
  withDefaults(SELF_CONTAINED, basic(SINGLE, d0, d1)),
);
export const DOUBBAS_VECTORS = prefixed(
  'IEEEDP',
  withDefaults(SELF_CONTAINED, basic(DOUBLE, d0, d2)),
);

export const MATHTRANS_VECTORS = prefixed(
  'SP',
  withDefaults(SELF_CONTAINED, transcendental(FFP, d1, d1)),
);
export const SINGTRANS_VECTORS = prefixed(
  'IEEESP',
  withDefaults(SELF_CONTAINED, transcendental(SINGLE, a0, d1)),
);
export const DOUBTRANS_VECTORS = prefixed(
  'IEEEDP',
  withDefaults(SELF_CONTAINED, transcendental(DOUBLE, a0, d2)),
);
