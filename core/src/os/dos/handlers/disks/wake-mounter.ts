import { Task } from '../../../../abi/exec/tasks';
import { Signal } from '../../../exec/tasks/signals';
import type { Os } from '../../../kernel/os';
import { dosState } from '../../state';

export const MOUNTER_SIGNAL = 1 << 31;

/** Has the mounter look at the drives again. */
export function wakeMounter(os: Os): void {
  const task = dosState(os).disks.mounter.value;
  if (task) Signal(os, new Task(os.memory, task), MOUNTER_SIGNAL);
}

/** Notes that a lock or file is released. It may be the last use of a volume whose disk is out. */
export function noteReleased(os: Os, claim: { volume: number } | 'console' | undefined): void {
  if (typeof claim === 'object' && dosState(os).disks.volumes.get(claim.volume)?.device === null)
    wakeMounter(os);
}
