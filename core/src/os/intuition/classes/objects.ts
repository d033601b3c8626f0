/** Makes objects and disposes of them. */
import { MinNode, type MinList } from '../../../abi/exec/lists';
import { headerOfObject, type IClass, ObjectHeader } from '../../../abi/intuition/classes';
import { OM } from '../../../abi/intuition/classusr';
import { followUp } from '../../kernel/calls/activation';
import { type Outcome, Suspension, toRegister } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import { type AnyObject, coerceMethod, doMethod, isAllocated, tagList, type Tags } from './methods';
import { iclassOf, type RomClass } from './rom-class';
import { freeObject } from './rootclass';

const handOver = followUp('HandOverObject', (os, object: number, allocator: string) => {
  const { address } = headerOfObject(os.memory, object);
  if (object) os.events.emit('blockHandedOver', { address, allocator });
  return object;
});

/** Makes an object for a program. It belongs to the caller, and not to the dispatchers between. */
export function newObjectOf(os: Os, cl: IClass, tags: number): Outcome<number> {
  const outcome = coerceMethod(os, cl, cl, [OM.NEW, tags, null]);
  return outcome instanceof Suspension ? handOver(os, outcome, 'NewObjectA') : outcome;
}

/** Makes an object for the system's own use, which is never a program's leak. It may be zero. */
export function newObject(os: Os, declared: RomClass, tags: Tags = []): Outcome<number> {
  const cl = iclassOf(os, declared);
  return handOver(os, coerceMethod(os, cl, cl, [OM.NEW, tagList(tags), null]), 'system');
}

export function DisposeObject(os: Os, object: AnyObject | null): Outcome<number> {
  const address = toRegister(object);
  if (!address) return 0;
  if (isAllocated(os, headerOfObject(os.memory, address)))
    return doMethod(os, address, [OM.DISPOSE]);
  // Its class is unknown by now, and freeing it again is what names the fault best.
  freeObject(os, address);
  return 0;
}

export function NextObject(os: Os, cursor: number): number {
  const node = os.memory.read32(cursor);
  const next = node && new MinNode(os.memory, node).mln_Succ;
  if (!next) return 0;
  os.memory.write32(cursor, next);
  return node + ObjectHeader.size;
}

/** Returns the objects that OM_ADDTAIL has put into a list. */
export function objectsIn(list: MinList): number[] {
  return [...list.members(ObjectHeader)].map(({ address }) => address + ObjectHeader.size);
}
