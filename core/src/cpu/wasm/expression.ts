/**
 * Compiles the JavaScript expressions of instruction semantics, so that they give the same results
 * in WebAssembly. It throws at an expression for which that cannot be guaranteed.
 */
import { interpret } from '../translate/syntax';
import { type Code, I64_FROM_F64, OP } from './code';

/** This is the type of an expression. Only the low 32 bits of a `wrapped` one, such as a sum, hold. */
export type Kind = 'signed' | 'unsigned' | 'wrapped' | 'float' | 'boolean';

export interface Expression {
  readonly kind: Kind;
  readonly emit: (code: Code) => void;
  /** A literal has its value here. */
  readonly literal?: number;
}

const ON_INTEGERS = new Map<string, readonly [opcode: number, result: Kind]>([
  ['|', [OP.or, 'signed']],
  ['^', [OP.xor, 'signed']],
  ['&', [OP.and, 'signed']],
  ['<<', [OP.shl, 'signed']],
  ['>>', [OP.shrS, 'signed']],
  ['>>>', [OP.shrU, 'unsigned']],
  ['+', [OP.add, 'wrapped']],
  ['-', [OP.sub, 'wrapped']],
  ['Math.imul', [OP.mul, 'signed']],
]);

const COMPARISONS = new Map<string, Readonly<Record<'signed' | 'unsigned' | 'float', number>>>([
  ['===', { signed: OP.eq, unsigned: OP.eq, float: OP.eqF64 }],
  ['!==', { signed: OP.ne, unsigned: OP.ne, float: OP.neF64 }],
  ['<', { signed: OP.ltS, unsigned: OP.ltU, float: OP.ltF64 }],
  ['>', { signed: OP.gtS, unsigned: OP.gtU, float: OP.gtF64 }],
  ['<=', { signed: OP.leS, unsigned: OP.leU, float: OP.leF64 }],
  ['>=', { signed: OP.geS, unsigned: OP.geU, float: OP.geF64 }],
]);

function literal(
  value: number,
  kind: Kind = value === (value | 0) ? 'signed' : 'wrapped',
): Expression {
  return { kind, literal: value, emit: (code) => code.const(value) };
}

function apply(kind: Kind, opcode: number, ...operands: Expression[]): Expression {
  const emit = (code: Code): void => {
    for (const operand of operands) operand.emit(code);
    code.op(opcode);
  };
  return { kind, emit };
}

/** Converts a value to 32 bits, as JavaScript's bitwise operators do. */
export function asInteger(value: Expression): Expression {
  if (value.kind !== 'float') return value;
  const emit = (code: Code): void => {
    value.emit(code);
    for (const byte of [...I64_FROM_F64, OP.wrapI64]) code.op(byte);
  };
  return { kind: 'wrapped', emit };
}

function asFloat(value: Expression): Expression {
  if (value.kind === 'float') return value;
  if (value.kind === 'wrapped') throw new Error('A sum must be cut to size before it is compared');
  return apply('float', value.kind === 'unsigned' ? OP.f64FromU : OP.f64FromS, value);
}

function binary(operator: string, a: Expression, b: Expression): Expression {
  const [opcode, kind] = ON_INTEGERS.get(operator) ?? [];
  if (opcode && kind) {
    const changesNothing = b.literal === 0 && opcode !== OP.and && opcode !== OP.mul;
    if (changesNothing) return { kind, emit: asInteger(a).emit };
    return apply(kind, opcode, asInteger(a), asInteger(b));
  }
  const comparison = COMPARISONS.get(operator);
  if (comparison) {
    return a.kind === b.kind && (a.kind === 'signed' || a.kind === 'unsigned')
      ? apply('boolean', comparison[a.kind], a, b)
      : apply('boolean', comparison.float, asFloat(a), asFloat(b));
  }
  if (operator === '*' || operator === '/')
    return apply('float', operator === '*' ? OP.mulF64 : OP.divF64, asFloat(a), asFloat(b));
  if (a.kind !== 'boolean' || b.kind !== 'boolean') throw new Error(`${operator} needs booleans`);
  return apply('boolean', operator === '&&' ? OP.and : OP.or, a, b);
}

function conditional(test: Expression, ...choices: [Expression, Expression]): Expression {
  const [then, otherwise] = [asInteger(choices[0]), asInteger(choices[1])];
  const kind = then.kind === otherwise.kind ? then.kind : 'wrapped';
  return apply(kind, OP.select, then, otherwise, test);
}

/** `variable` resolves each name that the text uses. */
export function parseExpression(text: string, variable: (name: string) => Expression): Expression {
  return interpret(text, {
    number: literal,
    boolean: (value) => literal(Number(value), 'boolean'),
    name: variable,
    not: (operand) => apply('boolean', OP.eqz, operand),
    binary,
    conditional,
  });
}
