/** Lets one task at a time own the blitter. */
import { SignalSemaphore } from '../../../abi/exec/semaphores';
import { Cell } from '../../../machine/checkpoint';
import { newString, newStruct } from '../../exec/memory/heap';
import { InitSemaphore, ObtainSemaphore, ReleaseSemaphore } from '../../exec/tasks/semaphores';
import { andThen, continuation, type Outcome } from '../../kernel/calls/continuation';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { gfxBase } from '../base';

const lockAddress = moduleState(() => new Cell(0));

function blitterLock(os: Os): SignalSemaphore {
  return new SignalSemaphore(os.memory, lockAddress(os).value);
}

export function initBlitter(os: Os): void {
  gfxBase(os).BlitWaitQ.initialise();
  const lock = newStruct(os, SignalSemaphore);
  if (!lock) return;
  InitSemaphore(os, lock);
  lock.ss_Link.ln_Name = newString(os, 'blitter');
  lockAddress(os).value = lock.address;
}

/** Each blit is complete when the function that started it returns, so there is none to wait for. */
export function WaitBlit(): void {
  return;
}

const noteOwner = continuation('OwnBlitterGranted', [], (os) => {
  gfxBase(os).BlitOwner = os.thisTask.address;
  return undefined;
});

export function OwnBlitter(os: Os): Outcome<undefined> {
  return andThen(os, ObtainSemaphore(os, blitterLock(os)), noteOwner());
}

export function DisownBlitter(os: Os): void {
  gfxBase(os).BlitOwner = 0;
  ReleaseSemaphore(os, blitterLock(os));
}
