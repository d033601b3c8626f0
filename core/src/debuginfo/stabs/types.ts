/** Reads the types in the strings of one source file's stabs, as gcc writes them. */
import { FormatError } from '../../formats/format-error';
import { lazy, withLazy } from '../lazy';
import { LONG_SIZE } from '../storage';
import {
  type BaseType,
  type Enumerator,
  type EnumType,
  isStruct,
  MAX_TYPE_DEPTH,
  type Member,
  type StructType,
  type Type,
  underlying,
  UNKNOWN,
  VOID,
} from '../types';
import type { Scanner } from './scanner';

const TYPE_NUMBER = /-?\d+|\(\d+,\d+\)/y;
const DIGITS = /\d{1,10}/y;
/** An attribute such as `@s8;` gives a size in bits. With a type number, @ is a pointer to a member. */
const ATTRIBUTE = /@[a-zA-Z][^;]*;/y;
const METHOD_NAME = /[^:;]*::/y;
const VISIBILITY = /\/\d/y;
const MAX_NESTING = 200;
const MAX_BASE_SIZE = 32;
/** Negative numbers stand for built-in types, of which gcc uses only this. */
const BOOLEAN = '-16';
const BOOLEAN_NAMES = ['bool', '_Bool'];
const TAG_KINDS: Readonly<Record<string, 'struct' | 'union' | 'enum'>> = {
  s: 'struct',
  u: 'union',
  e: 'enum',
};

/** A type may be used before it is defined, so what refers to one keeps its number. */
export type TypeRef = Type | string;

/** A tag that is only mentioned. It is looked up when it is needed, since it may be in any file. */
interface CrossReference {
  readonly kind: 'cross reference';
  readonly type: () => Type;
}

interface Context {
  /** This is the tag that the stab gives to the type. */
  readonly tag?: string;
  readonly size?: number;
  /** This is the number that the type is being given. */
  readonly number?: string;
}

export class TypeTable {
  /** These are all the enums that have been read, with or without a tag. */
  readonly enums: EnumType[] = [];
  /** Only definitions are here, so a cross reference never leads to another. */
  readonly tags = new Map<string, StructType | EnumType>();
  private readonly definitions = new Map<string, TypeRef | CrossReference>();
  private readonly named = new Set<string>();
  private nesting = 0;

  /** `findTag` searches the other source files. */
  constructor(private readonly findTag: (name: string) => Type | undefined) {}

  resolve(ref: TypeRef): Type {
    let found: TypeRef | CrossReference | undefined = ref;
    for (let depth = 0; typeof found === 'string' && depth < MAX_TYPE_DEPTH; depth++)
      found = this.definitions.get(found);
    if (found === undefined || typeof found === 'string') return UNKNOWN;
    return found.kind === 'cross reference' ? found.type() : found;
  }

  /** Reads a type, and takes note of the definitions in it. Throws a FormatError if it is malformed. */
  read(scanner: Scanner, tag?: string): TypeRef {
    if (this.nesting >= MAX_NESTING) throw new FormatError('a stab is nested too deeply');
    this.nesting++;
    try {
      const number = scanner.match(TYPE_NUMBER);
      if (number !== undefined && !scanner.skip('=')) return number;
      const definition = this.definition(scanner, { tag, number });
      if (number !== undefined)
        this.definitions.set(number, definition === number ? VOID : definition);
      return (
        number ??
        (typeof definition !== 'string' && definition.kind === 'cross reference'
          ? UNKNOWN
          : definition)
      );
    } finally {
      this.nesting--;
    }
  }

  /** Gives a type its name. For any but a base type, that makes its number stand for a typedef. */
  giveName(ref: TypeRef, name: string): TypeRef {
    const old = typeof ref === 'string' && !this.named.has(ref) && this.definitions.get(ref);
    if (typeof ref !== 'string' || !old) return this.derived({ kind: 'typedef', name }, ref);
    this.named.add(ref);
    const kind = typeof old === 'string' ? 'alias' : old.kind;
    if (typeof old !== 'string' && old.kind === 'base')
      this.definitions.set(ref, namedBase(old, name));
    else if (kind === 'enum' && BOOLEAN_NAMES.includes(name))
      this.definitions.set(ref, { kind: 'base', name, size: 1, encoding: 'boolean' });
    else if (kind !== 'void') {
      const unnamed = `${ref} without its name`;
      this.definitions.set(unnamed, old).set(ref, this.derived({ kind: 'typedef', name }, unnamed));
    }
    return ref;
  }

  private derived<const Fields extends object>(
    fields: Fields,
    target: TypeRef,
  ): Fields & { readonly target: Type } {
    return withLazy(fields, 'target', () => this.resolve(target));
  }

