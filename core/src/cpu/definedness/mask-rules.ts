/**
 * Derives, from an expression, another that gives the mask of its undefined bits. The rules are
 * sound: a bit that could change with the undefined bits of the inputs is always in the mask.
 */
import type { Value } from '../translate/code-emitter';
import { interpret } from '../translate/syntax';

/** This is the mask of a value that is known to be defined before the code runs. */
export const DEFINED = '0';

export interface Masked {
  readonly value: Value;
  readonly mask: Value;
}

/** Evaluates an expression once, and returns a name for the result. */
export type Keep = (expression: Value) => Value;

export function union(masks: readonly Value[]): Value {
  const terms = [...new Set(masks)].filter((mask) => mask !== DEFINED);
  return terms.length > 1 ? `(${terms.join(' | ')})` : (terms[0] ?? DEFINED);
}

export function allIf(condition: Value): Value {
  return condition === DEFINED ? DEFINED : `(${condition} ? -1 : 0)`;
}

/** This is the value with all its undefined bits clear. */
export function least({ value, mask }: Masked): Value {
  return mask === DEFINED ? value : `(${value} & ~${mask})`;
}

export function greatest({ value, mask }: Masked): Value {
  return mask === DEFINED ? value : `(${value} | ${mask})`;
}

/** It is unknown whether a value is zero only while none of its defined bits is set. */
export function isZeroUnknown(operand: Masked): Value {
  return operand.mask === DEFINED ? DEFINED : `(${least(operand)} ? 0 : ${operand.mask})`;
}

export function isEqualUnknown(a: Masked, b: Masked): Value {
  return isZeroUnknown({ value: `(${a.value} ^ ${b.value})`, mask: union([a.mask, b.mask]) });
}

/** One defined operand can decide a bit: a zero for AND, and a one for OR. */
function dominated(a: Masked, b: Masked, mayNotDecide: (operand: Masked) => Value): Value {
  if (a.mask === DEFINED) return `(${b.mask} & ${mayNotDecide(a)})`;
  if (b.mask === DEFINED) return `(${a.mask} & ${mayNotDecide(b)})`;
  return `(${union([a.mask, b.mask])} & ${mayNotDecide(a)} & ${mayNotDecide(b)})`;
}

/** A carry into a bit is unknown exactly when it differs between the two extreme results. */
function carried(a: Masked, b: Masked, lowest: Value, highest: Value): Value {
  return `(${union([a.mask, b.mask])} | (${lowest}) ^ (${highest}))`;
}

function binaryMask(operator: string, a: Masked, b: Masked): Value {
  const either = union([a.mask, b.mask]);
  switch (operator) {
    case '^':
      return either;
    case '&':
      return dominated(a, b, greatest);
    case '|':
      return b.value === '0' ? a.mask : dominated(a, b, (operand) => `~${least(operand)}`);
    case '+':
      return carried(a, b, `${least(a)} + ${least(b)}`, `${greatest(a)} + ${greatest(b)}`);
    case '-':
      return carried(a, b, `${least(a)} - ${greatest(b)}`, `${greatest(a)} - ${least(b)}`);
    case '<<':
    case '>>':
    case '>>>':
      return union([
        allIf(b.mask),
        a.mask === DEFINED ? DEFINED : `(${a.mask} ${operator} ${b.value} | 0)`,
      ]);
    case 'Math.imul':
      // A bit of a product depends on no higher bit of either factor.
      return `(${either} | -${either})`;
    case '===':
    case '!==':
      return allIf(isEqualUnknown(a, b));
    default:
      return allIf(either);
  }
}

/** These rules mention each mask only once, so nothing needs to be kept in a temporary. */
const SIMPLE_OPERATORS = new Set(['^', '<<', '>>', '>>>']);

/** `operand` gives the value and the mask of each name in the expression. */
export function maskOf(expression: Value, operand: (name: string) => Masked, keep: Keep): Value {
  const defined = (value: Value): Masked => ({ value, mask: DEFINED });
  const kept = ({ value, mask }: Masked): Masked => ({ value, mask: keep(mask) });
  return interpret<Masked>(expression, {
    number: (value) => defined(value < 0 ? `(${value})` : String(value)),
    boolean: (value) => defined(String(value)),
    name: operand,
    not: (inner) => ({ value: `(!${inner.value})`, mask: allIf(isZeroUnknown(kept(inner))) }),
    binary(operator, a, b) {
      const value =
        operator === 'Math.imul'
          ? `Math.imul(${a.value}, ${b.value})`
          : `(${a.value} ${operator} ${b.value})`;
      if (a.mask === DEFINED && b.mask === DEFINED) return defined(value);
      const isSimple = SIMPLE_OPERATORS.has(operator) || b.value === '0';
      return {
        value,
        mask: isSimple ? binaryMask(operator, a, b) : binaryMask(operator, kept(a), kept(b)),
      };
    },
    conditional(test, then, otherwise) {
      const chosen =
        then.mask === otherwise.mask
          ? then.mask
          : `(${test.value} ? ${then.mask} : ${otherwise.mask})`;
      return {
        value: `(${test.value} ? ${then.value} : ${otherwise.value})`,
        mask: union([allIf(isZeroUnknown(kept(test))), chosen]),
      };
    },
  }).mask;
}
