/** Lends menus a part of the screen, and puts back what was there. The screen's layers are locked. */
import { BitMap, MINTERM, type Rect } from '../../../abi/graphics/gfx';
import { ClipRect, Layer, RastPort } from '../../../abi/graphics/rastport';
import type { Screen } from '../../../abi/intuition/screens';
import { embedded, pointer, struct } from '../../../abi/struct';
import { Cell } from '../../../machine/checkpoint';
import { freeSystem, newStruct } from '../../exec/memory/heap';
import { InitSemaphore } from '../../exec/tasks/semaphores';
import { AllocBitMap, FreeBitMap } from '../../graphics/drawing/bitmaps';
import { BltBitMap } from '../../graphics/drawing/blits';
import { InitRastPort } from '../../graphics/drawing/rastport';
import { heightOf, intersection, isEmpty, rectOfSize, widthOf } from '../../graphics/drawing/rects';
import { SetFont } from '../../graphics/text/fonts';
import { moduleState } from '../../kernel/module-state';
import type { Os } from '../../kernel/os';
import { drawInfoOf } from '../state';

/** The layer is in no list. It only keeps an item's imagery inside the area that was saved. */
class Overlay extends struct('MenuOverlay', {
  RastPort: embedded(RastPort),
  Layer: embedded(Layer),
  ClipRect: embedded(ClipRect),
  Beneath: pointer(() => BitMap),
}) {}

const ALL_PLANES = 0xff;

/** These are the addresses of the overlays, from the bottom up. */
const stack = moduleState(() => new Cell<readonly number[]>([]));

/** Returns a RastPort with the screen's coordinates, or null if there is no memory to save into. */
export function pushOverlay(os: Os, screen: Screen, wanted: Rect): RastPort | null {
  const whole = rectOfSize(0, 0, screen.Width, screen.Height);
  const area = intersection(wanted, whole);
  const bitMap = screen.RastPort.BitMap;
  const [width, height] = [widthOf(area), heightOf(area)];
  const beneath = isEmpty(area) ? null : AllocBitMap(os, width, height, bitMap.Depth, 0);
  const overlay = beneath && newStruct(os, Overlay);
  if (!overlay) {
    FreeBitMap(os, beneath);
    return null;
  }
  BltBitMap(
    os,
    bitMap,
    area.MinX,
    area.MinY,
    beneath,
    0,
    0,
    width,
    height,
    MINTERM.COPY,
    ALL_PLANES,
  );
  const { RastPort: rp, Layer: layer, ClipRect: clipRect } = overlay;
  overlay.Beneath = beneath;
  clipRect.bounds.set(area);
  layer.bounds.set(whole);
  InitSemaphore(os, layer.Lock);
  Object.assign(layer, { ClipRect: clipRect, rp });
  InitRastPort(os, rp);
  Object.assign(rp, { BitMap: bitMap, Layer: layer });
  SetFont(os, rp, drawInfoOf(screen).dri_Font);
  stack(os).value = [...stack(os).value, overlay.address];
  return rp;
}

export function removeOverlays(os: Os): void {
  for (const address of [...stack(os).value].reverse()) {
    const { Beneath, ClipRect: clipRect, RastPort: rp } = new Overlay(os.memory, address);
    const area = clipRect.bounds.get();
    if (Beneath)
      BltBitMap(
        os,
        Beneath,
        0,
        0,
        rp.BitMap,
        area.MinX,
        area.MinY,
        widthOf(area),
        heightOf(area),
        MINTERM.COPY,
        ALL_PLANES,
      );
    FreeBitMap(os, Beneath);
    freeSystem(os, address);
  }
  stack(os).value = [];
}
