/** Parses the C expressions that have no side effects, and gdb's `@`, `::` and `$register`. */
import { ValueError } from '../value';
import { characterLiteral, numberLiteral, stringOf } from './literals';
import { beginsType, parseTypeName } from './parse-type';
import { BINARY_OPERATORS, type Expression, type Node, type UnaryOperator } from './syntax';
import { TokenStream } from './token-stream';
import type { Token } from './tokens';

const UNARY_OPERATORS: readonly UnaryOperator[] = ['+', '-', '!', '~', '*', '&'];
/** `$a0` and `$d0` would be hexadecimal numbers too, but are registers. */
const HEX_NUMBER = /^\$(?![ad][0-7]$)[\da-f]+$/i;

/** In C, only what a name is declared as tells the cast `(x) - 1` from a subtraction. */
export type IsType = (name: string) => boolean;

class Parser {
  constructor(
    private readonly tokens: TokenStream,
    private readonly isType: IsType,
  ) {}

  whole(): Expression {
    const expression = this.sequence();
    if (this.tokens.peek().kind !== 'end') this.tokens.fail('an operator');
    return expression;
  }

  private made(first: Token, { column }: Token, node: Node): Expression {
    return { ...node, column, text: this.tokens.textFrom(first) };
  }

  private sequence(): Expression {
    const first = this.tokens.peek();
    let left = this.conditional();
    while (this.tokens.peek().text === ',') {
      const comma = this.tokens.next();
      const right = this.conditional();
      left = this.made(first, comma, { kind: 'binary', operator: ',', left, right });
    }
    return left;
  }

  private conditional(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    const test = this.binary(0);
    const mark = tokens.peek();
    if (!tokens.accept('?')) return test;
    const whenTrue = tokens.nested(() => this.sequence());
    tokens.expect(':');
    const whenFalse = tokens.nested(() => this.conditional());
    return this.made(first, mark, { kind: 'conditional', test, whenTrue, whenFalse });
  }

  /** Parses operators of this level of precedence or a higher one. */
  private binary(lowest: number): Expression {
    const first = this.tokens.peek();
    let left = this.unary();
    for (;;) {
      const token = this.tokens.peek();
      const level = BINARY_OPERATORS.findIndex((all) => all.some((each) => each === token.text));
      const operator = BINARY_OPERATORS[level]?.find((each) => each === token.text);
      if (!operator || level < lowest) return left;
      this.tokens.next();
      const right = this.binary(level + 1);
      left = this.made(first, token, { kind: 'binary', operator, left, right });
    }
  }

  private unary(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    const operand = (): Expression => tokens.nested(() => this.unary());
    const operator = UNARY_OPERATORS.find((each) => tokens.accept(each));
    if (operator) return this.made(first, first, { kind: 'unary', operator, operand: operand() });
    if (tokens.accept('sizeof')) {
      return this.isAtType()
        ? this.made(first, first, { kind: 'sizeof-type', type: parseTypeName(tokens) })
        : this.made(first, first, { kind: 'sizeof', operand: operand() });
    }
    if (!this.isAtType()) return this.postfix();
    const type = parseTypeName(tokens);
    return this.made(first, first, { kind: 'cast', type, operand: operand() });
  }

  /** Where only a type makes sense, an unknown name is one too, so that the error can say so. */
  private isAtType(): boolean {
    const { tokens } = this;
    const { kind, text } = tokens.peek(1);
    if (tokens.peek().text !== '(' || kind !== 'name') return false;
    if (beginsType(text)) return true;
    let ahead = 2;
    while (tokens.peek(ahead).text === '*') ahead++;
    const after = tokens.peek(ahead + 1);
    const isOperand =
      !['operator', 'end'].includes(after.kind) || '(!~'.includes(after.text || ' ');
    if (tokens.peek(ahead).text === ')' && (ahead > 2 || isOperand)) return true;
    return tokens.peek(2).text !== '::' && this.isType(text);
  }

  private postfix(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    let owner = this.primary();
    for (;;) {
      const token = tokens.peek();
      if (tokens.accept('.') || tokens.accept('->')) {
        const name = tokens.expectName('the name of a member');
        owner = this.made(first, token, { kind: 'member', owner, name });
      } else if (tokens.accept('[')) {
        const index = tokens.nested(() => this.sequence());
        tokens.expect(']');
        owner = this.made(first, token, { kind: 'index', array: owner, index });
      } else if (tokens.accept('(')) {
        owner = this.made(first, first, { kind: 'call', name: owner.text, operands: this.list() });
      } else {
        return owner;
      }
    }
  }

  private list(): Expression[] {
    const { tokens } = this;
    const operands: Expression[] = [];
    while (!tokens.accept(')')) {
      if (operands.length > 0 && !tokens.accept(',')) tokens.fail(')');
      operands.push(tokens.nested(() => this.conditional()));
    }
    return operands;
  }

  private primary(): Expression {
    const { tokens } = this;
    const first = tokens.peek();
    if (!tokens.accept('(')) return this.made(first, first, this.atom());
    const inner = tokens.nested(() => this.sequence());
    tokens.expect(')');
    return inner;
  }

  private atom(): Node {
    const { tokens } = this;
    const { kind, text } = tokens.peek();
    if (kind === 'number' || HEX_NUMBER.test(text))
      return { kind: 'literal', value: numberLiteral(tokens.next()) };
    if (kind === 'character') return { kind: 'literal', value: characterLiteral(tokens.next()) };
    if (kind === 'dollar') return { kind: 'register', name: tokens.next().text.slice(1) };
    if (kind === 'string') {
      let characters = '';
      while (tokens.peek().kind === 'string') characters += stringOf(tokens.next());
      return { kind: 'string', characters };
    }
    const names = [text === '::' ? '' : tokens.expectName('a value').replaceAll("'", '')];
    while (tokens.accept('::')) names.push(tokens.expectName());
    const name = names.pop() ?? '';
    return { kind: 'name', name, ...(names.length > 0 && { scope: names.join('::') }) };
  }
}

/** A chain of operators makes a tree as deep as it is long, so the length has a limit too. */
export const MAX_EXPRESSION_LENGTH = 1024;

export function parseExpression(source: string, isType: IsType = () => false): Expression {
  if (source.length > MAX_EXPRESSION_LENGTH)
    throw new ValueError(`An expression can have at most ${MAX_EXPRESSION_LENGTH} characters`);
  return new Parser(new TokenStream(source), isType).whole();
}
