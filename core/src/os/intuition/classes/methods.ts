/** Sends methods to objects, whether their dispatchers are 68k code or our own. */
import { DISPATCHER } from '../../../abi/callbacks';
import { classOf, headerOfObject, type IClass } from '../../../abi/intuition/classes';
import { Msg, OM } from '../../../abi/intuition/classusr';
import type { Struct } from '../../../abi/struct';
import { ULONG } from '../../../abi/types';
import { TAG } from '../../../abi/utility';
import { followUp } from '../../kernel/calls/activation';
import { callGuest, type Outcome, toRegister } from '../../kernel/calls/continuation';
import type { Os } from '../../kernel/os';
import type { HostRoutine } from '../../kernel/rom/routine';
import { borrow, borrowLongs, giveBack, type Long } from '../render/scratch';

export type Method = (os: Os, cl: IClass, object: number, message: Msg) => Outcome<number>;
/** An object is known by its address, or by a view of the Gadget or Image that it begins with. */
export type AnyObject = number | Struct;
export type Tags = Iterable<readonly [tag: number, data: Long]>;

/** This is filled as classes are declared, and says nothing of any machine. */
export const HOST_DISPATCHERS = new Map<HostRoutine | undefined, Method>();

/** Deeper calls go through the guest's stack, where an endless recursion is found and reported. */
const MAX_HOST_DEPTH = 64;
let hostDepth = 0;

/** Calls a class's dispatcher, as CoerceMethodA does. A program may have replaced one of ours. */
export function coerceMethodA(os: Os, cl: IClass, object: number, message: Msg): Outcome<number> {
  const entry = cl.cl_Dispatcher.h_Entry;
  const dispatch = HOST_DISPATCHERS.get(os.rom.trapAt(entry));
  if (!dispatch || hostDepth >= MAX_HOST_DEPTH)
    return callGuest(entry, { a0: cl, a2: object, a1: message }, { callback: DISPATCHER });
  hostDepth++;
  try {
    return dispatch(os, cl, object, message);
  } finally {
    hostDepth--;
  }
}

export const doSuperMethodA: Method = (os, cl, object, message) => {
  const superclass = cl.cl_Super;
  return superclass ? coerceMethodA(os, superclass, object, message) : 0;
};

export function isAllocated(os: Os, { address }: Struct): boolean {
  return os.memory.raw.firstForbidden(os.memory.raw.physical(address), 1, false) === null;
}

/**
 * Returns an object's true class. If there is none, as after its disposal, the access that finds
 * this out is the fault, and no wild jump follows from it.
 */
function liveClassOf(os: Os, object: number): IClass | null {
  const cl = classOf(os.memory, object);
  if (!isAllocated(os, headerOfObject(os.memory, object))) return null;
  return cl.cl_Dispatcher.h_Entry && isAllocated(os, cl) ? cl : null;
}

export function doMethodA(os: Os, object: AnyObject, message: Msg): Outcome<number> {
  const address = toRegister(object);
  const cl = address ? liveClassOf(os, address) : null;
  return cl ? coerceMethodA(os, cl, address, message) : 0;
}

/** Gives back what was borrowed once a call is complete, and passes its result on. */
export const thenGiveBack = followUp('GiveBack', (os, result: number, borrowed: number) => {
  giveBack(os, borrowed);
  return result;
});

/** Sends a message that is given as its longs, such as `[OM.SET, tagList(…), null]`. */
export function doMethod(os: Os, object: AnyObject, longs: readonly Long[]): Outcome<number> {
  const message = new Msg(os.memory, borrowLongs(os, longs));
  return thenGiveBack(os, doMethodA(os, object, message), message.address);
}

export function coerceMethod(
  os: Os,
  cl: IClass,
  object: AnyObject,
  longs: readonly Long[],
): Outcome<number> {
  const message = new Msg(os.memory, borrowLongs(os, longs));
  return thenGiveBack(os, coerceMethodA(os, cl, toRegister(object), message), message.address);
}

/** Turns pairs, or a Map, into the longs of a tag list. */
export function tagList(tags: Tags): Long[] {
  return [...[...tags].flat(), TAG.DONE];
}

export function setAttributes(
  os: Os,
  object: AnyObject,
  tags: Tags,
  gadgetInfo: Struct | null = null,
): Outcome<number> {
  return doMethod(os, object, [OM.SET, tagList(tags), gadgetInfo]);
}

const readStorage = followUp('GetAttribute', (os, isKnown: number, storage: number) => {
  const value = isKnown ? os.memory.read32(storage) : null;
  giveBack(os, storage);
  return value;
});

/** Returns null if the object does not know the attribute. */
export function getAttribute(os: Os, object: AnyObject, tag: number): Outcome<number | null> {
  const storage = borrow(os, ULONG.size);
  return readStorage(os, doMethod(os, object, [OM.GET, tag, storage]), storage);
}
