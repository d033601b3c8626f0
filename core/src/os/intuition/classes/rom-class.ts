/** Declares a class whose dispatcher is TypeScript, and makes its IClass at first need. */
import { MinList } from '../../../abi/exec/lists';
import { GuestError } from '../../../abi/guest-error';
import { CLASS, CLF, IClass } from '../../../abi/intuition/classes';
import { Msg, OM, OpGet } from '../../../abi/intuition/classusr';
import { writeString } from '../../../abi/memory';
import { ref, type Struct, type StructType } from '../../../abi/struct';
import { APTR } from '../../../abi/types';
import { REGISTER } from '../../../cpu/registers';
import { Cell, Table } from '../../../machine/checkpoint';
import { newStruct } from '../../exec/memory/heap';
import { followUp } from '../../kernel/calls/activation';
import { type Outcome, proceed } from '../../kernel/calls/continuation';
import {
  type Convention,
  FunctionTrap,
  type Implementation,
} from '../../kernel/calls/function-trap';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { declareRoutine, type HostRoutine } from '../../kernel/rom/routine';
import { doSuperMethodA, HOST_DISPATCHERS, type Method } from './methods';

export interface ClassDeclaration {
  readonly name: string;
  readonly superclass: RomClass | null;
  /** A private class is in no list, and its IClass has no name. */
  readonly isPrivate?: boolean;
  /** This is the layout of what the class adds to each object. */
  readonly data?: StructType<Struct>;
  /** These are keyed by method ID. Any other method goes to the superclass. */
  readonly methods: Readonly<Record<number, Method>>;
}

export interface RomClass extends ClassDeclaration {
  readonly dispatcher: HostRoutine;
}

const classes = moduleState(() => ({
  /** This has the address of each class of the ROM that has been made, by name. */
  made: new Table<string, number>(),
  publicList: new Cell(0),
}));

export function romClass(declaration: ClassDeclaration): RomClass {
  const { name, methods } = declaration;
  const dispatch: Method = (os, cl, object, message) =>
    (methods[message.MethodID] ?? doSuperMethodA)(os, cl, object, message);
  const dispatcher = new FunctionTrap(`BOOPSI/${name}`, {
    stacked: [],
    parameters: [
      { register: REGISTER.a0, type: CLASS },
      { register: REGISTER.a2, type: APTR },
      { register: REGISTER.a1, type: ref(() => Msg) },
    ],
    choose: () => dispatch as Implementation,
    finish: proceed as Convention['finish'],
  });
  HOST_DISPATCHERS.set(declareRoutine(dispatcher), dispatch);
  return { ...declaration, dispatcher };
}

/** Returns the address of the list of public classes, or zero if nothing has needed it yet. */
export function publicClassListAt(os: Os): number {
  return classes(os).publicList.value;
}

function required<T>(allocated: T | null): T {
  if (!allocated) throw new GuestError('Intuition has no memory left for its classes');
  return allocated;
}

export function publicClasses(os: Os): MinList {
  const { publicList } = classes(os);
  if (!publicList.value) {
    const list = required(newStruct(os, MinList));
    list.initialise();
    publicList.value = list.address;
  }
  return new MinList(os.memory, publicList.value);
}

export function inherit(cl: IClass, superclass: IClass | null, instanceSize: number): void {
  cl.cl_Super = superclass;
  cl.cl_InstSize = instanceSize;
  if (!superclass) return;
  cl.cl_InstOffset = superclass.cl_InstOffset + superclass.cl_InstSize;
  superclass.cl_SubclassCount++;
}

export function iclassOf(os: Os, declared: RomClass): IClass {
  const { name, superclass, isPrivate, data, dispatcher } = declared;
  const known = classes(os).made.get(name);
  if (known) return new IClass(os.memory, known);
  const cl = required(newStruct(os, IClass, name.length + 1));
  classes(os).made.set(name, cl.address);
  inherit(cl, superclass && iclassOf(os, superclass), data?.size ?? 0);
  cl.cl_Dispatcher.h_Entry = os.rom.addressOf(dispatcher);
  if (isPrivate) return cl;
  cl.cl_ID = cl.address + IClass.size;
  writeString(os.memory, cl.cl_ID, name);
  cl.cl_Flags = CLF.INLIST;
  publicClasses(os).addTail(cl);
  return cl;
}

export function isRomClass(os: Os, cl: IClass): boolean {
  return [...classes(os).made.values()].includes(cl.address);
}

/** Views a class's own part of an object, as the INST_DATA macro does. */
export function instanceData<T extends Struct>(type: StructType<T>, cl: IClass, object: number): T {
  return new type(cl.memory, object + cl.cl_InstOffset);
}

interface Call {
  readonly cl: IClass;
  readonly object: number;
  readonly message: Msg;
}

/** A method that is a procedure starts with this. */
export function methodCall(cl: IClass, object: number, message: Msg): Call {
  return { cl, object, message };
}

/**
 * Makes a method that first lets the superclass work, and then gets its result. After OM_NEW it is
 * called only on success, with the new object as `object`.
 */
export function afterSuper(
  name: string,
  next: (os: Os, cl: IClass, object: number, message: Msg, result: number) => Outcome<number>,
): Method {
  const then = followUp(name, (os, result: number, { cl, object, message }: Call) => {
    if (message.MethodID !== OM.NEW) return next(os, cl, object, message, result);
    return result && next(os, cl, result, message, result);
  });
  return (os, cl, object, message) =>
    then(os, doSuperMethodA(os, cl, object, message), { cl, object, message });
}

/** Makes an OM_GET method. An attribute for which `get` has no value goes to the superclass. */
export function getter(
  get: (os: Os, cl: IClass, object: number, tag: number) => number | undefined,
): Method {
  return (os, cl, object, message) => {
    const { opg_AttrID, opg_Storage } = message.as(OpGet);
    const value = get(os, cl, object, opg_AttrID);
    if (value === undefined) return doSuperMethodA(os, cl, object, message);
    os.memory.write32(opg_Storage, value);
    return 1;
  };
}
