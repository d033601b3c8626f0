/** What Exec hands out, apart from plain memory. */
import { hex } from '../memory';
import { type ResourceKind, resourceKind } from '../resource-kind';
import { Library } from './libraries';
import { SignalSemaphore } from './semaphores';
import { MsgPort } from './tasks';

function neverClosed(noun: string): ResourceKind['describeLeak'] {
  return ({ memory, handle, exists }) => {
    const name = exists
      ? new Library(memory, handle).lib_Node.name
      : `The ${noun} at ${hex(handle)}`;
    return `${name} was opened and never closed`;
  };
}

export const OPEN_LIBRARY = resourceKind({
  name: 'library',
  finding: 'library-leak',
  describeLeak: neverClosed('library'),
});

export const OPEN_DEVICE = resourceKind({
  name: 'device',
  finding: 'device-leak',
  describeLeak: neverClosed('device'),
  countedBy: 'implementation',
});

export const ALLOCATED_SIGNAL = resourceKind({
  name: 'signal',
  finding: 'signal-leak',
  describeLeak: ({ handle }) => `Signal ${handle} was never freed`,
  countedBy: 'implementation',
  isPersonal: true,
  handlesPerTask: 32,
});

export const HELD_SEMAPHORE = resourceKind({
  name: 'semaphore',
  finding: 'semaphore-held',
  describeLeak: ({ memory, handle, exists }) => {
    const { ss_Link, ss_NestCount } = new SignalSemaphore(memory, handle);
    if (!exists || ss_NestCount <= 0) return null;
    const name = ss_Link.name ? `"${ss_Link.name}"` : `at ${hex(handle)}`;
    return `The semaphore ${name} was never released`;
  },
  countedBy: 'implementation',
  isPersonal: true,
  endsWithItsMemory: true,
});

export const CREATED_PORT = resourceKind({
  name: 'port',
  finding: 'port-leak',
  describeLeak: () => 'A port from CreateMsgPort was never deleted',
  countedBy: 'block',
  partsOf: (memory, handle) => {
    const { mp_SigBit, mp_SigTask } = new MsgPort(memory, handle);
    return [{ kind: ALLOCATED_SIGNAL, handle: mp_SigBit, owner: mp_SigTask?.address ?? 0 }];
  },
});
