/** Reads the entries that describe types: chapter 5 of DWARF 2 to 5. */
import { unlessDamaged } from '../../formats/format-error';
import type { Frame } from '../frame';
import { lazy, withLazy } from '../lazy';
import { LONG_SIZE } from '../storage';
import {
  type ArrayType,
  type BaseType,
  type Encoding,
  type Enumerator,
  type EnumType,
  type FunctionType,
  isStruct,
  MAX_TYPE_DEPTH,
  type Member,
  type PointerType,
  type QualifiedType,
  type StructType,
  type Type,
  UNKNOWN,
  VOID,
} from '../types';
import { DW_AT, DW_ATE, DW_OP, DW_TAG } from './constants';
import type { Entry } from './entries';
import type { DwarfSections } from './sections';
import { isDeclaration, isFromVbcc, unlessMisplaced, withFullName } from './vbcc';

const ENCODINGS = new Map<number | undefined, Encoding>([
  [DW_ATE.address, 'unsigned'],
  [DW_ATE.boolean, 'boolean'],
  [DW_ATE.complex_float, 'complex'],
  [DW_ATE.float, 'float'],
  [DW_ATE.signed, 'signed'],
  [DW_ATE.signed_char, 'signed char'],
  [DW_ATE.unsigned, 'unsigned'],
  [DW_ATE.unsigned_char, 'unsigned char'],
  [DW_ATE.UTF, 'unsigned'],
]);
const QUALIFIERS = new Map<number, QualifiedType['qualifier']>([
  [DW_TAG.const_type, 'const'],
  [DW_TAG.volatile_type, 'volatile'],
  [DW_TAG.restrict_type, 'restrict'],
  [DW_TAG.atomic_type, '_Atomic'],
]);
const POINTERS = new Map<number, PointerType['reference']>([
  [DW_TAG.pointer_type, undefined],
  [DW_TAG.reference_type, '&'],
  [DW_TAG.rvalue_reference_type, '&&'],
]);
export const STRUCT_KINDS = new Map<number, StructType['kind']>([
  [DW_TAG.structure_type, 'struct'],
  [DW_TAG.union_type, 'union'],
  [DW_TAG.class_type, 'class'],
]);
const MAX_BASE_SIZE = 32;
const MAX_BIT_FIELD_SIZE = 64;

/** What the reading of a type needs from the rest of the debug data. */
export interface TypeContext {
  /** In C++, this has the namespaces and classes that the entry lies in. */
  fullName(entry: Entry): string | undefined;
  /** Finds the definition of a struct, a union or an enum in any unit. */
  definitionOf(name: string): Entry | undefined;
  /** Computes an attribute that is an expression, or that refers to a variable. */
  valueIn(frame: Frame, entry: Entry, attribute: number): number | undefined;
}

function byteSizeOf(entry: Entry): number | undefined {
  const size = entry.number(DW_AT.byte_size);
  return size !== undefined && size >= 0 && size < 2 ** 32 ? size : undefined;
}

export function baseTypeOf(entry: Entry): Type {
  const [name = '?', size = 0] = [entry.name, byteSizeOf(entry)];
  const encoding = ENCODINGS.get(entry.number(DW_AT.encoding));
  if (size === 0 && name === 'void') return VOID;
  if (!encoding || size === 0 || size > MAX_BASE_SIZE) return { kind: 'unknown', name, size };
  const type: BaseType = { kind: 'base', name, size, encoding };
  return isFromVbcc(entry) ? withFullName(type) : type;
}

/** For a pointer to a string that it has optimised away, gcc keeps the bytes without a type. */
function literalTypeOf(entry: Entry): Type {
  const value = entry.value(DW_AT.location);
  const reader = value?.kind === 'block' ? value.bytes.copy() : undefined;
  if (reader?.byte() !== DW_OP.implicit_value) return UNKNOWN;
  const element: Type = { kind: 'base', name: 'char', size: 1, encoding: 'signed char' };
  return { kind: 'array', element, count: reader.unsigned() };
}

/** Before DWARF 3, an offset is an expression that adds it. A virtual base class has no fixed one. */
function memberOffsetOf(member: Entry): number | undefined {
  const value = member.value(DW_AT.data_member_location);
  if (value?.kind !== 'block') return member.number(DW_AT.data_member_location) ?? 0;
  const reader = value.bytes.copy();
  const offset = reader.byte() === DW_OP.plus_uconst ? reader.unsigned() : undefined;
  return reader.remaining === 0 ? offset : undefined;
}