  private definition(scanner: Scanner, outer: Context): TypeRef | CrossReference {
    let context = outer;
    for (let each = scanner.match(ATTRIBUTE); each; each = scanner.match(ATTRIBUTE))
      if (/^@s\d{1,3};/.test(each))
        context = { ...context, size: Math.ceil(parseInt(each.slice(2)) / 8) || 1 };
    if (scanner.skip(BOOLEAN)) {
      scanner.skip(';');
      return { kind: 'base', name: 'bool', size: context.size ?? LONG_SIZE, encoding: 'boolean' };
    }
    if (scanner.sees(TYPE_NUMBER)) return this.read(scanner, context.tag);
    const code = scanner.take(/./y);
    switch (code) {
      case '*':
        return this.derived({ kind: 'pointer' }, this.read(scanner));
      case '&':
        return this.derived({ kind: 'pointer', reference: '&' }, this.read(scanner));
      case 'k':
        return this.derived({ kind: 'qualified', qualifier: 'const' }, this.read(scanner));
      case 'B':
        return this.derived({ kind: 'qualified', qualifier: 'volatile' }, this.read(scanner));
      case 'f':
        return this.returning(this.read(scanner));
      case '#':
        return this.method(scanner);
      case '@':
        this.read(scanner);
        scanner.take(/,/y);
        this.read(scanner);
        return { kind: 'unknown', name: 'pointer to member', size: LONG_SIZE };
      case 'r':
        return this.range(scanner, context);
      case 'R': {
        const [, size = 0n] = [scanner.until(';'), scanner.integer(';'), scanner.until(';')];
        return base(Number(size), 'complex');
      }
      case 'a':
        return this.array(scanner);
      case 'e':
        return this.withTag(this.enumeration(scanner, context));
      case 's':
      case 'u':
        return this.withTag(this.struct(scanner, code === 's' ? 'struct' : 'union', context));
      case 'x':
        return this.crossReference(scanner);
      default:
        throw new FormatError(`a stab has the unknown type ${code}`);
    }
  }

  private withTag(type: StructType | EnumType): Type {
    if (type.name !== undefined && !this.tags.has(type.name)) this.tags.set(type.name, type);
    return type;
  }

  private returning(result: TypeRef): Type {
    return withLazy({ kind: 'function', parameters: undefined, isVariadic: false }, 'result', () =>
      this.resolve(result),
    );
  }

  /** This is `#result;`, or else the class, the result and the parameters with commas between. */
  private method(scanner: Scanner): Type {
    const isShort = scanner.skip('#');
    const types = [this.read(scanner)];
    while (scanner.skip(',')) types.push(this.read(scanner));
    scanner.take(/;/y);
    return this.returning(types[isShort ? 0 : 1] ?? UNKNOWN);
  }

  private bounds(scanner: Scanner): { of: TypeRef; low?: bigint; high?: bigint } {
    const of = this.read(scanner);
    scanner.take(/;/y);
    return { of, low: scanner.integer(';'), high: scanner.integer(';') };
  }

  /** An integer type is a range of values. A float is a range from its size to zero. */
  private range(scanner: Scanner, { size, number }: Context): Type {
    const { of, low = 0n, high = 0n } = this.bounds(scanner);
    // gcc 2.95 writes a complex type as a range of itself, with the size of one part.
    if (low > 0n && high === 0n)
      return of === number ? base(2 * Number(low), 'complex') : base(Number(low), 'float');
    if (low === 0n && high === -1n) return base(size ?? LONG_SIZE, 'unsigned');
    // Plain char is signed, but has the range 0 to 127. In octal, a negative bound has no sign.
    const isSigned = low !== 0n || high === 127n;
    const bytes = size ?? Math.ceil((high.toString(2).length + Number(isSigned)) / 8);
    if (bytes === 1) return base(bytes, isSigned ? 'signed char' : 'unsigned char');
    return base(bytes, isSigned ? 'signed' : 'unsigned');
  }

  private array(scanner: Scanner): Type {
    scanner.take(/r/y);
    const { low, high } = this.bounds(scanner);
    const element = this.read(scanner);
    // An array of unknown length has the bound -1.
    const count =
      low === undefined || high === undefined ? 0 : Number(BigInt.asIntN(32, high - low + 1n));
    return withLazy({ kind: 'array', count: count > 0 ? count : undefined }, 'element', () =>
      this.resolve(element),
    );
  }

