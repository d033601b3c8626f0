/** Parses the conditions that are lists of comparisons, such as `size > 1000 && task == "worker"`. */
import { readString } from '../../abi/memory';
import { constantNamed } from '../../abi/vectors/spelling';
import type { Vector } from '../../abi/vectors/vector';
import { REGISTER } from '../../cpu/registers';
import { parseNumber } from '../../inspect/code';
import type { Os } from '../../os/kernel/os';
import { taskName } from '../../os/kernel/task-name';
import { Refusal } from '../refusal';

const NUMBER_TESTS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '==': (a, b) => a >>> 0 === b >>> 0,
  '!=': (a, b) => a >>> 0 !== b >>> 0,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '&': (a, b) => (a & b) !== 0,
};
const TEXT_TESTS: Readonly<Record<string, (a: string, b: string) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '~': (a, b) => a.includes(b),
};

/** A value is a number or a constant, or several that are joined by `|`. */
const VALUE = String.raw`[^\s&|"()]+(?:\s*\|\s*[^\s&|"()]+)*`;
const COMPARISON = new RegExp(
  String.raw`^\s*(\w+)\s*([=!<>]=|[<>&~=])\s*("[^"]*"|${VALUE}|\(\s*${VALUE}\s*\))\s*(&&|\|\||$)`,
);

export type Comparisons = (os: Os) => boolean;

/** Finds a register by its own name, or by the name of the argument that it carries. */
function registerNamed(name: string, vector: Vector | undefined): number {
  const parameters = (vector?.parameters ?? []).map((each) => [each.name, each.register] as const);
  const size = parameters.find(([parameter]) => /size$/i.test(parameter));
  const known = [...Object.entries(REGISTER), ...parameters, ['sp', REGISTER.a7] as const];
  const found = name === 'size' ? size : known.find(([each]) => each.toLowerCase() === name);
  if (found) return found[1];
  const names = ['d0 to a7', 'task', ...parameters.map(([parameter]) => parameter)];
  throw new Refusal(`The condition names "${name}", which is not one of ${names.join(', ')}`);
}

/** A register that is compared with a text is taken to point to one. */
function textComparison(
  name: string,
  operator: string,
  text: string,
  vector?: Vector,
): Comparisons {
  const test = TEXT_TESTS[operator];
  if (!test) throw new Refusal('Texts are compared with ==, != or ~, which means "contains"');
  const register = name === 'task' ? null : registerNamed(name, vector);
  const read = (os: Os): string =>
    register === null
      ? taskName(os.observed.ThisTask)
      : readString(os.memory.raw, os.cpu.registers.get(register) >>> 0);
  return (os) => test(read(os).toLowerCase(), text.toLowerCase());
}

function valueOf(term: string, vector: Vector | undefined): number {
  const groups = (vector?.parameters ?? []).flatMap(({ type: { shape } }) =>
    'names' in shape ? [shape.names] : [],
  );
  const value = parseNumber(term) ?? constantNamed(term, groups);
  if (value !== undefined) return value;
  throw new Refusal(
    `In the condition, ${term} must be a number, a constant such as MEMF_CLEAR, or a text in quotes`,
  );
}

function comparison(name: string, operator: string, operand: string, vector?: Vector): Comparisons {
  if (operand.startsWith('"') || name === 'task')
    return textComparison(name, operator, operand.replaceAll('"', ''), vector);
  const test = NUMBER_TESTS[operator];
  if (!test) throw new Refusal(`In the condition, ~ needs a text in quotes, not ${operand}`);
  const register = registerNamed(name, vector);
  // The trace shows any value but zero as TRUE.
  if (/^true$/i.test(operand) && /^[=!]=$/.test(operator))
    return ({ cpu }) => !test(cpu.registers.get(register), 0);
  const value = (operand.match(/[^\s|()]+/g) ?? [])
    .map((term) => valueOf(term, vector))
    .reduce((all, flag) => (all | flag) >>> 0);
  // Only a negative number makes the comparison signed.
  return ({ cpu: { registers } }) =>
    test(value < 0 ? registers.get(register) : registers.get(register) >>> 0, value);
}

/** `vector` is the OS function that the breakpoint is on. An empty condition is always true. */
export function parseComparisons(text: string, vector?: Vector): Comparisons {
  let all: Comparisons[] = [];
  const alternatives = [all];
  for (let rest = text.trim(), isMoreDue = rest !== ''; isMoreDue;) {
    const [whole, name = '', operator = '', operand = '', joint] = COMPARISON.exec(rest) ?? [];
    if (whole === undefined)
      throw new Refusal(`A condition reads like "d0 > 100 && d1 & $10000", not "${text}"`);
    all.push(comparison(name.toLowerCase(), operator === '=' ? '==' : operator, operand, vector));
    if (joint === '||') alternatives.push((all = []));
    rest = rest.slice(whole.length);
    isMoreDue = joint !== '';
  }
  return (os) => alternatives.some((tests) => tests.every((test) => test(os)));
}
