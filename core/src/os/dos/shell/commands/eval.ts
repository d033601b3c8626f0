/** Eval works with whole numbers of 32 bits. As in AmigaDOS, it goes strictly from left to right. */
import { ERROR } from '../../../../abi/dos/errors';
import { DosError } from '../../dos-error';
import { builtin, printingTo } from '../builtin';
import { print } from '../dos-calls';

const TOKEN = /(?:0x|#x)[\da-f]+|#?\d+|'.'?|<<|>>|[a-z]+|\S/gi;
const MAX_TOKENS = 1000;

type Operator = (left: number, right: number) => number;

function divisor(value: number): number {
  if (value === 0) throw new DosError(ERROR.BAD_NUMBER, 'division by zero');
  return value;
}

const OPERATORS: readonly (readonly [spellings: string, apply: Operator])[] = [
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', Math.imul],
  ['/', (a, b) => a / divisor(b)],
  ['% mod m', (a, b) => a % divisor(b)],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['xor x', (a, b) => a ^ b],
  ['eqv e', (a, b) => ~(a ^ b)],
  ['<< lsh l', (a, b) => a << b],
  ['>> rsh r', (a, b) => a >>> b],
];

function unexpected(token = 'the end'): DosError {
  return new DosError(ERROR.BAD_NUMBER, `the expression is wrong at ${token}`);
}

/** Takes one operand from the front of the tokens. */
function operand(tokens: string[]): number {
  const token = tokens.shift();
  if (token === '-') return -operand(tokens) | 0;
  if (token === '~') return ~operand(tokens);
  if (token === '(') {
    const value = expression(tokens);
    if (tokens.shift() !== ')') throw unexpected();
    return value;
  }
  if (token?.startsWith("'")) return token.charCodeAt(1) | 0;
  if (!token || !/^#?\d|^#x/i.test(token)) throw unexpected(token);
  if (/^.x/i.test(token)) return parseInt(token.slice(2), 16) | 0;
  return parseInt(token.replace('#', ''), /^[0#]/.test(token) ? 8 : 10) | 0;
}

function expression(tokens: string[]): number {
  let value = operand(tokens);
  while (tokens.length > 0 && tokens[0] !== ')') {
    const token = tokens.shift() ?? '';
    const [, apply] =
      OPERATORS.find(([each]) => each.split(' ').includes(token.toLowerCase())) ?? [];
    if (!apply) throw unexpected(token);
    value = apply(value, operand(tokens)) | 0;
  }
  return value;
}

function evaluate(text: string): number {
  const tokens = [...(text.match(TOKEN) ?? [])];
  if (tokens.length > MAX_TOKENS) throw new DosError(ERROR.LINE_TOO_LONG);
  const value = expression(tokens);
  if (tokens.length > 0) throw unexpected(tokens[0]);
  return value;
}

/** %X and %O are followed by the number of digits. */
function formatted(format: string, value: number): string {
  return format.replace(
    /%(?:([XO])(\d?)|([NC]))/gi,
    (_, radix?: string, width?: string, plain?: string) => {
      if (plain) return /n/i.test(plain) ? String(value) : String.fromCharCode(value & 0xff);
      const digits = (value >>> 0).toString(/x/i.test(radix ?? '') ? 16 : 8).toUpperCase();
      return width ? digits.padStart(Number(width), '0').slice(-Number(width)) : digits;
    },
  );
}

export const Eval = builtin('Eval', 'VALUE1/A,OP,VALUE2/M,TO/K,LFORMAT/K', (args) => {
  const value = evaluate(['VALUE1', 'OP', 'VALUE2'].flatMap((key) => args.list(key)).join(' '));
  return printingTo(args.text('TO'), print(formatted(args.text('LFORMAT') ?? '%N\n', value)));
});