  private enumeration(scanner: Scanner, { tag: name, size = LONG_SIZE }: Context): EnumType {
    const enumerators: Enumerator[] = [];
    while (!scanner.skip(';'))
      enumerators.push({ name: scanner.until(':'), value: scanner.integer(',') ?? 0n });
    const isSigned = enumerators.some(({ value }) => value < 0n);
    const type: EnumType = { kind: 'enum', name, size, isSigned, enumerators };
    this.enums.push(type);
    return type;
  }

  private crossReference(scanner: Scanner): CrossReference {
    const kind = TAG_KINDS[scanner.take(/[sue]/y)] ?? 'struct';
    const name = scanner.name();
    const found = lazy(() => this.tags.get(name) ?? this.findTag(name) ?? UNKNOWN);
    if (kind === 'enum') {
      const empty: Type = { kind, name, size: LONG_SIZE, isSigned: false, enumerators: [] };
      return { kind: 'cross reference', type: () => (found().kind === 'enum' ? found() : empty) };
    }
    const defined = (): StructType | undefined => [found()].find(isStruct);
    const sized = withLazy({ kind, name }, 'size', () => defined()?.size);
    const type = withLazy(sized, 'members', () => defined()?.members ?? []);
    return { kind: 'cross reference', type: () => type };
  }

  private struct(scanner: Scanner, kind: 'struct' | 'union', { tag: name }: Context): StructType {
    const size = Number(scanner.take(DIGITS));
    const fields = scanner.skip('!') ? this.baseClasses(scanner) : [];
    while (!scanner.skip(';')) {
      if (scanner.match(METHOD_NAME)) this.skipMethods(scanner);
      else fields.push(...this.field(scanner));
    }
    // This names the class that holds the pointer to the virtual functions.
    if (scanner.skip('~%')) {
      this.read(scanner);
      scanner.skip(';');
    }
    return withLazy(
      { kind, name, size },
      'members',
      lazy(() => fields.map((field) => field())),
    );
  }

  /** Each has a digit for whether it is virtual, one for its visibility, an offset in bits and a type. */
  private baseClasses(scanner: Scanner): (() => Member)[] {
    const members: (() => Member)[] = [];
    for (let left = scanner.integer(',') ?? 0n; left > 0n; left--) {
      const isVirtual = scanner.take(/\d\d/y).startsWith('1');
      const [offset, ref] = [Number(scanner.integer(',') ?? 0n) / 8, this.read(scanner)];
      scanner.take(/;/y);
      if (isVirtual || offset < 0 || !Number.isInteger(offset)) continue;
      members.push(() => {
        const type = this.resolve(ref);
        return { name: 'name' in type ? type.name : undefined, type, offset, isBaseClass: true };
      });
    }
    return members;
  }

  /** Returns nothing for a static member, which has a symbol in place of its position. */
  private field(scanner: Scanner): (() => Member)[] {
    const name = scanner.match(/[.$]v[fb][\d(,)]+:/y) ? '_vptr' : scanner.until(':') || undefined;
    scanner.match(VISIBILITY);
    const ref = this.read(scanner);
    const isStatic = scanner.skip(':');
    const [, first, length] = /^,(\d{1,10})(?:,(\d{1,10}))?$/.exec(scanner.until(';')) ?? [];
    if (isStatic || first === undefined) return [];
    const [bit, size] = [Number(first), Number(length ?? 0)];
    const member = (): Member => {
      const type = this.resolve(ref);
      const plain = underlying(type);
      const isInteger = plain.kind === 'base' || plain.kind === 'enum';
      const isBitField =
        isInteger && size > 0 && size <= 8 * plain.size && (bit % 8 !== 0 || size < 8 * plain.size);
      return {
        name,
        type,
        offset: Math.floor(bit / 8),
        ...(isBitField && { bits: { offset: bit % 8, size } }),
      };
    };
    return [member];
  }

  /** The overloads of a method are read only for the types that they define. */
  private skipMethods(scanner: Scanner): void {
    do {
      this.read(scanner);
      scanner.until(';');
      if (!scanner.take(/\d[A-D]?[.?*]/y).endsWith('*')) continue;
      scanner.until(';');
      this.read(scanner);
      scanner.take(/;/y);
    } while (!scanner.skip(';'));
  }
}

function base(size: number, encoding: BaseType['encoding']): Type {
  return size > 0 && size <= MAX_BASE_SIZE ? { kind: 'base', name: '?', size, encoding } : UNKNOWN;
}

/** Without its extensions, gcc gives `unsigned long long` the same range as `unsigned int`. */
function namedBase(type: BaseType, name: string): BaseType {
  return { ...type, name, size: name.startsWith('long long') ? 2 * LONG_SIZE : type.size };
}
