/**
 * The types of a program, whatever the format of its debug data. They form a graph with cycles, so a
 * reader decodes a `target`, an `element` or the `members` only when that property is first read.
 */
import type { Frame } from './frame';

export type Type =
  | VoidType
  | BaseType
  | PointerType
  | ArrayType
  | StructType
  | EnumType
  | FunctionType
  | TypedefType
  | QualifiedType
  | UnknownType;

/** This is what remains of a type without its typedefs and qualifiers. */
export type UnderlyingType = Exclude<Type, TypedefType | QualifiedType>;

export interface VoidType {
  readonly kind: 'void';
}

export type Encoding =
  | 'signed'
  | 'unsigned'
  | 'signed char'
  | 'unsigned char'
  | 'boolean'
  /** The size tells the format: 4 and 8 bytes are IEEE's, and 12 bytes are the FPU's extended one. */
  | 'float'
  /** The real part comes first, and each part is a float of half the size. */
  | 'complex';

export interface BaseType {
  readonly kind: 'base';
  readonly name: string;
  readonly size: number;
  readonly encoding: Encoding;
}

export interface PointerType {
  readonly kind: 'pointer';
  readonly target: Type;
  /** A C++ reference is stored as a pointer. This is how its declaration is written. */
  readonly reference?: '&' | '&&';
}

/** An array of several dimensions is an array of arrays. */
export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
  /** This is missing for `int a[]`, and for a variable-length array until it is resolved. */
  readonly count?: number;
  /** Only a variable-length array has this. `resolveVariable` turns it into a count. */
  readonly countIn?: (frame: Frame) => number | undefined;
}

export interface Member {
  /** An anonymous struct or union has no name. A base class has that of its type. */
  readonly name?: string;
  readonly type: Type;
  /** This counts bytes from the start of the struct. */
  readonly offset: number;
  /** A bit field starts `offset` bits after the top bit of the member's first byte. That is 0 to 7. */
  readonly bits?: { readonly offset: number; readonly size: number };
  readonly isBaseClass?: true;
}

export interface StructType {
  readonly kind: 'struct' | 'union' | 'class';
  readonly name?: string;
  /** This is undefined if no unit of the program defines the type. */
  readonly size: number | undefined;
  readonly members: readonly Member[];
}

export interface Enumerator {
  readonly name: string;
  readonly value: bigint;
}

export interface EnumType {
  readonly kind: 'enum';
  readonly name?: string;
  readonly size: number;
  readonly isSigned: boolean;
  readonly enumerators: readonly Enumerator[];
}

export interface FunctionType {
  readonly kind: 'function';
  readonly result: Type;
  /** This is undefined if the function has no prototype, or the debug data leaves it out. */
  readonly parameters: readonly Type[] | undefined;
  readonly isVariadic: boolean;
}

export interface TypedefType {
  readonly kind: 'typedef';
  readonly name: string;
  readonly target: Type;
}

export interface QualifiedType {
  readonly kind: 'qualified';
  readonly qualifier: 'const' | 'volatile' | 'restrict' | '_Atomic';
  readonly target: Type;
}

/** The debug data is damaged here, or describes something that has no place in this model. */
export interface UnknownType {
  readonly kind: 'unknown';
  readonly name?: string;
  readonly size?: number;
}

export const VOID: VoidType = { kind: 'void' };
export const UNKNOWN: UnknownType = { kind: 'unknown' };
export const POINTER_SIZE = 4;

/** No real type is derived in more steps than this, but damaged data can form a cycle. */
export const MAX_TYPE_DEPTH = 64;

export function underlying(type: Type): UnderlyingType {
  for (let depth = 0; depth < MAX_TYPE_DEPTH; depth++) {
    if (type.kind !== 'typedef' && type.kind !== 'qualified') return type;
    type = type.target;
  }
  return UNKNOWN;
}

export function isStruct(type: Type): type is StructType {
  return type.kind === 'struct' || type.kind === 'union' || type.kind === 'class';
}

/** Returns undefined for void, a function, and a type that is incomplete. */
export function sizeOf(type: Type): number | undefined {
  let count = 1;
  for (let depth = 0; depth < MAX_TYPE_DEPTH; depth++) {
    const plain = underlying(type);
    if (plain.kind === 'void' || plain.kind === 'function') return undefined;
    if (plain.kind === 'pointer') return count * POINTER_SIZE;
    if (plain.kind !== 'array') return plain.size === undefined ? undefined : count * plain.size;
    if (plain.count === undefined) return undefined;
    count *= plain.count;
    type = plain.element;
  }
  return undefined;
}
