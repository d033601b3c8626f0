/** Intuition's clock, its lock and its Remember lists. */
import { MEMF } from '../../abi/exec/memory';
import { IntuitionBase, Remember } from '../../abi/intuition/intuitionbase';
import { TimeVal } from '../../abi/timer';
import { stampTime } from '../devices/input/handlers';
import { MICROS_PER_SECOND, microsOf } from '../devices/timer/time';
import { allocate, free } from '../exec/memory/heap';
import { allocateOrReclaim } from '../exec/memory/mem-handlers';
import { procedure } from '../kernel/calls/procedure';
import { Os } from '../kernel/os';
import { isAllocated } from './classes/methods';
import { intuitionBase, lockIntuition, unlockIntuition } from './state';

/** Brings the time in Intuition's base up to date. */
export function updateTime(os: Os): void {
  const base = intuitionBase(os);
  stampTime(os, new TimeVal(os.memory, base.address + IntuitionBase.offsets.Seconds));
}

export function CurrentTime(os: Os, seconds: number, micros: number): void {
  updateTime(os);
  const { Seconds, Micros } = intuitionBase(os);
  os.memory.write32(seconds, Seconds);
  os.memory.write32(micros, Micros);
}

export function DoubleClick(
  os: Os,
  startSeconds: number,
  startMicros: number,
  seconds: number,
  micros: number,
): boolean {
  const elapsed = (seconds - startSeconds) * MICROS_PER_SECOND + micros - startMicros;
  return elapsed >= 0 && elapsed <= microsOf(intuitionBase(os).Preferences.DoubleClick);
}

export const LockIBase = procedure('LockIBase', () => ({}))
  .do(lockIntuition)
  .returns(() => 0);

export function UnlockIBase(os: Os): void {
  unlockIntuition(os);
}

export const AllocRemember = procedure(
  'AllocRemember',
  (key: number, size: number, requirements: number) => ({ key, size, requirements }),
)
  .let('block', (os, { size, requirements }) =>
    allocateOrReclaim(os, { size, requirements, allocator: 'AllocRemember' }),
  )
  .returns((os, { key, size, block }) => {
    // The block stands for its node too, so that a lost list is one leak for each call.
    const node =
      block &&
      allocate(os, { size: Remember.size, requirements: MEMF.PUBLIC, allocator: 'system' });
    if (!node) {
      free(os, block, size, 'AllocRemember');
      return 0;
    }
    Object.assign(new Remember(os.memory, node), {
      NextRemember: os.memory.read32(key),
      RememberSize: size,
      Memory: block,
    });
    os.memory.write32(key, node);
    return block;
  });

export function FreeRemember(os: Os, key: number, reallyForget: boolean): void {
  for (let address = os.memory.read32(key); address;) {
    const node = new Remember(os.memory, address);
    address = node.NextRemember;
    // That read has reported a node that is free, and what it links to means nothing.
    if (!isAllocated(os, node)) break;
    if (reallyForget) free(os, node.Memory, node.RememberSize, 'FreeRemember');
    free(os, node.address, Remember.size, 'FreeRemember');
    if (isAllocated(os, node)) break;
  }
  os.memory.write32(key, 0);
}
