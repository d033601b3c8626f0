/** These rules are about layers, their locks and their clip regions. */
import type { SignalSemaphore } from '../exec/semaphores';
import type { BitMap, Rectangle } from '../graphics/gfx';
import { LayerRecord } from '../graphics/layer-record';
import { Layer, Layer_Info, LAYERF, type RastPort } from '../graphics/rastport';
import {
  badArgument,
  type Breach,
  type CallSite,
  declareUse,
  freedInUse,
  harmfulArgument,
  ignored,
  questionable,
  unbalanced,
} from './rule';

function isHeldByCaller({ exec }: CallSite, lock: SignalSemaphore): boolean {
  return lock.ss_NestCount > 0 && exec.ThisTask.is(lock.ss_Owner);
}

/** Another task's lock is given up all the same, or else the whole screen would stand still. */
function unlockBreach(call: CallSite, lock: SignalSemaphore, what: string): Breach | null {
  if (isHeldByCaller(call, lock)) return null;
  return lock.ss_NestCount > 0
    ? { ...unbalanced(`was given ${what} that another task has locked`), then: 'goes on' }
    : unbalanced(`was given ${what} that the task has not locked`, lock.address);
}

export function layerIsLocked(call: CallSite, { Lock }: Layer): Breach | null {
  return unlockBreach(call, Lock, 'a layer');
}

export function layerInfoIsLocked(call: CallSite, { Lock }: Layer_Info): Breach | null {
  return unlockBreach(call, Lock, 'a Layer_Info');
}

export function layersAreLocked(call: CallSite, info: Layer_Info): Breach | null {
  return isHeldByCaller(call, info.Lock) && info.LockLayersCount > 0
    ? null
    : unbalanced('has no LockLayers to match', info.Lock.address);
}

export function layerInfoIsInitialised(_: CallSite, info: Layer_Info): Breach | null {
  return info.gs_Head.mlh_Head && info.Lock.ss_WaitQueue.mlh_Head
    ? null
    : harmfulArgument('was given a Layer_Info that has not been set up', info.address);
}

export function isUpdating(call: CallSite, layer: Layer): Breach | null {
  return layer.as(LayerRecord).updates > 0 && isHeldByCaller(call, layer.Lock)
    ? null
    : unbalanced('has no BeginUpdate to match', layer.Lock.address);
}

export function hasNoClipRegion(_: CallSite, { ClipRegion }: Layer): Breach | null {
  return ClipRegion
    ? badArgument('was called with a clip region still installed', ClipRegion.address)
    : null;
}

export function isNotUpdating(_: CallSite, layer: Layer): Breach | null {
  return layer.as(LayerRecord).updates > 0
    ? badArgument('was called between BeginUpdate and EndUpdate', layer.Lock.address)
    : null;
}

/** The layers go on pointing to their Layer_Info, so it is kept for them. */
export function hasNoLayers(_: CallSite, info: Layer_Info | null): Breach | null {
  const layer = info?.top_layer;
  return layer
    ? ignored(freedInUse('freed a Layer_Info that still has layers', info.address, layer.address))
    : null;
}

export function layerCanBeMade(
  _: CallSite,
  __: Layer_Info,
  bitMap: BitMap,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): Breach | null {
  if (x1 < x0 || y1 < y0) return badArgument(`was given corners that enclose nothing`);
  return x0 < 0 || y0 < 0 || x1 >= bitMap.BytesPerRow * 8 || y1 >= bitMap.Rows
    ? questionable('made a layer that reaches outside its BitMap, which AmigaOS 3.1 does not clip')
    : null;
}

export function sharesLayerInfo(_: CallSite, layer: Layer, other: Layer): Breach | null {
  return layer.LayerInfo?.is(other.LayerInfo)
    ? null
    : harmfulArgument('was given layers of two different Layer_Infos');
}

export function hasSuperBitMap(_: CallSite, { Flags, SuperBitMap }: Layer): Breach | null {
  return Flags & LAYERF.SUPER && SuperBitMap
    ? null
    : questionable('was given a layer without a SuperBitMap');
}

export function hasBounds(
  _: CallSite,
  __: number,
  rastPort: RastPort,
  bounds: Rectangle | null,
): Breach | null {
  return bounds || rastPort.Layer
    ? null
    : harmfulArgument('was given no rectangle for a RastPort without a layer');
}

export const INSTALLED_REGION = declareUse({
  what: 'a region that is still the clip region of a layer',
  label: 'installed',
  lasts: ({ memory }, address, holder) => new Layer(memory, holder).ClipRegion?.address === address,
});

export const LAYER_BITMAP = declareUse({
  what: 'a BitMap that a layer still draws in',
  label: 'layer made',
  lasts({ memory }, address, holder) {
    const { top_layer } = new Layer_Info(memory, holder);
    return top_layer?.LayerInfo?.address === holder && top_layer.rp.BitMap.address === address;
  },
});
