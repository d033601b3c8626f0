/** Makes and frees Layer_Infos. */
import { Layer_Info, NEWLAYERINFO_CALLED } from '../../abi/graphics/rastport';
import { free, newStruct } from '../exec/memory/heap';
import { InitSemaphore } from '../exec/tasks/semaphores';
import { procedure } from '../kernel/calls/procedure';
import type { Os } from '../kernel/os';
import { freeSpareClipRects } from './clip-rects';
import { LockLayerInfo, UnlockLayerInfo } from './locks';

export function InitLayers(os: Os, info: Layer_Info): void {
  os.memory.writeBytes(info.address, new Uint8Array(Layer_Info.size));
  InitSemaphore(os, info.Lock);
  info.gs_Head.initialise();
}

export function FattenLayerInfo(_: Os, info: Layer_Info): boolean {
  info.Flags |= NEWLAYERINFO_CALLED;
  return true;
}

export function ThinLayerInfo(os: Os, info: Layer_Info): void {
  freeSpareClipRects(os, info);
  info.Flags &= ~NEWLAYERINFO_CALLED;
}

export function NewLayerInfo(os: Os): Layer_Info | null {
  const info = newStruct(os, Layer_Info);
  if (!info) return null;
  InitLayers(os, info);
  FattenLayerInfo(os, info);
  return info;
}

/** The spare ClipRects went with the last layer. */
export function DisposeLayerInfo(os: Os, info: Layer_Info | null): void {
  free(os, info?.address ?? 0, null, 'DisposeLayerInfo');
}

export const InstallLayerInfoHook = procedure(
  'InstallLayerInfoHook',
  (info: Layer_Info, hook: number) => ({ info, hook }),
)
  .do((os, { info }) => LockLayerInfo(os, info))
  .finally((os, { info }) => UnlockLayerInfo(os, info))
  .returns((_, { info, hook }) => {
    const old = info.BlankHook;
    info.BlankHook = hook;
    return old;
  });
