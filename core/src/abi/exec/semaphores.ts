/** exec/semaphores.h. */
import { embedded, pointer, ref, struct } from '../struct';
import { APTR, WORD } from '../types';
import { MinList, MinNode, NODE } from './lists';
import { MESSAGE, Task } from './tasks';

export class SemaphoreRequest extends struct('SemaphoreRequest', {
  sr_Link: embedded(MinNode),
  sr_Waiter: APTR,
}) {}

export class SignalSemaphore extends struct('SignalSemaphore', {
  ss_Link: NODE,
  ss_NestCount: WORD,
  ss_WaitQueue: embedded(MinList),
  ss_MultipleLink: embedded(SemaphoreRequest),
  ss_Owner: pointer(() => Task),
  ss_QueueCount: WORD,
}) {}

export const SEMAPHORE = ref(() => SignalSemaphore);

/** The ln_Name of a Procure message holds one of these modes. */
export const SM = { EXCLUSIVE: 0, SHARED: 1 } as const;

export class SemaphoreMessage extends struct('SemaphoreMessage', {
  ssm_Message: MESSAGE,
  ssm_Semaphore: APTR,
}) {}
