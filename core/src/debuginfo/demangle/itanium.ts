/**
 * Parses the names of gcc 3 and later: section 5.1 of the Itanium C++ ABI. Of the expressions that
 * a template's signature may hold, it knows only the simplest.
 */
import { unlessDamaged } from '../../formats/format-error';
import { ABBREVIATIONS, BUILT_IN_TYPES, LITERAL_SUFFIXES, OPERATORS } from './itanium-codes';
import { Scanner } from './scanner';
import { argumentsOf, type FunctionNode, lastNameOf, nested, type Node, sequence } from './tree';

const SPECIAL_TYPES = { TV: 'vtable', TT: 'VTT', TI: 'typeinfo', TS: 'typeinfo name' };
const THUNKS = {
  Th: 'non-virtual thunk to ',
  Tv: 'virtual thunk to ',
  GTt: 'transaction clone for ',
};
const SIGILS = { P: '*', R: '&', O: '&&' } as const;
const ANONYMOUS_NAMESPACE = /^_GLOBAL_[._$]N/;

interface Name {
  readonly node: Node;
  /** The qualifiers of a member function are mangled as a part of its name. */
  readonly qualifiers: string;
  /** A constructor, destructor or conversion has no result type, even if it is a template. */
  readonly lacksResult: boolean;
}

/** `text` is what follows `_Z`. Throws a FormatError if not even its name can be read. */
export function parseItanium(text: string): Node {
  return new Parser(text).whole();
}

class Parser extends Scanner {
  /** Later parts of a name refer to these by number, so their order is that of the ABI. */
  private readonly substitutions: Node[] = [];
  private lastIdentifier = '';
  private lacksResult = false;
  private isInConversion = false;

  whole(): Node {
    const special = this.special();
    const name = special === undefined ? this.name() : undefined;
    const node = name ? unlessDamaged(() => this.signature(name)) : special;
    if (node !== undefined && this.isAtEnd) return node;
    // The name alone is still of use where the signature has an expression.
    if (!name || !argumentsOf(name.node)) return this.fail();
    return { kind: 'function', name: name.node, parameters: ['...'], qualifiers: name.qualifiers };
  }

  private encoding(): Node {
    return this.descend(() => this.special() ?? this.signature(this.name()));
  }

  private special(): Node | undefined {
    for (const [code, what] of Object.entries(SPECIAL_TYPES))
      if (this.accept(code)) return sequence(`${what} for `, this.type());
    for (const [code, what] of Object.entries(THUNKS)) {
      if (!this.accept(code)) continue;
      this.takeWhile(/[\dn_]/);
      return sequence(what, this.encoding());
    }
    return this.accept('GV') ? sequence('guard variable for ', this.name().node) : undefined;
  }

  /** A variable has a name only. */
  private signature({ node: name, qualifiers, lacksResult }: Name): Node {
    if (this.isAtEnd || this.peek() === 'E') return name;
    const result = argumentsOf(name) && !lacksResult ? this.type() : undefined;
    return { kind: 'function', name, result, parameters: this.parameters(), qualifiers };
  }

  private parameters(): Node[] {
    const types = [this.type()];
    while (!this.isAtEnd && !/^[RO]?E/.test(this.peek(2))) types.push(this.type());
    return types.length === 1 && types[0] === 'void' ? [] : types;
  }

  private name(): Name {
    if (this.accept('N')) return this.nestedName();
    if (this.accept('Z')) return this.descend(() => this.localName());
    const isSubstitution = this.peek() === 'S' && this.peek(2) !== 'St';
    const scope = this.accept('St') ? 'std' : undefined;
    const node = isSubstitution ? this.substitution() : nested(scope, this.unqualifiedName());
    const lacksResult = !isSubstitution && this.lacksResult;
    if (this.peek() !== 'I') return { node, qualifiers: '', lacksResult };
    if (!isSubstitution) this.substitutions.push(node);
    return { node: this.template(node), qualifiers: '', lacksResult };
  }

