/** Declares a C struct once, as a class whose properties read and write guest memory. */
import { defineFields } from './accessors';
import type { Memory } from './memory';
import { type FieldType, fromBptr, type Layout, toBptr, type ValueType, valueType } from './types';

/** A view of a struct at an address. It holds no data of its own. */
export class Struct {
  readonly memory: Memory;
  readonly address: number;

  constructor(memory: Memory, address: number) {
    this.memory = memory;
    this.address = address;
  }

  /** Views the same address as another struct, such as the Task that starts with a Node. */
  as<T extends Struct>(type: StructType<T>): T {
    return new type(this.memory, this.address);
  }

  is(other: Struct | null): boolean {
    return this.address === other?.address;
  }
}

export interface StructType<T extends Struct> extends Layout {
  new (memory: Memory, address: number): T;
}

type Fields = Record<string, FieldType<unknown>>;
type Scalars<F> = {
  [Name in keyof F]: F[Name] extends { encode: unknown } ? Name : never;
}[keyof F];
type Values<F extends Fields> = { [Name in keyof F]: ReturnType<F[Name]['read']> };
/** An embedded struct or array is changed through its own fields. */
type Properties<F extends Fields> = Pick<Values<F>, Scalars<F>> &
  Readonly<Omit<Values<F>, Scalars<F>>>;

export interface DeclaredStruct<F extends Fields> extends StructType<Struct & Properties<F>> {
  readonly offsets: Readonly<Record<keyof F, number>>;
}

const declaredStructs = new Map<string, Layout>();
/** The debugger finds every declared struct here by its name in C. */
export const DECLARED_STRUCTS: ReadonlyMap<string, Layout> = declaredStructs;

/** Fields follow each other as on the 68k, where anything wider than a byte is word-aligned. */
export function struct<F extends Fields>(structName: string, declared: F): DeclaredStruct<F> {
  class View extends Struct {}
  let size = 0;
  const fields = Object.entries(declared).map(([name, type]) => {
    const offset = type.size > 1 ? size + (size % 2) : size;
    size = offset + type.size;
    return { name, offset, type };
  });
  const offsets = Object.fromEntries(fields.map(({ name, offset }) => [name, offset]));
  const layout = { structName, size: size + (size % 2), fields, offsets };
  defineFields(View.prototype, layout);
  if (!declaredStructs.has(structName)) declaredStructs.set(structName, layout);
  return Object.assign(View, layout) as unknown as DeclaredStruct<F>;
}

export function embedded<T extends Struct>(type: StructType<T>): FieldType<T> {
  return {
    name: `struct ${type.structName}`,
    size: type.size,
    shape: { kind: 'struct', layout: type },
    read: (memory, address) => new type(memory, address),
  };
}

/** Declares a pointer that may be null. The target is named lazily, so structs can form cycles. */
export function pointer<T extends Struct>(target: () => StructType<T>): ValueType<T | null> {
  return valueType<T | null>(
    'APTR',
    4,
    { kind: 'pointer', target },
    (memory, raw) => (raw ? new (target())(memory, raw >>> 0) : null),
    (value) => value?.address ?? 0,
  );
}

/** Declares a pointer that must not be null. If it is null, using it accesses low memory. */
export function ref<T extends Struct>(target: () => StructType<T>): ValueType<T> {
  const type = valueType<T>(
    'APTR',
    4,
    { kind: 'pointer', target },
    (memory, raw) => new (target())(memory, raw >>> 0),
    (value) => value.address,
  );
  return { ...type, isRequired: true };
}

export function bptr<T extends Struct>(target: () => StructType<T>): ValueType<T | null> {
  return valueType<T | null>(
    'BPTR',
    4,
    { kind: 'bptr', target },
    (memory, raw) => (raw ? new (target())(memory, fromBptr(raw)) : null),
    (value) => toBptr(value?.address ?? 0),
  );
}

/**
 * Declares a pointer that closes a cycle of structs, whose type TypeScript cannot infer. Annotate
 * the function as returning `Layout`, and give the field its type with `declare` in the class.
 */
export function link(target: () => Layout): ValueType<Struct | null> {
  return pointer(target as () => StructType<Struct>);
}
