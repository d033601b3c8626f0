/** Parses the JavaScript expressions in which instruction semantics are written. */

/** Gives each form of expression a meaning, from the meanings of its parts. */
export interface Interpretation<T> {
  number(value: number): T;
  boolean(value: boolean): T;
  name(name: string): T;
  not(operand: T): T;
  /** `Math.imul` counts as an operator. `~x` arrives as `x ^ -1`, and `-x` as `0 - x`. */
  binary(operator: string, a: T, b: T): T;
  conditional(test: T, then: T, otherwise: T): T;
}

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '=== !==', '< > <= >=', '<< >> >>>', '+ -', '* /'].flatMap(
    (operators, level) => operators.split(' ').map((operator) => [operator, level + 1]),
  ),
);

const TOKEN = /[\w.]+|>>>|[=!]==|<<|>>|<=|>=|&&|\|\||\S/g;

function isNumber(token = ''): boolean {
  return token >= '0' && token < ':';
}

export function interpret<T>(text: string, meaning: Interpretation<T>): T {
  const tokens = text.match(TOKEN) ?? [];
  let position = 0;

  /** Parses an expression, and then consumes the token that must follow it. */
  function upTo(token: string | undefined): T {
    const value = conditional();
    if (tokens[position++] !== token) throw new Error(`Cannot compile ${text}`);
    return value;
  }

  function conditional(): T {
    const test = operation(1);
    if (tokens[position] !== '?') return test;
    position++;
    return meaning.conditional(test, upTo(':'), conditional());
  }

  function operation(lowest: number): T {
    for (let left = operand(); ;) {
      const operator = tokens[position] ?? '';
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < lowest) return left;
      position++;
      left = meaning.binary(operator, left, operation(level + 1));
    }
  }

  function operand(): T {
    const token = tokens[position++] ?? '';
    if (token === '(') return upTo(')');
    if (token === '!') return meaning.not(operand());
    if (token === '~') return meaning.binary('^', operand(), meaning.number(-1));
    if (token === '-') {
      return isNumber(tokens[position])
        ? meaning.number(-Number(tokens[position++]))
        : meaning.binary('-', meaning.number(0), operand());
    }
    if (token === 'Math.imul' && tokens[position++] === '(')
      return meaning.binary(token, upTo(','), upTo(')'));
    if (token === 'true' || token === 'false') return meaning.boolean(token === 'true');
    return isNumber(token) ? meaning.number(Number(token)) : meaning.name(token);
  }

  return upTo(undefined);
}
