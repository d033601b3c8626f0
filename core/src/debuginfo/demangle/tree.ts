/** The parsers of both manglings build this tree, and one printer turns it into C++. */

export interface FunctionNode {
  readonly kind: 'function';
  /** A function's type has no name. */
  readonly name?: Node;
  readonly result?: Node;
  readonly parameters: readonly Node[];
  /** This text, such as ` const`, follows the parameters. */
  readonly qualifiers: string;
}

/** A string stands for itself, as an identifier or the name of a built-in type does. */
export type Node =
  | string
  | FunctionNode
  | { readonly kind: 'sequence'; readonly parts: readonly Node[] }
  | { readonly kind: 'nested'; readonly scope: Node; readonly name: Node }
  | { readonly kind: 'template'; readonly name: Node; readonly args: readonly Node[] }
  | { readonly kind: 'qualified'; readonly type: Node; readonly qualifiers: string }
  | { readonly kind: 'pointer'; readonly type: Node; readonly sigil: '*' | '&' | '&&' }
  | { readonly kind: 'member pointer'; readonly type: Node; readonly owner: Node }
  | { readonly kind: 'array'; readonly type: Node; readonly size: Node }
  /** This stands for an argument of the function template that is being printed. */
  | { readonly kind: 'parameter'; readonly index: number }
  | { readonly kind: 'pack'; readonly items: readonly Node[] }
  | { readonly kind: 'expansion'; readonly pattern: Node }
  | { readonly kind: 'lambda'; readonly parameters: readonly Node[]; readonly number: number };

export function sequence(...parts: Node[]): Node {
  return { kind: 'sequence', parts };
}

export function nested(scope: Node | undefined, name: Node): Node {
  return scope === undefined ? name : { kind: 'nested', scope, name };
}

/** Returns the last part of a name, without template arguments. A constructor is called that. */
export function lastNameOf(node: Node): Node {
  if (typeof node === 'string') return node;
  return node.kind === 'nested' || node.kind === 'template' ? lastNameOf(node.name) : node;
}

/** Returns the template arguments that a name ends in, if it does. */
export function argumentsOf(node: Node): readonly Node[] | undefined {
  if (typeof node === 'string') return undefined;
  if (node.kind === 'nested') return argumentsOf(node.name);
  return node.kind === 'template' ? node.args : undefined;
}
