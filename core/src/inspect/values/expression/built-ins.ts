/** The guest's functions are never called, since they could change it. These few take their place. */
import { fromBptr } from '../../../abi/types';
import { typeName } from '../../../debuginfo/type-names';
import { underlying, VOID } from '../../../debuginfo/types';
import { counted } from '../../../checks/report/wording';
import { CHAR, INT, isCharacter, pointerTo, UNSIGNED_LONG } from '../c-types';
import { bcplPointer } from '../os-types';
import { pointee } from '../pointees';
import { calculated } from '../scalars';
import { readText } from '../strings';
import { type Doubt, type Value, ValueError } from '../value';
import { integerOf, isTrue, truthValue } from './arithmetic';
import type { Evaluator } from './evaluate';
import type { Expression } from './syntax';

const MAX_STRING = 1 << 16;

interface Text {
  readonly text: string;
  readonly doubt?: Doubt;
}

/** An array ends with its last element, if it has no terminator. A number is taken as an address. */
function textOf(evaluator: Evaluator, node: Expression, limit = MAX_STRING): Text {
  const value = evaluator.value(node);
  const type = underlying(value.type);
  const isArray = type.kind === 'array';
  if (isArray && !isCharacter(type.element))
    throw new ValueError(
      `${node.text} has the type ${typeName(type)}, and is no string`,
      node.column,
    );
  const pointer = isArray ? undefined : evaluator.operand(node, value);
  if (evaluator.isTypesOnly) return { text: '' };
  const { place } = pointer ? pointee(CHAR, Number(integerOf(pointer))) : value;
  const room = isArray && type.count !== undefined && type.count > 1 ? type.count : Infinity;
  const { text, end } = readText(evaluator.names.system, place, Math.min(limit, room));
  if (typeof end === 'object')
    throw new ValueError(`The string at ${node.text} cannot be read: ${end.reason}`, node.column);
  const doubt = end === 'terminator' || end === 'limit' ? undefined : end;
  return { text, doubt: (pointer ?? value).doubt ?? doubt };
}

function compare(a: Text, b: Text): Value {
  return calculated(INT, a.text === b.text ? 0n : a.text < b.text ? -1n : 1n, a.doubt ?? b.doubt);
}

type BuiltIn = (evaluator: Evaluator, ...operands: Expression[]) => Value;

const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries<BuiltIn>({
    BADDR(evaluator, node) {
      const operand = evaluator.operand(node);
      const type = pointerTo(bcplPointer(operand.type)?.target ?? VOID);
      return calculated(type, BigInt(fromBptr(Number(integerOf(operand)))), operand.doubt);
    },
    strlen(evaluator, node) {
      const { text, doubt } = textOf(evaluator, node);
      return calculated(UNSIGNED_LONG, BigInt(text.length), doubt);
    },
    strcmp: (evaluator, a, b) => compare(textOf(evaluator, a), textOf(evaluator, b)),
    strncmp(evaluator, a, b, count) {
      const limit = Math.min(Number(integerOf(evaluator.operand(count))), MAX_STRING);
      return compare(textOf(evaluator, a, limit), textOf(evaluator, b, limit));
    },
  }),
);

export function callBuiltIn(
  evaluator: Evaluator,
  name: string,
  operands: readonly Expression[],
): Value {
  const builtIn = BUILT_INS.get(name);
  if (!builtIn) {
    const known = [...BUILT_INS.keys()].join(', ');
    throw new ValueError(`A call of ${name} could change the program. Only these work: ${known}`);
  }
  const wanted = builtIn.length - 1;
  if (operands.length !== wanted)
    throw new ValueError(`${name} takes ${counted(wanted, 'argument')}`);
  return builtIn(evaluator, ...operands);
}

/** A literal has no address in the guest, so `==` compares its text. A null pointer equals none. */
export function compareWithLiteral(
  evaluator: Evaluator,
  left: Expression,
  right: Expression,
  wantsEqual: boolean,
): Value {
  const [literal, other] = left.kind === 'string' ? [left, right] : [right, left];
  const isArray = underlying(evaluator.value(other).type).kind === 'array';
  const pointer = isArray ? undefined : evaluator.operand(other);
  if (pointer && !isTrue(pointer)) return truthValue(!wantsEqual, pointer.doubt);
  const wanted = textOf(evaluator, literal).text;
  const { text, doubt } = textOf(evaluator, other, wanted.length + 1);
  return truthValue((text === wanted) === wantsEqual, doubt);
}
