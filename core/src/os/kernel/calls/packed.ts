/** Turns the variables of a waiting call into plain data and back. */
import type { Memory } from '../../../abi/memory';
import { Struct, type StructType } from '../../../abi/struct';

/** This stands for a view of a struct, or for an error. `packedAs` is an index into CLASSES. */
interface Packed {
  readonly packedAs: number;
  readonly fields: object;
}

/** This list only grows, and says nothing of any machine. */
const CLASSES: object[] = [];
/** These arrays and records need no packing. Remembering that keeps a long list cheap. */
const plain = new WeakSet();

function classNumber({ constructor }: object): number {
  const known = CLASSES.indexOf(constructor);
  return known < 0 ? CLASSES.push(constructor) - 1 : known;
}

/** Returns the same array or record if none of its members changes. */
function mapMembers(value: object, change: (member: unknown) => unknown): object {
  const isArray = Array.isArray(value);
  if (plain.has(value) || !(isArray || value.constructor === Object)) return value;
  const members: unknown[] = isArray ? value : Object.values(value);
  const changed = members.map(change);
  if (changed.every((member, index) => member === members[index])) return value;
  if (isArray) return changed;
  return Object.fromEntries(Object.keys(value).map((key, index) => [key, changed[index]]));
}

export function pack(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Struct)
    return { packedAs: classNumber(value), fields: { address: value.address } };
  if (value instanceof Error)
    return {
      packedAs: classNumber(value),
      fields: { ...Object.fromEntries(Object.entries(value)), message: value.message },
    };
  const packed = mapMembers(value, pack);
  if (packed === value) plain.add(value);
  return packed;
}

export function unpack(memory: Memory, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (!('packedAs' in value)) return mapMembers(value, (member) => unpack(memory, member));
  const { packedAs, fields } = value as Packed;
  const type = CLASSES[packedAs] as StructType<Struct> & { prototype: object };
  return type.prototype instanceof Error
    ? Object.assign(Object.create(type.prototype) as object, fields)
    : new type(memory, (fields as Struct).address);
}
