/** Tracks the definedness of the flags through one instruction. */
import type { Condition, Size } from '../instruction';
import { CCR, CONDITION_CODES, FLAG, type Flag, MASKS, ORIGINS, UNDEFINED } from '../registers';
import type { Value } from '../translate/code-emitter';
import {
  allIf,
  DEFINED,
  greatest,
  isEqualUnknown,
  isZeroUnknown,
  least,
  type Masked,
  union,
} from './mask-rules';
import {
  anyUndefined,
  defined,
  fromInput,
  type Input,
  inputsOf,
  keepIn,
  originAmong,
  type Tracked,
  type TrackingBackend,
} from './tracked';

export const CONDITION_FLAGS = ['n', 'z', 'v', 'c'] as const;
const ALL_CONDITION_FLAGS = CCR.n | CCR.z | CCR.v | CCR.c;
const SIGN = `(${-(2 ** 31)})`;

/** A condition is undefined when its bit is set in the mask of the condition codes. */
export const CONDITION_BITS: Readonly<Record<Condition, number>> = {
  t: 0, f: 0,
  hi: UNDEFINED.ls, ls: UNDEFINED.ls, cc: UNDEFINED.c, cs: UNDEFINED.c,
  ne: UNDEFINED.z, eq: UNDEFINED.z, vc: UNDEFINED.v, vs: UNDEFINED.v,
  pl: UNDEFINED.n, mi: UNDEFINED.n, ge: UNDEFINED.lt, lt: UNDEFINED.lt,
  gt: UNDEFINED.le, le: UNDEFINED.le,
}; // prettier-ignore

function bitIf(condition: Value, bit: number): Value {
  return condition === DEFINED ? DEFINED : `(${condition} ? ${bit} : 0)`;
}

/** Adds the bit of each condition on two flags, for when all that is known is each flag's own. */
function withConditions(flags: Value): Value {
  const { n, z, v, c, ls, lt, le } = UNDEFINED;
  const ifAny = (bits: number, bit: number): Value => bitIf(`${flags} & ${bits}`, bit);
  return union([flags, ifAny(c | z, ls), ifAny(n | v, lt), ifAny(n | v | z, le)]);
}

/**
 * Changes wait here until the instruction ends or branches. Their masks are then worked out all at
 * once, and only if an input is undefined.
 */
export class FlagMasks {
  private pending: Partial<Record<Flag, Tracked>> = {};
  private comparison: { a: Tracked; b: Tracked; size: Size } | null = null;

  constructor(private readonly backend: TrackingBackend) {}

  read(flag: Flag): Tracked {
    const pending = this.pending[flag];
    if (pending) return pending;
    const value = this.backend.value(this.backend.flag(flag));
    const input = flag === 'x' ? this.input(FLAG.x, -1) : this.input(CONDITION_CODES, CCR[flag]);
    return { value, mask: () => allIf(input.mask), inputs: [input] };
  }

  holds(condition: Condition): Tracked {
    const test = this.backend.holds(condition);
    if (CONDITION_BITS[condition] === 0) return defined(test);
    this.flush();
    const input = this.input(CONDITION_CODES, CONDITION_BITS[condition]);
    return { value: this.backend.value(test), mask: () => allIf(input.mask), inputs: [input] };
  }

  /** Adds the masks of the flags to a value that was read from SR or CCR. */
  readCcr(value: Value): Tracked {
    this.flush();
    const inputs = [this.input(CONDITION_CODES, ALL_CONDITION_FLAGS), this.input(FLAG.x, CCR.x)];
    return { value, mask: () => anyUndefined(inputs), inputs };
  }

  /** Takes the masks of the flags from a value that was written to SR or CCR. */
  writeCcr({ mask, inputs }: Tracked): void {
    const bits = keepIn(this.backend, mask());
    for (const flag of [...CONDITION_FLAGS, 'x'] as const)
      this.set(flag, { value: '0', mask: () => allIf(`${bits} & ${CCR[flag]}`), inputs });
  }

