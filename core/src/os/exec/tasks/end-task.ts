import { unlink } from '../../../abi/exec/lists';
import { MemList } from '../../../abi/exec/memory';
import { type Task, TS } from '../../../abi/exec/tasks';
import type { Os } from '../../kernel/os';
import { FreeEntry } from '../memory/mem-lists';
import { frozenTasks } from './frozen';

/** Takes a task off Exec's lists, and frees its memory. If it was running, the caller dispatches. */
export function endTask(os: Os, task: Task): void {
  if (task.tc_State === TS.READY || task.tc_State === TS.WAIT) unlink(task);
  task.tc_State = TS.REMOVED;
  frozenTasks(os).delete(task.address);
  // The task itself is usually in one of these lists.
  const lists = [...task.tc_MemEntry.members(MemList)];
  for (const list of lists) FreeEntry(os, list);
  os.events.emit('taskRemoved', { task });
}
