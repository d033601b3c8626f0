import { AN } from '../../../abi/exec/alerts';
import { List, NT, unlink } from '../../../abi/exec/lists';
import { HELD_SEMAPHORE } from '../../../abi/exec/resources';
import {
  SEMAPHORE,
  type SemaphoreMessage,
  SemaphoreRequest,
  SignalSemaphore,
} from '../../../abi/exec/semaphores';
import { SIGF_SINGLE } from '../../../abi/exec/tasks';
import { ref } from '../../../abi/struct';
import { BOOL } from '../../../abi/types';
import { EXEC_VECTORS } from '../../../abi/vectors/exec';
import {
  andThen,
  continuation,
  type Frame,
  later,
  type Outcome,
} from '../../kernel/calls/continuation';
import { dropLocal, reserveLocal } from '../../kernel/calls/stack-locals';
import type { Os } from '../../kernel/os';
import { Alert } from '../debugging';
import { ReplyMsg } from '../ports';
import {
  grantBid,
  handOver,
  isGranted,
  isSharedBid,
  queueBid,
  queueTask,
  tryToLock,
} from './semaphore-queue';
import { SetSignal, Wait } from './signals';

export function InitSemaphore(_: Os, semaphore: SignalSemaphore): void {
  semaphore.ss_Link.ln_Type = NT.SIGNALSEM;
  semaphore.ss_WaitQueue.initialise();
  semaphore.ss_NestCount = 0;
  semaphore.ss_Owner = null;
  semaphore.ss_QueueCount = -1;
}

function noteObtained(os: Os, { address }: SignalSemaphore): void {
  os.events.emit('acquired', { kind: HELD_SEMAPHORE, handle: address });
}

function attempt(os: Os, semaphore: SignalSemaphore, isShared: boolean): boolean {
  const isObtained = tryToLock(semaphore, { task: os.thisTask, isShared });
  if (isObtained) noteObtained(os, semaphore);
  return isObtained;
}

export function AttemptSemaphore(os: Os, semaphore: SignalSemaphore): boolean {
  return attempt(os, semaphore, false);
}

export function AttemptSemaphoreShared(os: Os, semaphore: SignalSemaphore): boolean {
  return attempt(os, semaphore, true);
}

export function ObtainSemaphore(os: Os, semaphore: SignalSemaphore): Outcome<undefined> {
  return AttemptSemaphore(os, semaphore) ? undefined : later(queueUp(semaphore, false));
}

export function ObtainSemaphoreShared(os: Os, semaphore: SignalSemaphore): Outcome<undefined> {
  return AttemptSemaphoreShared(os, semaphore) ? undefined : later(queueUp(semaphore, true));
}

/** Other tasks may have run since the attempt, so it is made again. */
const queueUp = continuation('QueueForSemaphore', [SEMAPHORE, BOOL], (os, semaphore, isShared) => {
  if (attempt(os, semaphore, isShared)) return undefined;
  const request = reserveLocal(os, SemaphoreRequest);
  queueTask(semaphore, request, { task: os.thisTask, isShared });
  return awaitGrant(os, semaphore, request);
});

function sleepOn(os: Os, semaphore: SignalSemaphore, next: Frame<undefined>): Outcome<undefined> {
  os.events.emit('semaphoreAwaited', { semaphore });
  SetSignal(os, 0, SIGF_SINGLE);
  return andThen(os, Wait(os, SIGF_SINGLE), next);
}

function awaitGrant(
  os: Os,
  semaphore: SignalSemaphore,
  request: SemaphoreRequest,
): Outcome<undefined> {
  if (!isGranted(request)) return sleepOn(os, semaphore, awaitGrantAgain(semaphore, request));
  dropLocal(os, SemaphoreRequest);
  noteObtained(os, semaphore);
  os.events.emit('semaphoreAwaited', { semaphore: null });
  return undefined;
}

const awaitGrantAgain = continuation(
  'AwaitSemaphore',
  [SEMAPHORE, ref(() => SemaphoreRequest)],
  awaitGrant,
  EXEC_VECTORS.ObtainSemaphore,
);

export function ReleaseSemaphore(os: Os, semaphore: SignalSemaphore): void {
  if (semaphore.ss_NestCount <= 0) {
    Alert(os, AN.SemCorrupt);
    return;
  }
  os.events.emit('released', { kind: HELD_SEMAPHORE, handle: semaphore.address });
  semaphore.ss_QueueCount--;
  if (--semaphore.ss_NestCount > 0) return;
  semaphore.ss_Owner = null;
  handOver(os, semaphore);
}

/** Queues for all of them at once, each through its one ss_MultipleLink, and then waits. */
export function ObtainSemaphoreList(os: Os, list: List): Outcome<undefined> {
  const claim = { task: os.thisTask, isShared: false };
  for (const semaphore of [...list.members(SignalSemaphore)]) {
    if (!tryToLock(semaphore, claim)) queueTask(semaphore, semaphore.ss_MultipleLink, claim);
  }
  return awaitList(os, list);
}

function awaitList(os: Os, list: List): Outcome<undefined> {
  const semaphore = list.find(SignalSemaphore, ({ ss_Owner }) => !os.thisTask.is(ss_Owner));
  if (semaphore) return sleepOn(os, semaphore, awaitListAgain(list));
  for (const each of list.members(SignalSemaphore)) noteObtained(os, each);
  os.events.emit('semaphoreAwaited', { semaphore: null });
  return undefined;
}

const awaitListAgain = continuation(
  'AwaitSemaphoreList',
  [ref(() => List)],
  awaitList,
  EXEC_VECTORS.ObtainSemaphoreList,
);

export function ReleaseSemaphoreList(os: Os, list: List): void {
  for (const semaphore of [...list.members(SignalSemaphore)]) ReleaseSemaphore(os, semaphore);
}

/** Bids without waiting. The message is replied when the semaphore is the caller's. */
export function Procure(os: Os, semaphore: SignalSemaphore, bid: SemaphoreMessage): number {
  const claim = { task: os.thisTask, isShared: isSharedBid(bid) };
  if (tryToLock(semaphore, claim)) grantBid(os, semaphore, bid);
  else queueBid(semaphore, bid, claim);
  return 0;
}

/** Releases what a bid got. A bid that still waits is withdrawn and replied. */
export function Vacate(os: Os, semaphore: SignalSemaphore, bid: SemaphoreMessage): void {
  bid.ssm_Semaphore = 0;
  if (semaphore.ss_WaitQueue.includes(bid)) {
    unlink(bid);
    semaphore.ss_QueueCount--;
    ReplyMsg(os, bid.ssm_Message);
  } else {
    ReleaseSemaphore(os, semaphore);
  }
}

/** Initialises a semaphore and makes it public. */
export function AddSemaphore(os: Os, semaphore: SignalSemaphore): void {
  InitSemaphore(os, semaphore);
  os.sysBase.SemaphoreList.enqueue(semaphore);
  os.events.emit('systemChanged', { kind: 'installed', handle: semaphore.address });
}

export function RemSemaphore(_: Os, semaphore: SignalSemaphore): void {
  unlink(semaphore);
}

export function FindSemaphore(os: Os, name: string): SignalSemaphore | null {
  return os.sysBase.SemaphoreList.findName(SignalSemaphore, name);
}
