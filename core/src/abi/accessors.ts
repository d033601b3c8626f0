/**
 * The properties through which a struct's fields are read and written.
 *
 * Closures made from one piece of source share what the JavaScript engine learns about them, and
 * with hundreds of fields it learns nothing. So a field that is used often gets code of its own.
 * Nothing is compiled before that, which keeps start-up short and suits a page without `eval`.
 */
import type { Memory } from './memory';
import type { FieldType, ValueType } from './types';

const USES_BEFORE_COMPILING = 300;

interface View {
  readonly memory: Memory;
  readonly address: number;
}
type AnyField = FieldType<unknown> | ValueType<unknown>;

export function defineField(prototype: View, name: string, type: AnyField, offset: number): void {
  let uses = 0;
  const noteUse = (): void => {
    if (++uses === USES_BEFORE_COMPILING)
      Object.defineProperty(prototype, name, compileAccessor(name, type, offset));
  };
  function get(this: View): unknown {
    noteUse();
    return type.read(this.memory, this.address + offset);
  }
  function set(this: View, value: unknown): void {
    noteUse();
    (type as ValueType<unknown>).write(this.memory, this.address + offset, value);
  }
  const accessor = 'write' in type ? { get, set } : { get };
  Object.defineProperty(prototype, name, { ...accessor, configurable: true });
}

function compileAccessor(name: string, type: AnyField, offset: number): PropertyDescriptor {
  const at = `this.address + ${offset}`;
  const bits = type.size * 8;
  // A setter that is not replaced stays as it was.
  const accessor =
    'write' in type && bits <= 32
      ? `get() { return decode(this.memory, this.memory.read${bits}(${at})); },
         set(value) { this.memory.write${bits}(${at}, encode(value)); }`
      : `get() { return read(this.memory, ${at}); }`;
  // The name makes the source unique.
  const source = `'use strict'; const { decode, encode, read } = type; /* ${name} */ return { ${accessor} };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- all of it comes from declarations
  const factory = new Function('type', source) as (given: AnyField) => PropertyDescriptor;
  return factory(type);
}
