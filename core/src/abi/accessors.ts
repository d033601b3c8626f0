/** The properties through which a struct's fields are read and written. */
import { compileWith, USES_BEFORE_COMPILING } from './compile-with';
import type { Memory } from './memory';
import type { FieldType, Layout, ValueType } from './types';

interface View {
  readonly memory: Memory;
  readonly address: number;
}
type AnyField = FieldType<unknown> | ValueType<unknown>;

/** They all get compiled at once, since each change to a prototype discards optimised code. */
export function defineFields(prototype: View, { structName, fields }: Layout): void {
  let uses = 0;
  const noteUse = (): void => {
    if (++uses === USES_BEFORE_COMPILING)
      Object.defineProperties(prototype, compileAccessors(structName, fields));
  };
  for (const { name, offset, type } of fields) {
    const accessor = {
      configurable: true,
      get(this: View): unknown {
        noteUse();
        return type.read(this.memory, this.address + offset);
      },
      set(this: View, value: unknown): void {
        noteUse();
        (type as ValueType<unknown>).write(this.memory, this.address + offset, value);
      },
    };
    Object.defineProperty(prototype, name, accessor);
  }
}

/**
 * The bodies of a getter and a setter. The common kinds of field make no call that can be spared.
 */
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
  return {
    get: `return type.read(this.memory, ${at})`,
    set: `type.write(this.memory, ${at}, value)`,
  };
}

function compileAccessors(structName: string, fields: Layout['fields']): PropertyDescriptorMap {
  const sources = fields.map(({ name, offset, type }) => {
    const { get, set } = accessorSource(type, `this.address + ${offset}`);
    const accessor = `{ get() { ${get}; }, ${set ? `set(value) { ${set}; }` : ''} }`;
    return `((type, View) => ({ ${name}: ${accessor} }))`;
  });
  type Factory = (type: AnyField, view: Layout | null) => PropertyDescriptorMap;
  const factories = compileWith({}, `[${sources.join()}]`, structName) as Factory[];
  const accessors = fields.map(({ type }, n) => factories[n]?.(type, viewOf(type)));
  return Object.assign({}, ...accessors) as PropertyDescriptorMap;
}

function viewOf({ shape }: AnyField): Layout | null {
  if (shape.kind === 'pointer') return shape.target();
  return shape.kind === 'struct' ? shape.layout : null;
}
