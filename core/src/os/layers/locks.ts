/** The locks of layers and Layer_Infos are semaphores. gs_Head lists those of all the layers. */
import { List, unlink } from '../../abi/exec/lists';
import type { Layer, Layer_Info } from '../../abi/graphics/rastport';
import {
  AttemptSemaphore,
  InitSemaphore,
  ObtainSemaphore,
  ObtainSemaphoreList,
  ReleaseSemaphore,
  ReleaseSemaphoreList,
} from '../exec/tasks/semaphores';
import { exists } from '../graphics/drawing/planes';
import type { Outcome } from '../kernel/calls/continuation';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';

export function LockLayer(os: Os, layer: Layer): Outcome<undefined> {
  return exists(os.memory, layer) ? ObtainSemaphore(os, layer.Lock) : undefined;
}

export function AttemptLockLayerRom(os: Os, layer: Layer): boolean {
  return exists(os.memory, layer) && AttemptSemaphore(os, layer.Lock);
}

export function UnlockLayer(os: Os, layer: Layer): void {
  if (exists(os.memory, layer)) ReleaseSemaphore(os, layer.Lock);
}

export { LockLayer as LockLayerRom, UnlockLayer as UnlockLayerRom };

export function LockLayerInfo(os: Os, info: Layer_Info): Outcome<undefined> {
  return exists(os.memory, info) ? ObtainSemaphore(os, info.Lock) : undefined;
}

export function UnlockLayerInfo(os: Os, info: Layer_Info): void {
  if (exists(os.memory, info)) ReleaseSemaphore(os, info.Lock);
}

export const LockLayers = procedure('LockLayers', (info: Layer_Info) => ({ info }))
  .returnIf(
    (os, { info }) => !exists(os.memory, info),
    () => undefined,
  )
  .do((os, { info }) => LockLayerInfo(os, info))
  .do((os, { info }) => ObtainSemaphoreList(os, info.gs_Head.as(List)))
  .do((_, { info }) => info.LockLayersCount++)
  .returns(() => undefined);

export function UnlockLayers(os: Os, info: Layer_Info): void {
  if (!exists(os.memory, info)) return;
  info.LockLayersCount--;
  ReleaseSemaphoreList(os, info.gs_Head.as(List));
  UnlockLayerInfo(os, info);
}

/** A layer that is made inside LockLayers is locked as often as the others are. */
export function addLock(os: Os, info: Layer_Info, { Lock }: Layer): void {
  InitSemaphore(os, Lock);
  info.gs_Head.addTail(Lock);
  for (let count = 0; count < info.LockLayersCount; count++) AttemptSemaphore(os, Lock);
}

export function removeLock(os: Os, { Lock }: Layer): void {
  unlink(Lock);
  for (let count = Lock.ss_NestCount; count > 0; count--) ReleaseSemaphore(os, Lock);
}

/**
 * Declares a function that changes a layer in one step, once no other task has it locked. No task can
 * run within a step, so the lock is taken only to wait for it.
 */
export function whenUnlocked<Args extends unknown[], Result>(
  name: string,
  change: (os: Os, layer: Layer, ...args: Args) => Result,
): (os: Os, layer: Layer, ...args: Args) => Outcome<Result | number> {
  const wait = procedure(name, (layer: Layer, args: Args) => ({ layer, args }))
    .do((os, { layer }) => LockLayer(os, layer))
    .finally((os, { layer }) => UnlockLayer(os, layer))
    .returns((os, { layer, args }) => change(os, layer, ...args));
  return (os, layer, ...args) => {
    if (!exists(os.memory, layer)) return 0;
    const { ss_NestCount, ss_Owner } = layer.Lock;
    const isFree = ss_NestCount === 0 || os.thisTask.is(ss_Owner);
    return isFree ? change(os, layer, ...args) : wait(os, layer, args);
  };
}
