/** Finds classes by name, and makes and frees those of programs. */
import { unlink } from '../../../abi/exec/lists';
import { CLF, IClass } from '../../../abi/intuition/classes';
import { equalsString, readString } from '../../../abi/memory';
import { Table } from '../../../machine/checkpoint';
import { free, newStruct } from '../../exec/memory/heap';
import type { Outcome } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { buttongclass, frbuttonclass } from './buttongclass';
import { frameiclass } from './frameiclass';
import { gadgetclass } from './gadgetclass';
import { groupgclass } from './groupgclass';
import { icclass, modelclass } from './icclass';
import { fillrectclass, imageclass, itexticlass } from './imageclass';
import { isAllocated } from './methods';
import { newObjectOf } from './objects';
import { pointerclass } from './pointerclass';
import { propgclass } from './propgclass';
import { iclassOf, inherit, isRomClass, publicClasses } from './rom-class';
import { rootclass } from './rootclass';
import { strgclass } from './strgclass';
import { sysiclass } from './sysiclass';

export const ROM_CLASSES = [
  ...[rootclass, icclass, modelclass, pointerclass],
  ...[imageclass, frameiclass, sysiclass, fillrectclass, itexticlass],
  ...[gadgetclass, propgclass, strgclass, buttongclass, frbuttonclass, groupgclass],
];

export function findClass(os: Os, name: string): IClass | null {
  for (const declared of ROM_CLASSES) iclassOf(os, declared);
  return publicClasses(os).find(
    IClass,
    ({ cl_ID }) => cl_ID !== 0 && equalsString(os.memory, cl_ID, name),
  );
}

export function NewObjectA(
  os: Os,
  given: IClass | null,
  id: number,
  tags: number,
): Outcome<number> {
  const cl = given ?? (id ? findClass(os, readString(os.memory, id)) : null);
  return cl?.cl_Dispatcher.h_Entry && isAllocated(os, cl) ? newObjectOf(os, cl, tags) : 0;
}

export function MakeClass(
  os: Os,
  id: number,
  superId: string | null,
  privateSuper: IClass | null,
  instanceSize: number,
): IClass | null {
  const superclass = superId === null ? privateSuper : findClass(os, superId);
  if (!superclass || (id && findClass(os, readString(os.memory, id)))) return null;
  const cl = newStruct(os, IClass, 0, 'MakeClass');
  if (!cl) return null;
  cl.cl_ID = id;
  inherit(cl, superclass, instanceSize);
  return cl;
}

export function AddClass(os: Os, cl: IClass): void {
  publicClasses(os).addHead(cl);
  cl.cl_Flags |= CLF.INLIST;
}

export function RemoveClass(os: Os, cl: IClass | null): void {
  if (!cl || !(cl.cl_Flags & CLF.INLIST) || !isAllocated(os, cl)) return;
  unlink(cl);
  cl.cl_Flags &= ~CLF.INLIST;
}

/** FreeClass was asked to free these classes, and could not. */
export const refusedClasses = moduleState(() => new Table<number, true>());

export function FreeClass(os: Os, cl: IClass | null): boolean {
  if (!cl) return true;
  if (isAllocated(os, cl)) {
    RemoveClass(os, cl);
    if (cl.cl_ObjectCount || cl.cl_SubclassCount || isRomClass(os, cl)) {
      refusedClasses(os).set(cl.address, true);
      return false;
    }
    refusedClasses(os).delete(cl.address);
    if (cl.cl_Super) cl.cl_Super.cl_SubclassCount--;
  }
  free(os, cl.address, null, 'FreeClass');
  return true;
}