export class TypeReader {
  private readonly known = new Map<object, Map<number, Type>>();

  constructor(
    private readonly dwarf: DwarfSections,
    private readonly context: TypeContext,
  ) {}

  /** Returns the type that an entry describes. An entry always gives the same object. */
  typeAt(entry: Entry): Type {
    const { unit, offset } = entry;
    const types = this.known.get(unit) ?? new Map<number, Type>();
    const type = types.get(offset) ?? this.dwarf.query(() => this.read(entry)) ?? UNKNOWN;
    this.known.set(unit, types.set(offset, type));
    return type;
  }

  /** Returns a function that gives the type that an entry has, such as that of a variable. */
  typeOf(entry: Entry): () => Type {
    return this.later(UNKNOWN, () => {
      const owner = entry.ownerOf(DW_AT.type);
      const target = owner?.reference(DW_AT.type);
      if (!owner) return entry.tag === DW_TAG.dwarf_procedure ? literalTypeOf(entry) : VOID;
      return target ? this.typeAt(target) : UNKNOWN;
    });
  }

  private later<T>(ifDamaged: T, read: () => T): () => T {
    return lazy(() => this.dwarf.query(read) ?? ifDamaged);
  }

  private read(entry: Entry): Type {
    const { tag } = entry;
    const target = this.typeOf(entry);
    const [qualifier, structKind] = [QUALIFIERS.get(tag), STRUCT_KINDS.get(tag)];
    if (structKind) return this.struct(entry, structKind);
    if (qualifier) return withLazy({ kind: 'qualified', qualifier }, 'target', target);
    if (POINTERS.has(tag))
      return withLazy({ kind: 'pointer', reference: POINTERS.get(tag) }, 'target', target);
    switch (tag) {
      case DW_TAG.base_type:
        return baseTypeOf(entry);
      case DW_TAG.typedef:
        return withLazy(
          { kind: 'typedef', name: this.context.fullName(entry) ?? '?' },
          'target',
          target,
        );
      case DW_TAG.array_type:
        return this.array(entry, target);
      case DW_TAG.enumeration_type:
        return this.enumeration(entry);
      case DW_TAG.subroutine_type:
      case DW_TAG.subprogram:
        return this.signature(entry, target);
      case DW_TAG.ptr_to_member_type:
        return { kind: 'unknown', name: 'pointer to member', size: byteSizeOf(entry) };
      default:
        return { kind: 'unknown', name: entry.name, size: byteSizeOf(entry) };
    }
  }

  /** Another unit is searched for the definition only when the size or the members are needed. */
  private struct(entry: Entry, kind: StructType['kind']): StructType {
    const name = this.context.fullName(entry);
    const isDeclared = isDeclaration(entry);
    const size = isDeclared ? undefined : byteSizeOf(entry);
    const layout = this.later<Pick<StructType, 'size' | 'members'>>(
      { size: undefined, members: [] },
      () => {
        if (!isDeclared) return { size, members: this.membersOf(entry) };
        const definition = name === undefined ? undefined : this.context.definitionOf(name);
        const type = definition ? this.typeAt(definition) : UNKNOWN;
        return isStruct(type) ? type : { size: undefined, members: [] };
      },
    );
    const sized = withLazy({ kind, name }, 'size', () => (isDeclared ? layout().size : size));
    return withLazy(sized, 'members', () => layout().members);
  }

  private membersOf(struct: Entry): Member[] {
    const members: Member[] = [];
    unlessDamaged(() => {
      for (const child of struct.children()) {
        const isBaseClass = child.tag === DW_TAG.inheritance;
        // A static member of a class is only declared here.
        if (!isBaseClass && (child.tag !== DW_TAG.member || child.flag(DW_AT.declaration)))
          continue;
        const member = this.member(child, isBaseClass);
        if (member) members.push(member);
      }
    });
    return isFromVbcc(struct) ? unlessMisplaced(members, byteSizeOf(struct) ?? 0) : members;
  }

  private member(entry: Entry, isBaseClass: boolean): Member | undefined {
    const [start, size] = [memberOffsetOf(entry), entry.number(DW_AT.bit_size)];
    if (start === undefined) return undefined;
    // On a big-endian machine, both ways to give the first bit count from the top.
    const bit =
      start * 8 + (entry.number(DW_AT.data_bit_offset) ?? entry.number(DW_AT.bit_offset) ?? 0);
    if (bit < 0 || bit >= 2 ** 35) return undefined;
    if (size !== undefined && (size < 1 || size > MAX_BIT_FIELD_SIZE)) return undefined;
    const base = isBaseClass ? entry.reference(DW_AT.type) : undefined;
    const fields = {
      name: base ? this.context.fullName(base) : entry.name,
      offset: Math.floor(bit / 8),
      ...(size !== undefined && { bits: { offset: bit % 8, size } }),
      ...(isBaseClass && { isBaseClass }),
    };
    return withLazy(fields, 'type', this.typeOf(entry));
  }

