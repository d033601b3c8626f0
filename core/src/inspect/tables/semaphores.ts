import { SemaphoreRequest, SignalSemaphore } from '../../abi/exec/semaphores';
import { listMembers } from '../../abi/list-walks';
import { type Claim, claimOf } from '../../os/exec/tasks/semaphore-queue';
import { dosSemaphores, knownSemaphores, publicSemaphores } from '../exec/known';
import { nodeName, ownerName } from '../exec/naming';
import type { Inspected } from '../inspected';
import { mapListing, structSubject } from '../listing';
import type { Listing, Row } from '../views';

const MAX_NAMED_WAITERS = 20;

export interface SemaphoreRow extends Row {
  readonly address: number;
  readonly name: string;
  readonly kind: 'public' | 'private';
  readonly state: 'free' | 'held' | 'shared';
  readonly owner: string;
  readonly nestCount: number;
  readonly queueCount: number;
  readonly waiters: string;
}

export function waitersOf({ ss_WaitQueue }: SignalSemaphore): Claim[] {
  return listMembers(SemaphoreRequest, [ss_WaitQueue]).rows.map(claimOf);
}

export function semaphoreRows(system: Inspected): Listing<SemaphoreRow> {
  const { os } = system;
  const listed = new Set(publicSemaphores(os).rows.map(({ address }) => address));
  const ofDos = dosSemaphores(os);
  return mapListing(knownSemaphores(system), (semaphore): SemaphoreRow => {
    const { address, ss_Owner, ss_NestCount, ss_QueueCount } = semaphore;
    return {
      subject: structSubject(SignalSemaphore, address),
      address,
      name: ofDos.get(address) ?? nodeName(os, semaphore),
      kind: listed.has(address) ? 'public' : 'private',
      state: ss_NestCount <= 0 ? 'free' : ss_Owner ? 'held' : 'shared',
      owner: ownerName(os, ss_Owner),
      nestCount: ss_NestCount,
      queueCount: ss_QueueCount,
      waiters: waitersOf(semaphore)
        .slice(0, MAX_NAMED_WAITERS)
        .map(({ task }) => ownerName(os, task))
        .join(', '),
    };
  });
}
