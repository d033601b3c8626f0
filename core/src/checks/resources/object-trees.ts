/** Lets one finding stand for a leaked BOOPSI object and for all that went missing with it. */
import { MinList } from '../../abi/exec/lists';
import { unlessCorrupt } from '../../abi/guest-error';
import { IClass, ObjectHeader } from '../../abi/intuition/classes';
import { linked } from '../../abi/intuition/linked';
import { BOOPSI_CLASS, OBJECT } from '../../abi/rules/gadgets';
import { APTR, UWORD } from '../../abi/types';
import { isInRom } from '../../machine/configuration';
import { refusedClasses } from '../../os/intuition/classes/public-classes';
import type { Os } from '../../os/kernel/os';
import type { Block } from '../heap/blocks';
import { resourceKindOf } from './resource-leaks';

class Family {
  private readonly byAddress: ReadonlyMap<number, Block>;

  constructor(
    private readonly os: Os,
    leaked: readonly Block[],
  ) {
    this.byAddress = new Map(leaked.map((block) => [block.address, block]));
  }

  isObject(block: Block): boolean {
    return resourceKindOf(this.os, block) === OBJECT;
  }

  partsOf(block: Block): Block[] {
    const { raw } = this.os.memory;
    if (resourceKindOf(this.os, block) === BOOPSI_CLASS)
      return this.keptAlive(new IClass(raw, block.address).cl_Super);
    if (!this.isObject(block)) return [];
    const cl = new ObjectHeader(raw, block.address).o_Class;
    return [...this.keptAlive(cl), ...this.members(block), ...this.pointedTo(block, cl)];
  }

  /** FreeClass fails for a class that has objects or subclasses, which is no second fault. */
  private keptAlive(cl: IClass | null): Block[] {
    const block = cl && refusedClasses(this.os).has(cl.address) && this.byAddress.get(cl.address);
    return block ? [block] : [];
  }

  /** Finds the objects in each list that lies within an object. */
  private members(block: Block): Block[] {
    const { raw } = this.os.memory;
    return longsIn(block, 0).flatMap((address) => {
      const first = raw.read32(address);
      if (!this.byAddress.has(first) || new ObjectHeader(raw, first).o_Node.mln_Pred !== address)
        return [];
      const nodes = unlessCorrupt(() => [...new MinList(raw, address).members(ObjectHeader)]);
      return nodes?.flatMap((node) => this.byAddress.get(node.address) ?? []) ?? [];
    });
  }

  /**
   * The ROM's classes own nothing that they point to. A program's class is taken to own the objects
   * in its data, and the memory there that is younger than the object.
   */
  private pointedTo(block: Block, cl: IClass): Block[] {
    const lineage = unlessCorrupt(() =>
      linked(cl.memory, IClass, cl.address, (each) => each.cl_Super?.address ?? 0),
    );
    const base = lineage?.find(({ cl_Dispatcher }) => isInRom(cl_Dispatcher.h_Entry));
    if (!base) return [];
    return longsIn(block, base.cl_InstOffset + base.cl_InstSize).flatMap((address) => {
      const pointer = cl.memory.read32(address);
      const object = this.byAddress.get(pointer - ObjectHeader.size);
      if (object && this.isObject(object)) return [object];
      const memory = this.byAddress.get(pointer);
      return memory && memory.allocatedWhen > block.allocatedWhen ? [memory] : [];
    });
  }
}

/** Returns the address of each long in an object, from an offset in its data on. */
function longsIn({ address, size }: Block, offset: number): number[] {
  const start = (address + ObjectHeader.size + offset + 1) & ~1;
  const count = Math.floor((address + size - APTR.size - start) / UWORD.size) + 1;
  return Array.from({ length: Math.max(0, count) }, (_, index) => start + index * UWORD.size);
}

/** Returns the leaked blocks that no leaked object or class accounts for. */
export function withoutPartsOfObjects(os: Os, leaked: readonly Block[]): Block[] {
  const family = new Family(os, leaked);
  const parts = new Map(leaked.map((block) => [block, family.partsOf(block)]));
  const covered = new Set<Block>();
  // Where objects point to each other, the oldest that is in no list is taken for the parent.
  const isListed = (block: Block): number =>
    Number(
      family.isObject(block) &&
        new ObjectHeader(os.memory.raw, block.address).o_Node.mln_Succ !== 0,
    );
  const order = [...leaked].sort(
    (a, b) => isListed(a) - isListed(b) || a.allocatedWhen - b.allocatedWhen,
  );
  for (const root of order) {
    if (covered.has(root)) continue;
    for (const pending = [root]; pending.length > 0;) {
      for (const part of parts.get(pending.pop() as Block) ?? []) {
        if (part === root || covered.has(part)) continue;
        covered.add(part);
        pending.push(part);
      }
    }
  }
  return leaked.filter((block) => !covered.has(block));
}