  private array(entry: Entry, element: () => Type): Type {
    const dimensions = [...entry.children()].filter(({ tag }) => tag === DW_TAG.subrange_type);
    if (dimensions.length > MAX_TYPE_DEPTH) return UNKNOWN;
    const from = (index: number): Type => {
      const inner = index + 1 < dimensions.length ? lazy(() => from(index + 1)) : element;
      return withLazy({ kind: 'array', ...this.countOf(dimensions[index]) }, 'element', inner);
    };
    return from(0);
  }

  private countOf(dimension?: Entry): Pick<ArrayType, 'count' | 'countIn'> {
    const attribute = dimension?.value(DW_AT.count) ? DW_AT.count : DW_AT.upper_bound;
    const value = dimension?.value(attribute);
    if (!dimension || !value) return {};
    const extra = attribute === DW_AT.count ? 0 : 1 - (dimension.number(DW_AT.lower_bound) ?? 0);
    // An array of no elements may have the bound -1, stored as an unsigned long.
    const countFor = (bound: number): number | undefined => {
      const count = (bound + extra) | 0;
      return count >= 0 ? count : undefined;
    };
    if (value.kind === 'constant') return { count: countFor(value.value) };
    return {
      countIn: (frame) => {
        const bound = this.context.valueIn(frame, dimension, attribute);
        return bound === undefined ? undefined : countFor(bound);
      },
    };
  }

  private enumeration(declared: Entry): EnumType {
    const name = this.context.fullName(declared);
    const isIncomplete = declared.flag(DW_AT.declaration) && name !== undefined;
    const entry = (isIncomplete ? this.context.definitionOf(name) : undefined) ?? declared;
    const stored = [...entry.children()].flatMap((child): Enumerator[] => {
      const value = child.tag === DW_TAG.enumerator ? child.integer(DW_AT.const_value) : undefined;
      return value === undefined ? [] : [{ name: child.name ?? '?', value }];
    });
    // The base is read by itself, since in damaged data it could be this very type.
    const base = this.baseOfEnumeration(entry);
    const encoding = ENCODINGS.get(entry.number(DW_AT.encoding)) ?? base?.encoding;
    const isSigned = encoding?.startsWith('signed') ?? stored.some(({ value }) => value < 0n);
    const size = Math.min(byteSizeOf(entry) ?? base?.size ?? LONG_SIZE, MAX_BASE_SIZE) || LONG_SIZE;
    const enumerators = stored.map((each) => ({
      ...each,
      value: isSigned ? BigInt.asIntN(size * 8, each.value) : BigInt.asUintN(size * 8, each.value),
    }));
    return { kind: 'enum', name, size, isSigned, enumerators };
  }

  private baseOfEnumeration(entry: Entry): BaseType | undefined {
    let base = entry.reference(DW_AT.type);
    for (let depth = 0; base?.tag === DW_TAG.typedef && depth < MAX_TYPE_DEPTH; depth++)
      base = base.reference(DW_AT.type);
    const type = base && baseTypeOf(base);
    return type?.kind === 'base' ? type : undefined;
  }

  private signature(entry: Entry, result: () => Type): FunctionType {
    // The code of a function may lack the parameters that were optimised away.
    const declared = entry.reference(DW_AT.abstract_origin) ?? entry;
    const children = [...declared.children()];
    const types = children
      .filter((child) => child.tag === DW_TAG.formal_parameter && !child.flag(DW_AT.artificial))
      .map((child) => this.typeOf(child));
    const hasPrototype =
      types.length > 0 || entry.ownerOf(DW_AT.prototyped)?.flag(DW_AT.prototyped);
    const isOpen = children.some(({ tag }) => tag === DW_TAG.unspecified_parameters);
    const isVariadic = isOpen && types.length > 0;
    const parameters = lazy(() => (hasPrototype ? types.map((type) => type()) : undefined));
    return withLazy(
      withLazy({ kind: 'function', isVariadic }, 'result', result),
      'parameters',
      parameters,
    );
  }
}
