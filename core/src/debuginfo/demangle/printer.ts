/** Prints a demangled name as GNU c++filt does. */
import { FormatError } from '../../formats/format-error';
import { argumentsOf, type FunctionNode, type Node } from './tree';

/** A short name can refer to its own parts so often that the text grows exponentially. */
const MAX_STEPS = 20_000;
const MAX_LENGTH = 20_000;
const MAX_DEPTH = 256;

/** A C declaration wraps its name: in `int (*name)[2]`, a part of the type is on each side. */
interface Declaration {
  readonly left: string;
  readonly right: string;
}

/** Throws a FormatError if the text would be too long, or if a template parameter has no argument. */
export function print(node: Node, hasTemplateArguments = true): string {
  return new Printer(argumentsOf(node) ?? [], hasTemplateArguments).text(node);
}

function plain(left: string): Declaration {
  return { left, right: '' };
}

function kindOf(node: Node): string {
  return typeof node === 'string' ? 'text' : node.kind;
}

class Printer {
  private steps = 0;
  private depth = 0;
  /** While a pack is expanded, this has the item to print, and learns how many there are. */
  private expansion: { index: number; length?: number } | null = null;

  constructor(
    /** These are the arguments of the function template that is being printed. */
    private args: readonly Node[] | 'auto',
    private readonly hasTemplateArguments: boolean,
  ) {}

  text(node: Node): string {
    const { left, right } = this.declare(node);
    return right.startsWith('(') && !left.endsWith(' ') ? `${left} ${right}` : left + right;
  }

  private declare(node: Node): Declaration {
    if (++this.steps > MAX_STEPS || ++this.depth > MAX_DEPTH) throw new FormatError('it recurs');
    const declaration = this.declareResolved(this.resolve(node));
    if (declaration.left.length + declaration.right.length > MAX_LENGTH)
      throw new FormatError('it is too long');
    this.depth--;
    return declaration;
  }

  private declareResolved(node: Node): Declaration {
    if (typeof node === 'string') return plain(node);
    switch (node.kind) {
      case 'sequence':
        return plain(node.parts.map((part) => this.text(part)).join(''));
      case 'nested':
        return plain(`${this.text(node.scope)}::${this.text(node.name)}`);
      case 'template':
        return plain(this.withArguments(this.text(node.name), node.args));
      case 'qualified':
        return this.qualified(node.type, node.qualifiers);
      case 'pointer':
        return this.pointer(node.type, node.sigil);
      case 'member pointer':
        return this.indirect(node.type, `${this.text(node.owner)}::*`, ' ');
      case 'array': {
        const { left, right } = this.declare(node.type);
        return { left, right: ` [${this.text(node.size)}]${right.replace(/^ /, '')}` };
      }
      case 'function':
        return this.function(node);
      case 'pack':
        return plain(this.list(node.items));
      case 'expansion':
        return plain(this.expand(node.pattern));
      case 'lambda':
        return plain(
          `{lambda(${this.using('auto', () => this.list(node.parameters))})#${node.number}}`,
        );
      case 'parameter':
        throw new FormatError('a template argument is a parameter');
    }
  }

  /** Replaces a template parameter with its argument. */
  private resolve(node: Node): Node {
    if (typeof node === 'string' || node.kind !== 'parameter') return node;
    if (this.args === 'auto') return `auto:${node.index + 1}`;
    const argument = this.args[node.index];
    if (argument === undefined) throw new FormatError('a template parameter has no argument');
    if (typeof argument === 'string' || argument.kind !== 'pack' || !this.expansion)
      return argument;
    this.expansion.length ??= argument.items.length;
    return argument.items[this.expansion.index] ?? '';
  }

  private using<T>(args: Printer['args'], work: () => T): T {
    const outer = this.args;
    this.args = args;
    const result = work();
    this.args = outer;
    return result;
  }

  private expand(pattern: Node): string {
    const outer = this.expansion;
    const expansion: Printer['expansion'] = (this.expansion = { index: 0 });
    const items = [this.text(pattern)];
    while (++expansion.index < (expansion.length ?? 0)) items.push(this.text(pattern));
    this.expansion = outer;
    return expansion.length === 0 ? '' : items.join(', ');
  }

  private list(items: readonly Node[]): string {
    const texts = items.map((item) => this.text(item));
    return texts.filter((text) => text !== '').join(', ');
  }

  /** Spaces keep angle brackets from reading as a shift. */
  private withArguments(name: string, args: readonly Node[]): string {
    if (!this.hasTemplateArguments) return name;
    const list = this.list(args);
    return `${name}${name.endsWith('<') ? ' ' : ''}<${list}${list.endsWith('>') ? ' ' : ''}>`;
  }

  private qualified(type: Node, qualifiers: string): Declaration {
    const { left, right } = this.declare(type);
    if (kindOf(this.resolve(type)) === 'function') return { left, right: right + qualifiers };
    return { left: left.endsWith(qualifiers) ? left : left + qualifiers, right };
  }

  /** A reference to a reference collapses, and is `&&` only if both are. */
  private pointer(type: Node, sigil: '*' | '&' | '&&'): Declaration {
    const target = this.resolve(type);
    const isReference =
      typeof target !== 'string' && target.kind === 'pointer' && target.sigil !== '*';
    if (sigil === '*' || !isReference) return this.indirect(target, sigil, '');
    return this.declare({ ...target, sigil: sigil === '&' ? sigil : target.sigil });
  }

  /** A pointer to a function or an array needs parentheses. Any other follows `separator`. */
  private indirect(type: Node, sigil: string, separator: string): Declaration {
    const { left, right } = this.declare(type);
    if (right === '' || right.startsWith(')')) return { left: left + separator + sigil, right };
    return {
      left: `${left}${/[(*]$/.test(left) && right.includes(')(') ? '' : ' '}(${sigil}`,
      right: `)${right}`,
    };
  }

  private function({ name, result, parameters, qualifiers }: FunctionNode): Declaration {
    const args = (name === undefined ? undefined : argumentsOf(name)) ?? this.args;
    const { left, right, list, label } = this.using(args, () => ({
      ...this.declare(result ?? ''),
      list: `(${this.list(parameters)})${qualifiers}`,
      label: name === undefined ? undefined : this.text(name),
    }));
    if (label === undefined) return { left, right: list + right };
    return plain(`${left}${left !== '' && right === '' ? ' ' : ''}${label}${list}${right}`);
  }
}
