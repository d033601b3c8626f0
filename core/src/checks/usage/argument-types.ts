/** Applies the rules that an argument's type states: not null, aligned, and the right resource. */
import { hex } from '../../abi/memory';
import { badArgument, type Breach, harmfulArgument } from '../../abi/rules/rule';
import { fromBptr } from '../../abi/types';
import type { Parameter } from '../../abi/vectors/vector';
import type { CheckContext } from '../check';
import { resourceKindOf } from '../resources/resource-leaks';

const WORD_ALIGNMENT = 2;

/** This is an argument that is a pointer. All have one shape, which keeps the loop over them fast. */
export interface PointerArgument {
  readonly name: string;
  readonly register: number;
  readonly isRequired: boolean;
  readonly isBptr: boolean;
  /** It points to a struct, which rules will read. */
  readonly isStruct: boolean;
  readonly alignment: number;
  /** This is the name of the kind of resource that it must be, if any. */
  readonly resource: string | null;
}

export function pointersAmong(parameters: readonly Parameter<unknown>[]): PointerArgument[] {
  return parameters
    .map(({ name, register, type }) => ({
      name,
      register,
      isRequired: type.isRequired ?? false,
      isBptr: type.shape.kind === 'bptr',
      isStruct: type.shape.kind === 'bptr' || type.shape.kind === 'pointer',
      alignment: type.alignment ?? (type.shape.kind === 'pointer' ? WORD_ALIGNMENT : 1),
      resource: type.resource?.name ?? null,
    }))
    .filter(({ isRequired, isStruct, alignment }) => isRequired || isStruct || alignment > 1);
}

export function addressIn({ os }: CheckContext, { register, isBptr }: PointerArgument): number {
  const value = os.cpu.registers.get(register) >>> 0;
  return isBptr ? fromBptr(value) : value;
}

/** Returns `wild` for a pointer to what is freed or is no memory, since other checks say more. */
export function judgePointer(
  context: CheckContext,
  argument: PointerArgument,
): Breach | 'wild' | null {
  const { name, alignment, resource } = argument;
  const address = addressIn(context, argument);
  if (!address)
    return argument.isRequired ? harmfulArgument(`was given a null pointer as ${name}`) : null;
  const isMisaligned = address % alignment !== 0;
  if (!argument.isStruct && !isMisaligned) return null;
  const { raw } = context.os.memory;
  if (raw.firstForbidden(raw.physical(address), 1, false) !== null) return 'wild';
  if (isMisaligned) {
    const fault = alignment === WORD_ALIGNMENT ? 'is odd' : 'is not longword-aligned';
    return badArgument(`was given ${hex(address)} as ${name}, which ${fault}`, address);
  }
  const block = resource === null ? undefined : context.mungwall.live.get(address);
  const actual = block && resourceKindOf(context.os, block)?.name;
  return actual && actual !== resource
    ? harmfulArgument(`was given a ${actual} where it needs a ${resource ?? ''}`, address)
    : null;
}
