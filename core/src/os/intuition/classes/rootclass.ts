/** rootclass allocates and frees objects, and links them into lists. */
import { unlink } from '../../../abi/exec/lists';
import { headerOfObject, IClass, ObjectHeader } from '../../../abi/intuition/classes';
import { OM, OpAddTail } from '../../../abi/intuition/classusr';
import { allocateSystem, free } from '../../exec/memory/heap';
import type { Os } from '../../kernel/os';
import { isAllocated } from './methods';
import { romClass } from './rom-class';

/** Frees an object's memory, without asking its class. Says whether it was still there. */
export function freeObject(os: Os, object: number): boolean {
  const header = headerOfObject(os.memory, object);
  const exists = isAllocated(os, header);
  if (exists) header.o_Class.cl_ObjectCount--;
  free(os, header.address, null, 'DisposeObject');
  return exists;
}

export const rootclass = romClass({
  name: 'rootclass',
  superclass: null,
  methods: {
    // There is no object yet, so the true class is passed in its place.
    [OM.NEW]: (os, _, trueClass) => {
      const cl = new IClass(os.memory, trueClass);
      const size = ObjectHeader.size + cl.cl_InstOffset + cl.cl_InstSize;
      const address = allocateSystem(os, size, 'NewObjectA');
      if (!address) return 0;
      new ObjectHeader(os.memory, address).o_Class = cl;
      cl.cl_ObjectCount++;
      return address + ObjectHeader.size;
    },
    [OM.DISPOSE]: (os, _, object) => {
      freeObject(os, object);
      return 0;
    },
    [OM.ADDTAIL]: (os, _, object, message) => {
      message.as(OpAddTail).opat_List.addTail(headerOfObject(os.memory, object));
      return 1;
    },
    [OM.REMOVE]: (os, _, object) => {
      unlink(headerOfObject(os.memory, object));
      return 1;
    },
  },
});
