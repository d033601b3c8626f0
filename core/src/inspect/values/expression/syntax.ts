/** The tree of a C expression. */
import type { Value } from '../value';

export type UnaryOperator = '+' | '-' | '!' | '~' | '*' | '&';

/** Each group binds more tightly than the one before. `@` stands where gdb has it. */
export const BINARY_OPERATORS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '>', '<=', '>='],
  ['<<', '>>'],
  ['@'],
  ['+', '-'],
  ['*', '/', '%'],
] as const;
export type BinaryOperator = (typeof BINARY_OPERATORS)[number][number] | ',';

export type Derivation = 'pointer' | 'function' | { readonly count: number | undefined };

export interface TypeName {
  /** This is a list of keywords, or else a name such as `ULONG` or `struct Node`. */
  readonly base: readonly string[] | string;
  /** The first of these applies to the base. */
  readonly derivations: readonly Derivation[];
  readonly column: number;
}

export type Expression = {
  /** An error of this node is reported at this column, which is that of its operator. */
  readonly column: number;
  /** This is the source of the whole node. */
  readonly text: string;
} & Node;

export type Node =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'string'; readonly characters: string }
  /** `scope` is the file, function, module or namespace before `::`. It is empty in `::name`. */
  | { readonly kind: 'name'; readonly name: string; readonly scope?: string }
  | { readonly kind: 'register'; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly whenTrue: Expression;
      readonly whenFalse: Expression;
    }
  | { readonly kind: 'member'; readonly owner: Expression; readonly name: string }
  | { readonly kind: 'index'; readonly array: Expression; readonly index: Expression }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'cast'; readonly type: TypeName; readonly operand: Expression }
  | { readonly kind: 'sizeof'; readonly operand: Expression }
  | { readonly kind: 'sizeof-type'; readonly type: TypeName };
