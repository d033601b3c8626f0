/** Follows a pointer or a BPTR to the value that it stands for. */
import { fromBptr } from '../../abi/types';
import { type Type, underlying } from '../../debuginfo/types';
import type { Inspected } from '../inspected';
import { structOfBlock } from '../memory/block-struct';
import { bcplPointer, typeOfLayout } from './os-types';
import { sizeOfType } from './parts';
import { readAddress } from './scalars';
import { type Value, valueAt } from './value';

export function pointee(type: Type, address: number): Value {
  // Address 4 can be read, but a member at offset 4 of a null pointer is not ExecBase.
  if (address === 0) return { type, place: { kind: 'memory', address, caveat: 'null' } };
  return valueAt(type, address);
}

/** Returns the address in a pointer or a BPTR, unless its bits mean nothing. */
export function addressIn(system: Inspected, value: Value): number | undefined {
  const isBcpl = bcplPointer(value.type) !== undefined;
  if (value.doubt || (!isBcpl && underlying(value.type).kind !== 'pointer')) return undefined;
  const number = readAddress(system, value);
  return number !== undefined && isBcpl ? fromBptr(number) : number;
}

export interface Followed {
  readonly value: Value;
  /** The pointer's own type does not say what is there, but the block's allocator does. */
  readonly needsCast: boolean;
}

/** Returns undefined if there is nothing to show behind a value. */
export function follow(system: Inspected, pointer: Value): Followed | undefined {
  const plain = underlying(pointer.type);
  const type = plain.kind === 'pointer' ? plain.target : bcplPointer(pointer.type)?.target;
  const isTyped = type && sizeOfType(type) !== undefined;
  if (isTyped && pointer.place.kind === 'implicit-pointer')
    return { value: { type, place: pointer.place.target() }, needsCast: false };
  const address = addressIn(system, pointer);
  if (!address) return undefined;
  if (isTyped) return { value: valueAt(type, address), needsCast: false };
  const block = system.checks.mungwall.live.get(address);
  const struct = block && structOfBlock(system.os, block);
  if (struct?.address !== address) return undefined;
  return { value: valueAt(typeOfLayout(struct.layout), address), needsCast: true };
}
