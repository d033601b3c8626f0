/** The mouse and the keyboard reach the system here. */
import type { Os } from '../../kernel/os';
import { inputBase } from './base';
import { type UserInput, userState } from './events';
import { startInputTask } from './task';

export type { UserInput } from './events';
export { addSystemHandler } from './handlers';
export { startInputTask, wakeInputTask } from './task';

/** May be called between any two instructions. Until the task has started, nobody is listening. */
export function receiveUserInput(os: Os, input: UserInput): void {
  if (!inputBase(os)?.id_Task) return;
  const { queue } = userState(os);
  // Of several moves that are still waiting, only the last matters.
  const isOutdated = input.kind === 'pointer' && queue.value.at(-1)?.kind === 'pointer';
  queue.value = [...(isOutdated ? queue.value.slice(0, -1) : queue.value), input];
  startInputTask(os);
}
