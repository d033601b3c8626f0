/** Lists BOOPSI's classes. */
import { MinList } from '../../abi/exec/lists';
import { CLF, IClass } from '../../abi/intuition/classes';
import { collectWalk, listMembers, mergeWalks } from '../../abi/list-walks';
import { hex } from '../../abi/memory';
import { publicClassListAt } from '../../os/intuition/classes/rom-class';
import type { Os } from '../../os/kernel/os';
import { describeCode, symbolAt } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, structSubject } from '../listing';
import type { Listing, Row } from '../views';

export interface ClassRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly kind: 'public' | 'private';
  readonly superclass: string;
  readonly objects: number;
  readonly subclasses: number;
  readonly dispatcher: string;
}

/** A dispatcher in C is called through a stub in h_Entry. */
export function dispatcherOf({ cl_Dispatcher }: IClass): number {
  return cl_Dispatcher.h_SubEntry || cl_Dispatcher.h_Entry;
}

/** A private class has no name, so it goes by its dispatcher's. */
export function className(os: Os, cl: IClass): string {
  return cl.name ?? (symbolAt(os, dispatcherOf(cl)) || hex(cl.address));
}

/** The private classes are on no list. They are found as the blocks that MakeClass allocated. */
export function classRows({ os, checks }: Inspected): Listing<ClassRow> {
  const memory = os.memory.raw;
  const list = publicClassListAt(os);
  const made = [...checks.mungwall.live.values()].filter(
    ({ allocator }) => allocator === 'MakeClass',
  );
  const classes = mergeWalks([
    listMembers(IClass, list ? [new MinList(memory, list)] : []),
    collectWalk(() => made.map(({ address }) => new IClass(memory, address))),
  ]);
  return mapListing(classes, (cl) => ({
    subject: structSubject(IClass, cl.address),
    address: cl.address,
    name: className(os, cl),
    kind: cl.cl_Flags & CLF.INLIST ? 'public' : 'private',
    superclass: cl.cl_Super ? className(os, cl.cl_Super) : '',
    objects: cl.cl_ObjectCount,
    subclasses: cl.cl_SubclassCount,
    dispatcher: describeCode(os, dispatcherOf(cl)),
  }));
}
