/**
 * Decides who gets a semaphore, and who waits. ss_NestCount counts the locks that are held, and
 * ss_QueueCount is one less than those and the waiters together. A shared one has no ss_Owner.
 */
import { unlink } from '../../../abi/exec/lists';
import {
  SemaphoreMessage,
  SemaphoreRequest,
  type SignalSemaphore,
  SM,
} from '../../../abi/exec/semaphores';
import { SIGF_SINGLE, Task } from '../../../abi/exec/tasks';
import type { Os } from '../../kernel/os';
import { ReplyMsg } from '../ports';
import { Signal } from './signals';

export interface Claim {
  readonly task: Task;
  readonly isShared: boolean;
}

/** This sr_Waiter means that the request is a bid from Procure, or that it has been granted. */
const NO_WAITER = 0;

function admits(semaphore: SignalSemaphore, { task, isShared }: Claim): boolean {
  const owner = semaphore.ss_Owner;
  return semaphore.ss_NestCount === 0 || task.is(owner) || (isShared && !owner);
}

function lock(semaphore: SignalSemaphore, { task, isShared }: Claim): void {
  if (semaphore.ss_NestCount++ === 0) semaphore.ss_Owner = isShared ? null : task;
}

export function tryToLock(semaphore: SignalSemaphore, claim: Claim): boolean {
  if (!admits(semaphore, claim)) return false;
  semaphore.ss_QueueCount++;
  lock(semaphore, claim);
  return true;
}

function join(semaphore: SignalSemaphore, request: SemaphoreRequest, waiter: number): void {
  request.sr_Waiter = waiter;
  semaphore.ss_QueueCount++;
  semaphore.ss_WaitQueue.addTail(request);
}

/** A task's address is even, which leaves its lowest bit to say that the request is shared. */
export function queueTask(
  semaphore: SignalSemaphore,
  request: SemaphoreRequest,
  { task, isShared }: Claim,
): void {
  join(semaphore, request, task.address + (isShared ? SM.SHARED : SM.EXCLUSIVE));
}

/** While a bid waits, its ssm_Semaphore holds the task that made it. */
export function queueBid(semaphore: SignalSemaphore, bid: SemaphoreMessage, claim: Claim): void {
  join(semaphore, bid.as(SemaphoreRequest), NO_WAITER);
  bid.ssm_Message.mn_Node.ln_Name = claim.isShared ? SM.SHARED : SM.EXCLUSIVE;
  bid.ssm_Semaphore = claim.task.address;
}

export function isGranted(request: SemaphoreRequest): boolean {
  return request.sr_Waiter === NO_WAITER;
}

export function isSharedBid(bid: SemaphoreMessage): boolean {
  return bid.ssm_Message.mn_Node.ln_Name !== SM.EXCLUSIVE;
}

export function grantBid(os: Os, semaphore: SignalSemaphore, bid: SemaphoreMessage): void {
  bid.ssm_Semaphore = semaphore.address;
  ReplyMsg(os, bid.ssm_Message);
}

export function claimOf(request: SemaphoreRequest): Claim {
  const { memory, sr_Waiter } = request;
  if (sr_Waiter !== NO_WAITER) {
    const mode = sr_Waiter & SM.SHARED;
    return { task: new Task(memory, sr_Waiter - mode), isShared: mode === SM.SHARED };
  }
  const bid = request.as(SemaphoreMessage);
  return { task: new Task(memory, bid.ssm_Semaphore), isShared: isSharedBid(bid) };
}

/** Gives a free semaphore to its first waiter, and to all others who can hold it alongside. */
export function handOver(os: Os, semaphore: SignalSemaphore): void {
  for (const request of semaphore.ss_WaitQueue.members(SemaphoreRequest)) {
    const claim = claimOf(request);
    if (!admits(semaphore, claim)) continue;
    unlink(request);
    lock(semaphore, claim);
    if (request.sr_Waiter === NO_WAITER) {
      grantBid(os, semaphore, request.as(SemaphoreMessage));
    } else {
      request.sr_Waiter = NO_WAITER;
      Signal(os, claim.task, SIGF_SINGLE);
      // Only the new owner's requests could be granted too, and it has slept since it made this
      // one.
      if (semaphore.ss_Owner) return;
    }
  }
}
