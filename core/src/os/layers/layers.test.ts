import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { key, ModelLayer, ModelScreen, pointsOf, SCREEN, SUPER } from '../../../test/layer-model';
import { booted } from '../../../test/systems';
import { type BitMap, BMF, type Rect } from '../../abi/graphics/gfx';
import { type ClipRect, type Layer, type Layer_Info, LAYERF } from '../../abi/graphics/rastport';
import type { Region } from '../../abi/graphics/regions';
import { AllocBitMap, FreeBitMap } from '../graphics/drawing/bitmaps';
import { fillRect } from '../graphics/drawing/fills';
import { contains, heightOf, isEmpty, moved, rectOfSize, widthOf } from '../graphics/drawing/rects';
import { DisposeRegion, NewRegion, OrRectRegion } from '../graphics/regions/regions';
import { readRegion } from '../graphics/regions/storage';
import * as arrangement from './arrangement';
import {
  BeginUpdate,
  CopySBitMap,
  EndUpdate,
  InstallClipRegion,
  ScrollLayer,
  SortLayerCR,
  SwapBitsRastPortClipRect,
  SyncSBitMap,
} from './clipping';
import { EraseRect } from './erase';
import { DisposeLayerInfo, NewLayerInfo } from './layer-info';
import { clipRectsFrom } from './pieces';
import { WhichLayer } from './stack';

const { os, checks } = booted();
const faults: unknown[] = [];
os.memory.events.on('fault', (fault) => faults.push(fault));

const DEPTH = 3;

function newBitMap(size: Rect, flags = 0): BitMap {
  return AllocBitMap(os, widthOf(size), heightOf(size), DEPTH, BMF.CLEAR | flags) as BitMap;
}

function pensOf({ Planes, BytesPerRow }: BitMap, size: Rect): number[] {
  const planes = Array.from({ length: DEPTH }, (_, index) => Planes.at(index));
  const bit = (plane: number, x: number, y: number) =>
    (os.memory.raw.read8(plane + y * BytesPerRow + (x >> 3)) >> (7 - (x & 7))) & 1;
  return pointsOf(size).map(([x, y]) =>
    planes.reduce((pen, plane, index) => pen | (bit(plane, x, y) << index), 0),
  );
}

/** Does each step to real layers and to the model. */
class Both {
  readonly model = new ModelScreen();
  readonly real = new Map<ModelLayer, Layer>();
  readonly info = NewLayerInfo(os) as Layer_Info;

  constructor(readonly bitMap: BitMap) {}

  create({ kind, isBackdrop, area: bounds, depth }: Step): void {
    const twin = new ModelLayer(kind, isBackdrop, bounds);
    const flags = LAYERF[kind] | (isBackdrop ? LAYERF.BACKDROP : 0);
    const superBitMap = kind === 'SUPER' ? newBitMap(SUPER) : null;
    const wanted = { bitMap: this.bitMap, bounds, flags, depth, superBitMap };
    this.real.set(twin, arrangement.createLayer(os, this.info, wanted) as Layer);
    this.model.put(twin, depth);
    this.model.settle(twin);
  }

  clip(twin: ModelLayer, layer: Layer, shape: Rect[] | null): void {
    const region = shape && (NewRegion(os) as Region);
    for (const rect of shape ?? []) OrRectRegion(os, region as Region, rect);
    DisposeRegion(os, InstallClipRegion(os, layer, region) as Region | null);
    twin.clip = shape;
  }

  delete(twin: ModelLayer, layer: Layer): void {
    const { SuperBitMap } = layer;
    this.clip(twin, layer, null);
    expect(arrangement.DeleteLayer(os, layer)).toBe(true);
    this.model.remove(twin);
    this.real.delete(twin);
    if (SuperBitMap) expect(pensOf(SuperBitMap, SUPER)).toEqual([...twin.pens.values()]);
    FreeBitMap(os, SuperBitMap);
  }

