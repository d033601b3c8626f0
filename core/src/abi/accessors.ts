/** The properties through which a struct's fields are read and written. */
import { compileWith, USES_BEFORE_COMPILING } from './compile-with';
import type { Memory } from './memory';
import type { FieldType, Layout, ValueType } from './types';

interface View {
  readonly memory: Memory;
  readonly address: number;
}
/** A Writable field can be assigned, even if it is too wide for a register. */
type Writable = FieldType<unknown> & Pick<ValueType<unknown>, 'write'>;
type AnyField = FieldType<unknown> | Writable | ValueType<unknown>;

/**
 * Defines a struct's accessors. Once they have been used often enough, all are replaced by compiled
 * ones at once, because each change to a prototype discards optimised code.
 */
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
        (type as Writable).write(this.memory, this.address + offset, value);
      },
    };
    Object.defineProperty(prototype, name, accessor);
  }
}

/** Returns the source of a getter and a setter. Common field types access memory directly. */
function accessorSource(type: AnyField, at: string): { get: string; set?: string } {
  if (type.shape.kind === 'struct') return { get: `return new View(this.memory, ${at})` };
  const get = `return type.read(this.memory, ${at})`;
  if (!('write' in type)) return { get };
  if (!('decode' in type)) return { get, set: `type.write(this.memory, ${at}, value)` };
  const bits = type.size * 8;
  const raw = `this.memory.read${bits}(${at})`;
  const write = (value: string): string => `this.memory.write${bits}(${at}, ${value})`;
  if (type.isSigned !== undefined) {
    const extend = type.isSigned ? ` << ${32 - bits} >> ${32 - bits}` : '';
    return { get: `return ${raw}${extend}`, set: write('value') };
  }
  return {
    get: `const { memory } = this, raw = ${raw}; return ${decodingSource(type)}`,
    set: write(type.shape.kind === 'pointer' ? 'value ? value.address : 0' : 'type.encode(value)'),
  };
}

/**
 * Returns the source of an expression that equals `type.decode(memory, raw)`. It constructs a view
 * inline, since V8 is very slow at a `new` that sees many classes. `type` and `View`, each with the
 * suffix, must be in scope.
 */
export function decodingSource({ shape }: ValueType<unknown>, suffix = ''): string {
  const decode = `type${suffix}.decode(memory, raw)`;
  if (!('target' in shape)) return decode;
  const address = shape.kind === 'bptr' ? 'raw << 2 >>> 0' : 'raw';
  return `raw ? new View${suffix}(memory, ${address}) : ${decode}`;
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

/** Returns the struct that a field embeds or points to. */
export function viewOf({ shape }: AnyField): Layout | null {
  if ('target' in shape) return shape.target();
  return shape.kind === 'struct' ? shape.layout : null;
}
