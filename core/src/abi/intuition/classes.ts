/** intuition/classes.h. */
import { MinNode } from '../exec/lists';
import type { Memory } from '../memory';
import { readString } from '../memory';
import { embedded, pointer, ref, struct } from '../struct';
import { flagsOf, MASK, STRPTR, ULONG, UWORD, type ValueType } from '../types';
import { Hook } from '../utility';

export const CLF = { INLIST: 1 } as const;

const MAX_NAME_LENGTH = 256;

export const CLASS_OR_NULL: ValueType<IClass | null> = pointer(() => IClass);
export const CLASS: ValueType<IClass> = ref(() => IClass);

export class IClass extends struct('IClass', {
  cl_Dispatcher: embedded(Hook),
  cl_Reserved: ULONG,
  cl_Super: CLASS_OR_NULL,
  cl_ID: STRPTR,
  cl_InstOffset: UWORD,
  cl_InstSize: UWORD,
  cl_UserData: MASK,
  cl_SubclassCount: ULONG,
  cl_ObjectCount: ULONG,
  cl_Flags: flagsOf(ULONG, CLF),
}) {
  /** A private class has no name. */
  get name(): string | null {
    return this.cl_ID ? readString(this.memory, this.cl_ID, MAX_NAME_LENGTH) : null;
  }
}

/** The includes call this `_Object`. It lies just before the address by which an object is known. */
export class ObjectHeader extends struct('_Object', {
  o_Node: embedded(MinNode),
  o_Class: CLASS,
}) {}

export function headerOfObject(memory: Memory, object: number): ObjectHeader {
  return new ObjectHeader(memory, (object - ObjectHeader.size) >>> 0);
}

/** Returns an object's true class, as the OCLASS macro does. */
export function classOf(memory: Memory, object: number): IClass {
  return headerOfObject(memory, object).o_Class;
}