  change(twin: ModelLayer, layer: Layer, step: Step): void {
    const { action, area, pen, dx, dy, dw, dh } = step;
    // AmigaOS does not define what a layer shows beyond its super bitmap.
    const fits = (width: number, height: number, x: number, y: number) =>
      twin.kind !== 'SUPER' ||
      (contains(SUPER, x, y) && contains(SUPER, x + width - 1, y + height - 1));
    const [width, height] = [widthOf(twin.bounds), heightOf(twin.bounds)];
    const { x, y } = twin.scroll;
    if (action === 'fill') {
      fillRect(os, layer.rp, area, pen);
      twin.fill(area, pen);
    } else if (action === 'erase') {
      EraseRect(os, layer.rp, area.MinX, area.MinY, area.MaxX, area.MaxY);
      twin.fill(area, 0);
    } else if (action === 'update') {
      BeginUpdate(os, layer);
      fillRect(os, layer.rp, area, pen);
      EndUpdate(os, layer, step.isBackdrop);
      twin.fill(area, pen, true);
      if (step.isBackdrop) twin.damage.clear();
    } else if (action === 'clip') {
      this.clip(twin, layer, step.clip);
      fillRect(os, layer.rp, SCREEN, pen);
      twin.fill(SCREEN, pen);
    } else if (action === 'scroll' && fits(width, height, x + dw, y + dh)) {
      ScrollLayer(os, layer, dw, dh);
      twin.scroll = { x: x + dw, y: y + dh };
    } else if (action === 'move' && fits(width + dw, height + dh, x, y)) {
      const { MinX, MinY } = moved(twin.bounds, dx, dy);
      const bounds = rectOfSize(MinX, MinY, width + dw, height + dh);
      expect(arrangement.MoveSizeLayer(os, layer, dx, dy, dw, dh)).toBe(!isEmpty(bounds));
      if (!isEmpty(bounds)) twin.bounds = bounds;
    } else if (action === 'depth') {
      arrangement[step.depth === 'front' ? 'UpfrontLayer' : 'BehindLayer'](os, layer);
      this.model.put(twin, step.depth);
    } else if (action === 'before') {
      const other = this.model.layers[pen];
      if (!other || other === twin || other.isBackdrop !== twin.isBackdrop) return;
      arrangement.MoveLayerInFrontOf(os, layer, this.real.get(other) as Layer);
      this.model.remove(twin);
      this.model.layers.splice(this.model.layers.indexOf(other), 0, twin);
    } else if (action === 'delete') {
      this.delete(twin, layer);
    }
    this.model.settle();
  }

  compare(): void {
    expect(pensOf(this.bitMap, SCREEN).join('')).toBe(this.model.pens.join(''));
    for (const [twin, { DamageList, Flags }] of this.real) {
      const damage = readRegion(os, DamageList as Region).flatMap(pointsOf);
      expect(damage.map((point) => key(...point)).sort()).toEqual([...twin.damage].sort());
      if (damage.length > 0) expect(Flags & LAYERF.REFRESH).toBeTruthy();
    }
    const top = this.model.layerAt(20, 8);
    expect(WhichLayer(os, this.info, 20, 8)?.address).toBe(top && this.real.get(top)?.address);
  }
}

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const area = fc
  .tuple(between(-4, 36), between(-3, 12), between(1, 40), between(1, 14))
  .map((each) => rectOfSize(...each));
const clipArea = fc
  .tuple(between(-2, 16), between(-1, 5), between(1, 20), between(1, 8))
  .map((each) => rectOfSize(...each));
const ACTIONS = ['create', 'fill', 'fill', 'fill', 'move', 'move', 'depth', 'before'] as const;
const step = fc.record({
  action: fc.noBias(
    fc.constantFrom(...ACTIONS, 'create', 'erase', 'update', 'clip', 'clip', 'scroll', 'delete'),
  ),
  which: between(0, 5),
  kind: fc.constantFrom('SIMPLE', 'SMART', 'SUPER'),
  isBackdrop: fc.boolean(),
  depth: fc.constantFrom('front', 'back'),
  area,
  clip: fc.option(fc.array(clipArea, { maxLength: 3 })),
  pen: between(1, 7),
  dx: between(-9, 9),
  dy: between(-3, 3),
  dw: between(-5, 7),
  dh: between(-2, 3),
});
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

