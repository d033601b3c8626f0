/** Finds the members and elements of a value. Nothing here reads memory. */
import { type ArrayType, isStruct, type Member, sizeOf, type Type } from '../../debuginfo/types';
import { completed, withBptrTarget } from './os-types';
import { slice, type Value } from './value';

/** Damaged debug data can make a struct contain itself. */
const MAX_NESTING = 16;
const MAX_MEMBERS = 10_000;

export function sizeOfType(type: Type): number | undefined {
  return sizeOf(completed(type));
}

/** A bit field takes the bytes that have any of its bits. */
export function sizeOfValue({ type, bits }: Pick<Value, 'type' | 'bits'>): number | undefined {
  return bits ? Math.ceil((bits.offset + bits.size) / 8) : sizeOfType(type);
}

function flattened(type: Type, isOpened: (member: Member) => boolean): Member[] {
  const found: Member[] = [];
  let budget = MAX_MEMBERS;
  const add = (each: Type, start: number, depth: number): void => {
    const owner = completed(each);
    if (!isStruct(owner) || depth > MAX_NESTING) return;
    for (const member of owner.members) {
      if (budget-- <= 0) return;
      const offset = start + member.offset;
      if (isOpened(member)) add(member.type, offset, depth + 1);
      else found.push({ ...withBptrTarget(owner, member), offset });
    }
  };
  add(type, 0, 0);
  return found;
}

/** Lists a struct's members, with those of an anonymous struct or union in its place. */
export function membersOf(type: Type): Member[] {
  return flattened(type, ({ name }) => !name);
}

/** Lists the members that `.` can name, which include the inherited ones. */
export function namedMembersOf(type: Type): Member[] {
  return flattened(type, ({ name, isBaseClass }) => !name || !!isBaseClass);
}

export function findMember(type: Type, name: string): Member | undefined {
  // Base classes come first, and a class's own member hides theirs.
  return namedMembersOf(type).findLast((member) => member.name === name);
}

export function memberValue({ place, doubt }: Value, member: Member): Value {
  const { type, offset, bits } = member;
  return { type, bits, doubt, place: slice(place, offset, sizeOfValue(member) ?? 0) };
}

export function elementValue({ place, doubt }: Value, array: ArrayType, index: number): Value {
  const size = sizeOfType(array.element) ?? 0;
  return { type: array.element, doubt, place: slice(place, index * size, size) };
}

export interface Part {
  /** This goes after the name of the whole, as `.items[2].flags` does. */
  readonly path: string;
  readonly type: Type;
  /** This counts from the start of the whole. */
  readonly offset: number;
}

/** A struct may end in an array of no or one element, which takes the rest of its block. */
function isOpenEnded(type: Type): boolean {
  const plain = completed(type);
  return plain.kind === 'array' && (plain.count ?? 0) <= 1;
}

/**
 * Lists the ever smaller parts of a type that hold all of a range, beginning with the whole. The
 * list ends where several members share the bytes, as in a union or among bit fields.
 */
export function partsAt(type: Type, offset: number, size: number): Part[] {
  const parts: Part[] = [];
  let part: Part | undefined = { path: '', type, offset: 0 };
  for (; part && parts.length < MAX_NESTING; part = partWithin(part, offset, size))
    parts.push(part);
  return parts;
}

function partWithin(whole: Part, offset: number, size: number): Part | undefined {
  const plain = completed(whole.type);
  const start = offset - whole.offset;
  if (plain.kind === 'array') {
    const stride = sizeOfType(plain.element);
    if (!stride || (start % stride) + size > stride) return undefined;
    const index = Math.floor(start / stride);
    const path = `${whole.path}[${index}]`;
    return { path, type: plain.element, offset: whole.offset + index * stride };
  }
  const members = namedMembersOf(plain);
  const endOf = (member: Member): number =>
    member === members.at(-1) && isOpenEnded(member.type)
      ? Infinity
      : member.offset + (sizeOfValue(member) ?? 0);
  const [member, other] = members.filter(
    (each) => each.offset < start + size && endOf(each) > start,
  );
  if (!member || other || member.offset > start || endOf(member) < start + size) return undefined;
  const path = `${whole.path}.${member.name ?? ''}`;
  return { path, type: member.type, offset: whole.offset + member.offset };
}

/** Says whether a struct's last member takes whatever follows the struct. */
export function endsOpenly(type: Type): boolean {
  const last = namedMembersOf(type).at(-1);
  return !!last && isOpenEnded(last.type);
}