  private nestedName(): Name {
    const qualifiers = this.qualifiers() + this.referenceQualifier();
    let node: Node | undefined;
    let lacksResult = false;
    while (!this.accept('E')) {
      const next = this.peek();
      // This marks the variable that a lambda initialises.
      if (this.accept('M')) continue;
      if (next === 'S') node = this.accept('St') ? 'std' : this.substitution();
      else if (next === 'I') node = this.template(node ?? this.fail());
      else if (next === 'T') node = this.parameter();
      else {
        node = nested(node, this.unqualifiedName());
        ({ lacksResult } = this);
      }
      if (next !== 'S' && this.peek() !== 'E') this.substitutions.push(node);
    }
    return { node: node ?? this.fail(), qualifiers, lacksResult };
  }

  private localName(): Name {
    const outer = this.encoding();
    this.expect('E');
    const isFunction = typeof outer !== 'string' && outer.kind === 'function';
    const scope = isFunction ? { ...outer, result: undefined } : outer;
    const inner = this.accept('s')
      ? { node: 'string literal', qualifiers: '', lacksResult: false }
      : this.name();
    this.skipDiscriminator();
    return { ...inner, node: nested(scope, inner.node) };
  }

  /** A number tells apart the local entities of one name. It is not printed. */
  private skipDiscriminator(): void {
    if (/^_\d/.test(this.peek(2))) this.take(2);
    else if (this.accept('__')) this.ordinal();
  }

  private unqualifiedName(): Node {
    const lacksResult = /^(C|D|cv)/.test(this.peek(2));
    // L marks a static function.
    const isStatic = this.accept('L');
    let node = this.untaggedName();
    if (isStatic) this.skipDiscriminator();
    while (this.accept('B')) node = sequence(node, `[abi:${this.identifier()}]`);
    this.lacksResult = lacksResult;
    return node;
  }

  private untaggedName(): Node {
    if (/\d/.test(this.peek())) {
      const name = (this.lastIdentifier = this.identifier());
      return ANONYMOUS_NAMESPACE.test(name) ? '(anonymous namespace)' : name;
    }
    const code = this.take(2);
    if (/^C\d/.test(code)) return this.lastIdentifier || this.fail();
    if (/^D\d/.test(code)) return `~${this.lastIdentifier || this.fail()}`;
    if (code === 'cv') return sequence('operator ', this.conversionType());
    if (code === 'li') return `operator"" ${this.identifier()}`;
    if (code === 'Ut') return `{unnamed type#${this.ordinal() + 1}}`;
    if (code !== 'Ul') return `operator${OPERATORS.get(code) ?? this.fail()}`;
    const parameters = this.parameters();
    this.expect('E');
    return { kind: 'lambda', parameters, number: this.ordinal() + 1 };
  }

  /** Template arguments after the type belong to the operator, and not to a parameter in the type. */
  private conversionType(): Node {
    this.isInConversion = true;
    const type = this.type();
    this.isInConversion = false;
    return type;
  }

  /** Reads `_` as 0, `0_` as 1, and so on. */
  private ordinal(radix = 10): number {
    const digits = this.takeWhile(radix === 10 ? /\d/ : /[\dA-Z]/);
    this.expect('_');
    return digits === '' ? 0 : parseInt(digits, radix) + 1;
  }

  private substitution(): Node {
    this.expect('S');
    const node = /[a-z]/.test(this.peek())
      ? ABBREVIATIONS.get(this.take())
      : this.substitutions[this.ordinal(36)];
    const last = lastNameOf(node ?? this.fail());
    if (typeof last === 'string') this.lastIdentifier = last;
    return node ?? this.fail();
  }

  private parameter(): Node {
    this.expect('T');
    return { kind: 'parameter', index: this.ordinal() };
  }

