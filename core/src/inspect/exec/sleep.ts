/** Reads from a waiting task's stack which OS function it sleeps in, and on what. */
import { type Task, TS } from '../../abi/exec/tasks';
import { struct } from '../../abi/struct';
import { APTR, MASK } from '../../abi/types';
import type { WaitTarget } from '../../abi/vectors/facts';
import { dosState } from '../../os/dos/state';
import { frozenTasks } from '../../os/exec/tasks/frozen';
import { endOfContext } from '../../os/exec/tasks/task-context';
import type { Os } from '../../os/kernel/os';

/** What lies above the registers: Wait's argument, and the continuation that comes after it. */
class WaitFrames extends struct('WaitFrames', { signals: MASK, next: APTR }) {}

export function isWaiting(os: Os, task: Task): boolean {
  return (frozenTasks(os).get(task.address) ?? task.tc_State) === TS.WAIT;
}

/** Null if the task does not wait, or called Wait itself. */
export function sleepOf(os: Os, task: Task): WaitTarget | null {
  if (!isWaiting(os, task)) return null;
  if (dosState(os).console.value.readers.includes(task.address)) return { words: 'console input' };
  const frames = new WaitFrames(task.memory, endOfContext(task.memory, task.tc_SPReg));
  return os.rom.trapAt(frames.next)?.awaited?.(task, frames.address + WaitFrames.size) ?? null;
}
