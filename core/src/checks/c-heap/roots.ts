/** Lists the memory in which the program may keep a pointer, other than the C heap itself. */
import { Task } from '../../abi/exec/tasks';
import type { Extent } from '../../os/kernel/allocator-seam';
import type { Os } from '../../os/kernel/os';
import type { Mungwall } from '../heap/mungwall';

function between(start: number, end: number): Extent {
  return { start, length: Math.max(0, end - start) };
}

/** The bounds in a Task are wrong for a stack that was switched to by hand. */
export function runningStack(os: Os, { index }: Mungwall): Extent {
  const { tc_SPLower, tc_SPUpper } = os.observed.ThisTask;
  const { sp } = os.cpu.registers;
  if (sp >= tc_SPLower && sp <= tc_SPUpper) return between(tc_SPLower, tc_SPUpper);
  const block = index.atOrBelow(sp);
  const isWholeBlock = block && block.allocator !== 'LoadSeg' && sp <= block.address + block.size;
  return isWholeBlock ? { start: block.address, length: block.size } : between(sp, sp);
}

/**
 * Lists all loaded segments and the program's blocks from Exec. The system's own blocks are left
 * out, since what the OS remembers of a past call keeps nothing alive.
 */
export function rootsOutsideStack(os: Os, mungwall: Mungwall): Extent[] {
  const stack = runningStack(os, mungwall);
  const segments = os.state.modules.value.flatMap((module) => module.segments);
  const blocks = [...mungwall.live.values()].filter(
    ({ isProgram, layer, allocator }) => isProgram && layer !== 'c' && allocator !== 'LoadSeg',
  );
  return [...segments, ...blocks].flatMap(({ address, size }) => [
    between(address, Math.min(address + size, stack.start)),
    between(Math.max(address, stack.start + stack.length), address + size),
  ]);
}

/** Returns the part of a stack that is in use. Below that lie only stale pointers. */
export function liveStack({ start, length }: Extent, sp: number): Extent {
  return between(Math.max(start, sp), start + length);
}

/** Lists the struct of a task, and if it is off the CPU its stack, which holds its registers. */
export function rootsOfTask(os: Os, address: number): Extent[] {
  const { tc_SPReg, tc_SPLower, tc_SPUpper } = new Task(os.memory.raw, address);
  const isRunning = address === os.observed.ThisTask.address;
  return [
    { start: address, length: Task.size },
    ...(isRunning ? [] : [liveStack(between(tc_SPLower, tc_SPUpper), tc_SPReg)]),
  ];
}
