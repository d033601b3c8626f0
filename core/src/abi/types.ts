/** The C types of struct fields, arguments and results. */
import { type Memory, readString } from './memory';

/** The type of a struct field. The inspector uses its name and shape to show a value. */
export interface FieldType<T> {
  readonly name: string;
  readonly size: number;
  readonly shape: Shape;
  read(memory: Memory, address: number): T;
}

/** A type that also fits in a register. */
export interface ValueType<T> extends FieldType<T> {
  /** Only plain integer types set this. */
  readonly isSigned?: boolean;
  /** An argument of this type must not be null. */
  readonly isRequired?: boolean;
  /** An argument of this type must be a multiple of this. */
  readonly alignment?: number;
  /** An argument of this type must not be a resource of another kind. */
  readonly resource?: { readonly name: string };
  decode(memory: Memory, raw: number): T;
  encode(value: T): number;
  write(memory: Memory, address: number, value: T): void;
}

/** The name, size and fields that every struct class carries. */
export interface Layout {
  readonly structName: string;
  readonly size: number;
  readonly fields: readonly { name: string; offset: number; type: FieldType<unknown> }[];
}

export type Names = Readonly<Record<string, number>>;

export type Shape =
  | { readonly kind: 'number' | 'hex' | 'string' | 'bstring' }
  | { readonly kind: 'array'; readonly element: FieldType<unknown>; readonly length: number }
  | { readonly kind: 'enum' | 'flags'; readonly names: Names }
  | { readonly kind: 'pointer' | 'bptr'; readonly target: () => Layout }
  | { readonly kind: 'struct'; readonly layout: Layout };

export function valueType<T>(
  name: string,
  size: 1 | 2 | 4,
  shape: Shape,
  decode: (memory: Memory, raw: number) => T,
  encode: (value: T) => number,
): ValueType<T> {
  return {
    name,
    size,
    shape,
    decode,
    encode,
    read(memory, address) {
      if (size === 4) return decode(memory, memory.read32(address));
      return decode(memory, size === 2 ? memory.read16(address) : memory.read8(address));
    },
    write(memory, address, value) {
      if (size === 4) memory.write32(address, encode(value));
      else if (size === 2) memory.write16(address, encode(value));
      else memory.write8(address, encode(value));
    },
  };
}

function integer(name: string, size: 1 | 2 | 4, isSigned: boolean): ValueType<number> {
  const unused = 32 - size * 8;
  const decode = (_: Memory, raw: number): number =>
    isSigned ? (raw << unused) >> unused : (raw << unused) >>> unused;
  return { ...valueType(name, size, { kind: 'number' }, decode, (value) => value), isSigned };
}

export const BYTE = integer('BYTE', 1, true);
export const UBYTE = integer('UBYTE', 1, false);
export const WORD = integer('WORD', 2, true);
export const UWORD = integer('UWORD', 2, false);
export const LONG = integer('LONG', 4, true);
export const ULONG = integer('ULONG', 4, false);

/** A ULONG that reads best in hexadecimal, such as a signal mask. */
export const MASK: ValueType<number> = { ...ULONG, shape: { kind: 'hex' } };
export const WORD_MASK: ValueType<number> = { ...UWORD, shape: { kind: 'hex' } };
export const APTR: ValueType<number> = { ...MASK, name: 'APTR' };
/** A BCPL pointer as it is stored: an address divided by four. */
export const BPTR: ValueType<number> = { ...MASK, name: 'BPTR' };
export const BSTR: ValueType<number> = { ...ULONG, name: 'BSTR', shape: { kind: 'bstring' } };
/** The address of a C string. */
export const STRPTR: ValueType<number> = { ...ULONG, name: 'STRPTR', shape: { kind: 'string' } };

export function fromBptr(bptr: number): number {
  return (bptr << 2) >>> 0;
}

export function toBptr(address: number): number {
  return address >>> 2;
}

function argumentOnly(): never {
  throw new Error('A string can be an argument, but it has no address to return');
}

/** An argument of this type reaches the function as a JavaScript string. */
export const STRING: ValueType<string> = {
  ...valueType('STRPTR', 4, STRPTR.shape, readString, argumentOnly),
  isRequired: true,
};
export const STRING_OR_NULL = valueType<string | null>(
  'STRPTR',
  4,
  STRPTR.shape,
  (memory, raw) => (raw ? readString(memory, raw) : null),
  argumentOnly,
);

function booleanType(name: string, whenTrue: number): ValueType<boolean> {
  const decode = (_: Memory, raw: number): boolean => raw !== 0;
  return valueType(name, 4, { kind: 'number' }, decode, (value) => (value ? whenTrue : 0));
}

export const BOOL = booleanType('BOOL', 1);
/** This is an argument that is a C BOOL, of which only the low word counts. */
export const WORD_BOOL = valueType('BOOL', 2, BOOL.shape, (_, raw) => (raw & 0xffff) !== 0, Number);
/** dos.library uses -1 for true. */
export const DOSBOOL = booleanType('BOOL', -1);

export function enumOf(base: ValueType<number>, names: Names): ValueType<number> {
  return { ...base, shape: { kind: 'enum', names } };
}

export function flagsOf(base: ValueType<number>, names: Names): ValueType<number> {
  return { ...base, shape: { kind: 'flags', names } };
}

export interface GuestArray<T> {
  readonly address: number;
  readonly length: number;
  at(index: number): T;
}

export function array<T>(element: FieldType<T>, length: number): FieldType<GuestArray<T>> {
  return {
    name: `${element.name}[${length}]`,
    size: element.size * length,
    shape: { kind: 'array', element, length },
    read: (memory, address) => ({
      address,
      length,
      at: (index) => element.read(memory, address + index * element.size),
    }),
  };
}
