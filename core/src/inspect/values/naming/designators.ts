/** Spells the bytes at some distance from a pointer, or within a variable, as a C expression. */
import { POINTER_SIZE, isStruct, type Type, underlying } from '../../../debuginfo/types';
import { locate } from '../../../os/kernel/loaded-modules';
import type { Inspected } from '../../inspected';
import { completed } from '../os-types';
import { endsOpenly, namedMembersOf, type Part, partsAt, sizeOfType } from '../parts';

export interface Designator {
  readonly expression: string;
  readonly type: Type;
}

/** This is a pointer of the program's, with the address in it. */
export interface NamedPointer extends Designator {
  readonly address: number;
}

export function targetOf({ type }: Pick<Designator, 'type'>): Type | undefined {
  const plain = underlying(type);
  return plain.kind === 'pointer' && sizeOfType(plain.target) ? plain.target : undefined;
}

function innermost(type: Type, offset: number, size: number): Part {
  return partsAt(type, offset, size).at(-1) ?? { path: '', type, offset: 0 };
}

/** Names the smallest part of a variable that has all of a range. */
export function partOf({ expression, type }: Designator, offset: number, size: number): Designator {
  const part = innermost(type, offset, size);
  return { expression: expression + part.path, type: part.type };
}

/** An index that is too large for a member could as well be taken for a later struct's member. */
function hasArray(type: Type): boolean {
  return namedMembersOf(type).some((member) => underlying(member.type).kind === 'array');
}

/**
 * Names the smallest part of a pointer's target, or of the array that begins there, that has all of
 * a range. `room` is the size of the block, if that is known.
 */
export function partBehind(
  pointer: Designator,
  offset: number,
  size: number,
  room = 0,
): Designator | undefined {
  const target = targetOf(pointer);
  const stride = target && sizeOfType(target);
  if (!target || !stride) return undefined;
  const index = offset >= 0 && endsOpenly(target) ? 0 : Math.floor(offset / stride);
  const start = offset - index * stride;
  const isUnsure = index !== 0 && hasArray(target) && (room < 2 * stride || room % stride !== 0);
  if (isUnsure || (start + size > stride && !endsOpenly(target))) return undefined;
  const { path, type } = innermost(target, start, size);
  const operand = pointer.expression.startsWith('*')
    ? `(${pointer.expression})`
    : pointer.expression;
  const plain = underlying(pointer.type);
  if (plain.kind === 'pointer' && plain.reference)
    return index === 0 ? { expression: operand + path, type } : undefined;
  if (index === 0 && isStruct(completed(target)) && path)
    return { expression: `${operand}->${path.slice(1)}`, type };
  const isWhole = index === 0 && !path;
  return { expression: isWhole ? `*${operand}` : `${operand}[${index}]${path}`, type };
}

/** Names the global or static variable, or the part of one, that is a pointer at an address. */
export function globalPointerAt({ os }: Inspected, address: number): Designator | undefined {
  const location = locate(os.state.modules.value, address);
  const position = location && { segment: location.hunk, offset: location.offset };
  const found = position && location.debugInfo.variables.variableAt(position);
  if (!found) return undefined;
  const { name: expression, type } = found.variable;
  return ifPointer(partOf({ expression, type }, found.offset, POINTER_SIZE));
}

export function ifPointer(part: Designator | undefined): Designator | undefined {
  return part && underlying(part.type).kind === 'pointer' ? part : undefined;
}
