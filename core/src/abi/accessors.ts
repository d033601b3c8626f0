/** The properties through which a struct's fields are read and written. */
import { compileWith, USES_BEFORE_COMPILING } from './compile-with';
import type { Memory } from './memory';
import type { FieldType, ValueType } from './types';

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
  const isWritable = 'write' in type;
  Object.defineProperty(prototype, name, { get, set: isWritable ? set : undefined, configurable: true });
}

/** The bodies of a getter and a setter. The common kinds of field make no call that can be spared. */
function accessorSource(type: AnyField, at: string): { get: string; set?: string } {
  if (type.shape.kind === 'struct') return { get: `return new View(this.memory, ${at})` };
  if (!('write' in type)) return { get: `return type.read(this.memory, ${at})` };
  const bits = type.size * 8;
  const raw = `this.memory.read${bits}(${at})`;
  const write = (value: string): string => `this.memory.write${bits}(${at}, ${value})`;
  if (type.isSigned !== undefined) {
    const extend = type.isSigned ? ` << ${32 - bits} >> ${32 - bits}` : '';
    return { get: `return ${raw}${extend}`, set: write('value') };
  }
  if (type.shape.kind === 'pointer') {
    const get = `const raw = ${raw}; return raw ? new View(this.memory, raw) : type.decode(this.memory, 0)`;
    return { get, set: write('value ? value.address : 0') };
  }
  return { get: `return type.read(this.memory, ${at})`, set: `type.write(this.memory, ${at}, value)` };
}

function compileAccessor(name: string, type: AnyField, offset: number): PropertyDescriptor {
  const { get, set } = accessorSource(type, `this.address + ${offset}`);
  const { shape } = type;
  const target = shape.kind === 'pointer' ? shape.target() : shape.kind === 'struct' && shape.layout;
  const source = `{ get() { ${get}; }, ${set ? `set(value) { ${set}; }` : ''} }`;
  return compileWith({ type, View: target }, source, name) as PropertyDescriptor;
}
