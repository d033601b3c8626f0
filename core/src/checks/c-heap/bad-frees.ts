/** Judges a pointer that `free`, `realloc` or `delete` is given. */
import { hex } from '../../abi/memory';
import type { CheckContext } from '../check';
import { aboutBlock, type Block, covers, describeBlock } from '../heap/blocks';
import type { Evidence } from '../report/findings';
import { counted } from '../report/wording';
import type { Family, HeapFunction } from './functions';
import type { GuestFunction } from './guest-function';
import { type Heap, isWithin } from './heaps';
import { runningStack } from './roots';
import type { StandIn } from './stand-ins';

type Fault = Omit<Evidence, 'where'>;

/**
 * Finds a block that is freed by the wrong family. If the module lacks a function of either family,
 * the compiler may have inlined it, and then the pair is right in the source.
 */
export function judgeFamily({ declared, siblings }: GuestFunction, standIn: StandIn): Fault | null {
  const families = [declared.family, standIn.family];
  if (declared.family === standIn.family || families.includes('named')) return null;
  const has = (family: Family, role: HeapFunction['role']): boolean =>
    siblings.some((each) => each.declared.family === family && each.declared.role === role);
  // The linker leaves out a `delete[]` that is never called, which is the very mistake.
  const mayBeInlined = !has(standIn.family, 'free') && declared.family === 'malloc';
  if (mayBeInlined || (!has(declared.family, 'allocate') && standIn.family === 'malloc'))
    return null;
  const message = `${declared.name} was given ${describeBlock(standIn.block)}`;
  return { kind: 'bad-free', message, ...aboutBlock(standIn.block) };
}

/**
 * Judges an address that is no stand-in. Returns null if it may well be a block that the allocator
 * handed out in a way that is not followed, as through `memalign`.
 */
export function judgeStranger(
  { os, mungwall }: CheckContext,
  heap: Heap,
  caller: string,
  address: number,
): Fault | null {
  const fault = (kind: Fault['kind'], what: string, block?: Block): Fault => ({
    kind,
    message: `${caller} was given ${what}`,
    ...(block && aboutBlock(block)),
  });
  const { index, quarantine } = mungwall;
  if (isWithin(runningStack(os, mungwall), address))
    return fault('bad-free', `${hex(address)}, which is on the stack`);
  const block = [index.atOrBelow(address), index.above(address)].find(
    (each) => each && covers(each, address),
  );
  if (!block) {
    const freed = quarantine.freedAt(address);
    if (freed?.layer === 'c')
      return fault('double-free', `${describeBlock(freed)} that is already free`, freed);
    if ((freed && heap.wrapsExec) || os.memory.raw.isWritable(address)) return null;
    return fault('bad-free', `${hex(address)}, which is not an allocated block`);
  }
  const offset = address - block.address;
  if (block.layer === 'c') {
    const place = `${counted(Math.abs(offset), 'byte')} ${offset < 0 ? 'before' : 'into'}`;
    return fault('bad-free', `an address ${place} ${describeBlock(block)}`, block);
  }
  if (block.allocator === 'LoadSeg') {
    if (heap.staticArenas.some((arena) => isWithin(arena, address))) return null;
    return fault('bad-free', `${hex(address)}, which is in the program's code or static data`);
  }
  const isExecs = offset === 0 && block.layer === 'exec' && !heap.wrapsExec;
  return isExecs ? fault('bad-free', describeBlock(block), block) : null;
}