test('fuzz: layers show what a model of their pixels shows', { timeout: 120_000 }, () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: 'max' }), fc.boolean(), (steps, isWoven) => {
      const blocks = checks.mungwall.live.size;
      const both = new Both(newBitMap(SCREEN, isWoven ? BMF.INTERLEAVED : 0));
      for (const each of steps) {
        const { layers } = both.model;
        const twin = layers[each.which % layers.length];
        if (!twin || each.action === 'create') both.create(each);
        else both.change(twin, both.real.get(twin) as Layer, each);
        both.compare();
      }
      // Taking the layers away from the front shows what each has kept while it was covered.
      for (const twin of [...both.model.layers]) {
        both.delete(twin, both.real.get(twin) as Layer);
        both.model.settle();
        both.compare();
      }
      DisposeLayerInfo(os, both.info);
      FreeBitMap(os, both.bitMap);
      expect(faults).toEqual([]);
      expect(checks.mungwall.live.size).toBe(blocks);
    }),
    fuzzing(60),
  );
});

test('a change that needs more memory than there is fails, and changes nothing', () => {
  const both = new Both(newBitMap(SCREEN));
  const wanted = { bitMap: both.bitMap, flags: LAYERF.SMART, depth: 'front' } as const;
  const huge = rectOfSize(0, 0, 30000, 30000);
  const layer = arrangement.createLayer(os, both.info, { ...wanted, bounds: SCREEN }) as Layer;
  fillRect(os, layer.rp, SCREEN, 5);
  expect(arrangement.createLayer(os, both.info, { ...wanted, bounds: huge })).toBeNull();
  expect(arrangement.SizeLayer(os, layer, 30000, 30000)).toBe(false);
  expect(layer.bounds.get()).toEqual(SCREEN);
  expect(new Set(pensOf(both.bitMap, SCREEN))).toEqual(new Set([5]));
});

/** Makes a super bitmap layer full of pen 5, whose middle is hidden by one full of pen 2. */
function covered() {
  const [bitMap, superBitMap] = [newBitMap(SUPER), newBitMap(SUPER)];
  const info = NewLayerInfo(os) as Layer_Info;
  const add = (bounds: Rect, flags: number, pen: number) => {
    const wanted = { bitMap, superBitMap, bounds, flags, depth: 'front' } as const;
    const layer = arrangement.createLayer(os, info, wanted) as Layer;
    fillRect(os, layer.rp, SUPER, pen);
    return layer;
  };
  const layer = add(SUPER, LAYERF.SUPER, 5);
  const cover = add(rectOfSize(19, 5, 10, 5), LAYERF.SMART, 2);
  const pensIn = (each: BitMap) => [...new Set(pensOf(each, SUPER))];
  return { bitMap, superBitMap, layer, cover, pensIn };
}

test('SwapBitsRastPortClipRect swaps a hidden part with what covers it', () => {
  const { bitMap, layer, pensIn } = covered();
  const hidden = clipRectsFrom(layer.ClipRect).find(({ lobs }) => lobs) as ClipRect;
  SwapBitsRastPortClipRect(os, layer.rp, hidden);
  expect(pensIn(bitMap)).toEqual([5]);
  SwapBitsRastPortClipRect(os, layer.rp, hidden);
  expect(pensIn(bitMap)).toEqual([5, 2]);
});

test('SyncSBitMap and CopySBitMap copy hidden parts too', () => {
  const { bitMap, superBitMap, layer, cover, pensIn } = covered();
  expect(pensIn(superBitMap)).toEqual([0]);
  SyncSBitMap(os, layer);
  expect(pensIn(superBitMap)).toEqual([5]);
  fillRect(os, layer.rp, SUPER, 1);
  CopySBitMap(os, layer);
  arrangement.DeleteLayer(os, cover);
  expect(pensIn(bitMap)).toEqual([5]);
});

test('SortLayerCR puts first what a scroll must move first', () => {
  const { layer } = covered();
  const corners = () =>
    clipRectsFrom(layer.ClipRect).map(({ bounds }) => `${bounds.MinX},${bounds.MinY}`);
  SortLayerCR(os, layer, 1, 1);
  expect(corners()).toEqual(['0,0', '0,5', '19,5', '29,5', '0,10']);
  SortLayerCR(os, layer, -1, -1);
  expect(corners()).toEqual(['0,10', '29,5', '19,5', '0,5', '0,0']);
});
