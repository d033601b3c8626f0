/** Gives the OS's own structs as C types, for programs whose debug data lacks them. */
import { DECLARED_STRUCTS } from '../../abi/struct';
import type { FieldType, Layout, Names } from '../../abi/types';
import { spelt } from '../../abi/vectors/spelling';
import {
  isStruct,
  MAX_TYPE_DEPTH,
  type Member,
  type StructType,
  type Type,
  underlying,
  type UnderlyingType,
} from '../../debuginfo/types';
import { FIELD_TARGETS } from '../pointers';
import {
  COMMON_TYPEDEFS,
  LONG,
  pointerTo,
  typedef,
  UNSIGNED_CHAR,
  UNSIGNED_LONG,
  UNSIGNED_SHORT,
} from './c-types';

const UNSIGNED_BY_SIZE = new Map(
  [UNSIGNED_CHAR, UNSIGNED_SHORT, UNSIGNED_LONG].map((each) => [each.size, each]),
);
const structs = new WeakMap<Layout, StructType>();
/** C has only one type for all BPTRs. Here each that is known to lead to a struct has its own. */
const bptrTargets = new WeakMap<Type, Layout>();

export function typeOfLayout(layout: Layout): StructType {
  const known = structs.get(layout);
  if (known) return known;
  let members: readonly Member[] | undefined;
  const type: StructType = {
    kind: 'struct',
    name: layout.structName,
    size: layout.size,
    get members() {
      return (members ??= layout.fields.map(({ name, offset, type: field }) => ({
        name,
        offset,
        type: typeOfField(field, name),
      })));
    },
  };
  structs.set(layout, type);
  return type;
}

export function osStruct(name: string): StructType | undefined {
  const layout = DECLARED_STRUCTS.get(name);
  return layout && typeOfLayout(layout);
}

function enumOf(field: FieldType<unknown>, names: Names): Type {
  const enumerators = [...spelt(names)].map(([value, name]) => ({ name, value: BigInt(value) }));
  const isSigned = !field.name.startsWith('U');
  return typedef(field.name, { kind: 'enum', size: field.size, isSigned, enumerators });
}

/** Returns the type of a struct's field or of a function's parameter. */
export function typeOfField(field: FieldType<unknown>, name: string): Type {
  const { shape, size } = field;
  if (shape.kind === 'struct') return typeOfLayout(shape.layout);
  if (shape.kind === 'array')
    return { kind: 'array', element: typeOfField(shape.element, name), count: shape.length };
  if (shape.kind === 'enum' || shape.kind === 'flags') return enumOf(field, shape.names);
  const target = 'target' in shape ? shape.target() : FIELD_TARGETS.get(name);
  if (target && field.name === 'APTR') return pointerTo(typeOfLayout(target));
  if (target && field.name === 'BPTR') {
    const type = typedef('BPTR', LONG);
    bptrTargets.set(type, target);
    return type;
  }
  const common = COMMON_TYPEDEFS.get(field.name);
  const isAsInC = common && field.name !== 'BOOL';
  return isAsInC
    ? common
    : typedef(field.name, UNSIGNED_BY_SIZE.get(size) ?? { kind: 'unknown', size });
}

/** Returns the underlying type, with the OS's definition of a struct that the program only names. */
export function completed(type: Type): UnderlyingType {
  const plain = underlying(type);
  const isIncomplete = plain.kind === 'struct' && plain.size === undefined;
  return (isIncomplete ? osStruct(plain.name ?? '') : undefined) ?? plain;
}

export interface BcplPointer {
  readonly kind: 'BPTR' | 'BSTR';
  readonly target?: Type;
}

/** Recognises a BCPL pointer by the name of its typedef. */
export function bcplPointer(type: Type): BcplPointer | undefined {
  if (underlying(type).kind !== 'base') return undefined;
  for (let depth = 0; depth < MAX_TYPE_DEPTH; depth++) {
    if (type.kind !== 'typedef' && type.kind !== 'qualified') break;
    if (type.kind === 'typedef' && (type.name === 'BPTR' || type.name === 'BSTR')) {
      const layout = bptrTargets.get(type);
      return { kind: type.name, target: layout && typeOfLayout(layout) };
    }
    type = type.target;
  }
  return undefined;
}

/** A BPTR in the program's copy of an OS struct gets the target that the OS's declaration has. */
export function withBptrTarget(owner: Type, member: Member): Member {
  if (!isStruct(owner) || bcplPointer(member.type)?.kind !== 'BPTR') return member;
  const twin = osStruct(owner.name ?? '')?.members.find(({ name }) => name === member.name);
  return twin?.offset === member.offset && bptrTargets.has(twin.type) ? twin : member;
}