  private template(name: Node): Node {
    const { lastIdentifier } = this;
    this.expect('I');
    const args = this.listUntil('E', () => this.argument());
    this.lastIdentifier = lastIdentifier;
    return { kind: 'template', name, args };
  }

  private argument(): Node {
    return this.descend(() => {
      if (this.accept('J') || this.accept('I'))
        return { kind: 'pack', items: this.listUntil('E', () => this.argument()) };
      if (this.peek() === 'L') return this.expression();
      if (!this.accept('X')) return this.type();
      const node = this.expression();
      this.expect('E');
      return node;
    });
  }

  private expression(): Node {
    if (this.peek() === 'T') return this.parameter();
    if (this.accept('ad'))
      return sequence(
        '&',
        this.descend(() => this.expression()),
      );
    if (this.accept('sp'))
      return { kind: 'expansion', pattern: this.descend(() => this.expression()) };
    this.expect('L');
    const node = this.accept('_Z') ? this.encoding() : this.literal();
    this.expect('E');
    return node;
  }

  private literal(): Node {
    const type = this.type();
    const value = (this.accept('n') ? '-' : '') + this.takeWhile(/[\da-f]/);
    if (type === 'bool') return value === '0' ? 'false' : 'true';
    const suffix = typeof type === 'string' ? LITERAL_SUFFIXES.get(type) : undefined;
    return suffix === undefined ? sequence('(', type, `)${value}`) : value + suffix;
  }

  private qualifiers(): string {
    const [isRestrict, isVolatile, isConst] = ['r', 'V', 'K'].map((code) => this.accept(code));
    return (
      (isConst ? ' const' : '') + (isVolatile ? ' volatile' : '') + (isRestrict ? ' restrict' : '')
    );
  }

  private referenceQualifier(): string {
    if (this.accept('R')) return ' &';
    return this.accept('O') ? ' &&' : '';
  }

  private type(): Node {
    const code = this.peek(this.peek() === 'D' ? 2 : 1);
    const builtIn = BUILT_IN_TYPES.get(code);
    if (builtIn !== undefined && this.accept(code)) return builtIn;
    return this.descend(() => {
      if (code !== 'S' || this.peek(2) === 'St') return this.remember(this.compoundType());
      const known = this.substitution();
      return this.peek() === 'I' ? this.remember(this.template(known)) : known;
    });
  }

  private remember(node: Node): Node {
    this.substitutions.push(node);
    return node;
  }

  private compoundType(): Node {
    const qualifiers = this.qualifiers();
    if (this.peek() === 'F' || this.peek(2) === 'Do') return this.functionType(qualifiers);
    if (qualifiers !== '') return { kind: 'qualified', type: this.type(), qualifiers };
    for (const [code, sigil] of Object.entries(SIGILS))
      if (this.accept(code)) return { kind: 'pointer', type: this.type(), sigil };
    if (this.accept('M')) return { kind: 'member pointer', owner: this.type(), type: this.type() };
    if (this.accept('Dp')) return { kind: 'expansion', pattern: this.type() };
    if (this.accept('C')) return sequence(this.type(), ' _Complex');
    if (this.accept('A')) {
      const size = this.peek() === 'T' ? this.parameter() : this.takeWhile(/\d/);
      this.expect('_');
      return { kind: 'array', size, type: this.type() };
    }
    if (this.peek() !== 'T') return /[\dNZS]/.test(this.peek()) ? this.name().node : this.fail();
    const parameter = this.parameter();
    const isTemplate = this.peek() === 'I' && !this.isInConversion;
    return isTemplate ? this.template(this.remember(parameter)) : parameter;
  }

  private functionType(leading: string): FunctionNode {
    const exceptions = this.accept('Do') ? ' noexcept' : '';
    this.expect('F');
    // Y marks extern "C".
    this.accept('Y');
    const [result, parameters] = [this.type(), this.parameters()];
    const qualifiers = leading + this.referenceQualifier() + exceptions;
    this.expect('E');
    return { kind: 'function', result, parameters, qualifiers };
  }
}
