/**
 * Parses the names of gcc 2.95, such as `add__4ListPCc`: functions, members, operators, namespaces
 * and class templates. Function templates are not known.
 */
import { FormatError, unlessDamaged } from '../../formats/format-error';
import { Scanner } from './scanner';
import { lastNameOf, nested, type Node, sequence } from './tree';

const TYPES = new Map(
  Object.entries({
    ...{ v: 'void', b: 'bool', w: 'wchar_t', c: 'char', s: 'short', i: 'int', l: 'long' },
    ...{ x: 'long long', f: 'float', d: 'double', r: 'long double', e: '...' },
  }),
);
const OPERATORS = new Map(
  Object.entries({
    ...{ nw: ' new', vn: ' new[]', dl: ' delete', vd: ' delete[]' },
    ...{
      pl: '+',
      mi: '-',
      ml: '*',
      dv: '/',
      md: '%',
      ad: '&',
      or: '|',
      er: '^',
      ls: '<<',
      rs: '>>',
    },
    ...{ as: '=', apl: '+=', ami: '-=', aml: '*=', adv: '/=', amd: '%=' },
    ...{ aad: '&=', aor: '|=', aer: '^=', als: '<<=', ars: '>>=' },
    ...{ eq: '==', ne: '!=', lt: '<', gt: '>', le: '<=', ge: '>=', aa: '&&', oo: '||', nt: '!' },
    ...{ co: '~', pp: '++', mm: '--', cm: ',', rm: '->*', rf: '->', cl: '()', vc: '[]' },
  }),
);
/** The separator is a dollar sign or a dot, whichever the assembler allows. */
const DESTRUCTOR = /^_[$.]_/;
const CLASS_START = /[\dQt]/;
/** A name may itself hold two underscores, but no real one has many pairs. */
const MAX_SPLITS = 8;
const MAX_REPEATS = 64;

/** Throws a FormatError unless all of the text is a mangled name. */
export function parseGnu2(text: string): Node {
  if (DESTRUCTOR.test(text)) return new Parser(text.replace(DESTRUCTOR, '')).destructor();
  for (const { index } of [...text.matchAll(/__(?!_)/g)].slice(0, MAX_SPLITS)) {
    const node = unlessDamaged(() =>
      new Parser(text.slice(index + 2)).function(text.slice(0, index)),
    );
    if (node !== undefined) return node;
  }
  throw new FormatError('it is no mangled name');
}

function functionName(name: string): Node {
  if (name.startsWith('__op')) return sequence('operator ', new Parser(name.slice(4)).type());
  const operator = name.startsWith('__') ? OPERATORS.get(name.slice(2)) : undefined;
  return operator === undefined ? name : `operator${operator}`;
}

class Parser extends Scanner {
  /** Parameters refer to earlier ones by number. A member's class counts as the first. */
  private readonly earlier: Node[] = [];

  destructor(): Node {
    const owner = this.className();
    if (!this.isAtEnd) this.fail();
    const name = nested(owner, sequence('~', lastNameOf(owner)));
    return { kind: 'function', name, parameters: [], qualifiers: '' };
  }

  /** A constructor has an empty name. */
  function(name: string): Node {
    const qualifiers = this.accept('C') ? ' const' : '';
    const owner = !qualifiers && this.accept('F') ? undefined : this.className();
    if (owner === undefined && this.isAtEnd) this.fail();
    if (owner !== undefined) this.earlier.push(owner);
    const own = name === '' ? lastNameOf(owner ?? this.fail()) : functionName(name);
    const parameters = this.parameters(true);
    if (!this.isAtEnd) this.fail();
    return { kind: 'function', name: nested(owner, own), parameters, qualifiers };
  }

  type(): Node {
    return this.descend(() => {
      // G only says that a class follows.
      this.accept('G');
      if (CLASS_START.test(this.peek())) return this.className();
      const code = this.take();
      if (code === 'C' || code === 'V') {
        return {
          kind: 'qualified',
          qualifiers: code === 'C' ? ' const' : ' volatile',
          type: this.type(),
        };
      }
      if (code === 'P' && this.accept('M')) return this.methodPointer();
      if (code === 'P' || code === 'R')
        return { kind: 'pointer', sigil: code === 'P' ? '*' : '&', type: this.type() };
      if (code === 'U' || code === 'S')
        return `${code === 'U' ? 'unsigned' : 'signed'} ${TYPES.get(this.take()) ?? this.fail()}`;
      if (code === 'T') return this.earlier[this.count()] ?? this.fail();
      if (code === 'F') return this.functionType('');
      if (code !== 'A') return TYPES.get(code) ?? this.fail();
      const size = String(this.number());
      this.expect('_');
      return { kind: 'array', size, type: this.type() };
    });
  }

  private parameters(areNumbered: boolean): Node[] {
    const types: Node[] = [];
    while (!this.isAtEnd && this.peek() !== '_') {
      const isRepeat = this.accept('N');
      const times = isRepeat ? this.count() : 1;
      const type = isRepeat ? this.earlier[this.count()] : this.type();
      if (type === undefined || times > MAX_REPEATS) return this.fail();
      const copies = new Array<Node>(times).fill(type);
      types.push(...copies);
      if (areNumbered) this.earlier.push(...copies);
    }
    return types.length === 1 && types[0] === 'void' ? [] : types;
  }

  private functionType(qualifiers: string): Node {
    const parameters = this.parameters(false);
    this.expect('_');
    return { kind: 'function', parameters, result: this.type(), qualifiers };
  }

  private methodPointer(): Node {
    const owner = this.className();
    const qualifiers = this.accept('C') ? ' const' : '';
    this.expect('F');
    return { kind: 'member pointer', owner, type: this.functionType(qualifiers) };
  }

  /** A count is one digit, or several that end in an underscore. */
  private count(): number {
    const [, digits] = /^(\d{2,})_/.exec(this.peek(6)) ?? [];
    const count = Number(digits === undefined ? this.take() : this.take(digits.length));
    if (digits !== undefined) this.take();
    return Number.isNaN(count) ? this.fail() : count;
  }

  private className(): Node {
    if (!this.accept('Q')) return this.simpleName();
    let name: Node | undefined;
    for (let left = this.count(); left > 0; left--) name = nested(name, this.simpleName());
    return name ?? this.fail();
  }

  private simpleName(): Node {
    if (!this.accept('t')) return this.identifier();
    const name = this.identifier();
    const args: Node[] = [];
    for (let left = this.count(); left > 0; left--) args.push(this.argument());
    return { kind: 'template', name, args };
  }

  /** An argument is a type after Z, or else a value after its type. */
  private argument(): Node {
    if (this.accept('Z')) return this.type();
    if (this.type() === 'bool') return this.take() === '0' ? 'false' : 'true';
    return (this.accept('m') ? '-' : '') + String(this.number());
  }
}