  /** The value must not change before the next flush. */
  set(flag: Flag, value: Tracked): void {
    this.pending[flag] = value;
    if (flag !== 'x') this.comparison = null;
  }

  noteComparison(a: Tracked, b: Tracked, size: Size): void {
    this.comparison = { a, b, size };
  }

  flush(): void {
    const { x } = this.pending;
    const changed = CONDITION_FLAGS.flatMap((flag) => this.pending[flag] ?? []);
    if (x) this.store(FLAG.x, x.inputs, () => `${x.mask()} >> 31`);
    if (changed.length > 0) {
      const keptBits = CONDITION_FLAGS.reduce(
        (bits, flag) => (this.pending[flag] ? bits : bits | CCR[flag]),
        0,
      );
      const kept = keptBits ? fromInput('0', this.input(CONDITION_CODES, keptBits)) : defined('0');
      this.store(CONDITION_CODES, inputsOf([...changed, kept]), () =>
        this.conditionMask(kept.mask()),
      );
    }
    this.pending = {};
    this.comparison = null;
  }

  private store(slot: number, inputs: readonly Input[], mask: () => Value): void {
    const { backend } = this;
    backend.assign(MASKS + slot, DEFINED);
    if (inputs.length === 0) return;
    backend.when(anyUndefined(inputs), () => {
      backend.assign(MASKS + slot, mask());
      backend.assign(ORIGINS + slot, originAmong(inputs));
    });
  }

  private conditionMask(kept: Value): Value {
    const bitOf = (flag: Flag): Value => {
      const value = this.pending[flag];
      if (!value) return DEFINED;
      const masked = this.masked(value);
      if (masked.mask === DEFINED) return DEFINED;
      return bitIf(flag === 'z' ? isZeroUnknown(masked) : `${masked.mask} >> 31`, CCR[flag]);
    };
    if (!this.comparison)
      return withConditions(keepIn(this.backend, union([kept, ...CONDITION_FLAGS.map(bitOf)])));
    const [a, b] = [this.masked(this.comparison.a), this.masked(this.comparison.b)];
    const ordering = this.orderingMask(a, b, this.comparison.size);
    return union([bitOf('n'), bitOf('v'), bitIf(isEqualUnknown(a, b), UNDEFINED.z), ...ordering]);
  }

  /** An order is known when it is the same at both extremes of the operands. */
  private orderingMask(a: Masked, b: Masked, size: Size): Value[] {
    const unused = 32 - size * 8;
    const bitsFor = (bias: Value, less: number, lessOrEqual: number): Value[] => {
      const [aLow, aHigh, bLow, bHigh] = [a, b].flatMap(({ value, mask }) =>
        [least, greatest].map((extreme) =>
          this.backend.value(
            `${extreme({ value: `(${value} << ${unused} ^ ${bias})`, mask: `(${mask} << ${unused})` })} >>> 0`,
          ),
        ),
      );
      const differs = (order: string): Value =>
        `(${aLow} ${order} ${bHigh}) ^ (${aHigh} ${order} ${bLow})`;
      return [bitIf(differs('<'), less), bitIf(differs('<='), lessOrEqual)];
    };
    // Flipping the sign turns the signed order into the unsigned one.
    return [
      ...bitsFor('0', UNDEFINED.c, UNDEFINED.ls),
      ...bitsFor(SIGN, UNDEFINED.lt, UNDEFINED.le),
    ];
  }

  private masked({ value, mask }: Tracked): Masked {
    return { value, mask: keepIn(this.backend, mask()) };
  }

  private input(slot: number, bits: number): Input {
    const { backend } = this;
    const mask = backend.value(`${backend.slot(MASKS + slot)} & ${bits}`);
    backend.noteInput(mask);
    return { mask, origin: backend.value(backend.slot(ORIGINS + slot)) };
  }
}
