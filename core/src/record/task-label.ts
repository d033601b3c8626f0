import type { Task } from '../abi/exec/tasks';
import { DEVICE_NAMES } from '../os/devices/disk/drives';
import { diskState } from '../os/devices/disk/state';
import { DiskBase, unitsOf } from '../os/devices/disk/unit';
import type { Os } from '../os/kernel/os';
import { taskName } from '../os/kernel/task-name';

/** Returns a task's display name. A disk device's tasks share a name, so each gets its unit too. */
export function taskLabel(os: Os, task: Task, name = taskName(task)): string {
  const device = DEVICE_NAMES.find((each) => each === name);
  const base = device && diskState(os).bases.get(device);
  if (!device || !base) return name;
  const units = unitsOf(device, new DiskBase(os.memory.raw, base));
  const served = units.find(({ unit }) => unit.address === task.tc_UserData);
  return served ? `${name} unit ${served.number}` : name;
}
