import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../test/fuzz';
import { booted } from '../../../test/systems';
import { BitMap, BMF } from '../../abi/graphics/gfx';
import { ClipRect, Layer, type Layer_Info, LAYERF } from '../../abi/graphics/rastport';
import { Region, RegionRectangle } from '../../abi/graphics/regions';
import { GuestError } from '../../abi/guest-error';
import { AllocBitMap } from '../graphics/drawing/bitmaps';
import { rect, rectOfSize } from '../graphics/drawing/rects';
import { NewRegion, OrRectRegion, XorRectRegion } from '../graphics/regions/regions';
import * as arrangement from './arrangement';
import * as clipping from './clipping';
import { EraseRect, ScrollRasterBF } from './erase';
import { NewLayerInfo } from './layer-info';

const system = booted();
const { os } = system;

const bitMap = AllocBitMap(os, 64, 20, 2, BMF.CLEAR) as BitMap;
const superBitMap = AllocBitMap(os, 64, 20, 2, BMF.CLEAR) as BitMap;
const info = NewLayerInfo(os) as Layer_Info;
const region = NewRegion(os) as Region;
OrRectRegion(os, region, rectOfSize(2, 2, 20, 5));
const layers = [LAYERF.SIMPLE, LAYERF.SMART, LAYERF.SUPER].map((flags, index) => {
  const bounds = rectOfSize(10 * index, 2 * index, 30, 10);
  const wanted = { bitMap, superBitMap, bounds, flags, depth: 'front' } as const;
  return arrangement.createLayer(os, info, wanted) as Layer;
});
const start = os.machine.state.save();

type Four = [number, number, number, number];

function damage(address: number | undefined, size: number, [at, value]: Four): void {
  if (address) os.memory.raw.write16(address + ((Math.abs(at) * 2) % size), value);
}

const ACTIONS: ((layer: Layer, numbers: Four) => unknown)[] = [
  (layer, numbers) => arrangement.MoveSizeLayer(os, layer, ...numbers),
  (layer, [dx, dy]) => arrangement.MoveLayer(os, layer, dx, dy),
  (layer) => arrangement.BehindLayer(os, layer),
  (layer) => arrangement.DeleteLayer(os, layer),
  ({ Flags }, numbers) => arrangement.CreateUpfrontLayer(os, info, bitMap, ...numbers, Flags, 4),
  (layer, [dx, dy]) => clipping.ScrollLayer(os, layer, dx, dy),
  (layer) => clipping.InstallClipRegion(os, layer, region),
  (layer) => clipping.BeginUpdate(os, layer),
  (layer, [flag]) => clipping.EndUpdate(os, layer, flag),
  (layer, [dx, dy]) => clipping.SortLayerCR(os, layer, dx, dy),
  ({ rp, ClipRect }) => ClipRect && clipping.SwapBitsRastPortClipRect(os, rp, ClipRect),
  ({ rp }, numbers) => EraseRect(os, rp, ...numbers),
  ({ rp }, numbers) => ScrollRasterBF(os, rp, numbers[1], numbers[2], ...numbers),
  (_, numbers) => XorRectRegion(os, region, rect(...numbers)),
  (layer, numbers) => damage(layer.address, Layer.size, numbers),
  (layer, numbers) => damage(layer.ClipRect?.address, ClipRect.size, numbers),
  (_, numbers) => damage(bitMap.address, BitMap.size, numbers),
  (_, numbers) => damage(region.address, Region.size, numbers),
  (_, numbers) => damage(region.RegionRectangle?.address, RegionRectangle.size, numbers),
];

const word = fc.noBias(
  fc.oneof(fc.constantFrom(0, -1, 0x7fff, -0x8000, 2000), fc.integer({ min: -40, max: 80 })),
);
const step = fc.tuple(
  fc.noBias(fc.constantFrom(...ACTIONS)),
  fc.constantFrom(...layers),
  fc.tuple(word, word, word, word),
);

test(
  'fuzz: wild numbers and damaged layers never bring down the host',
  { timeout: 120_000 },
  () => {
    fc.assert(
      fc.property(fc.array(step, { maxLength: 15, size: 'max' }), (steps) => {
        os.machine.state.restore(start);
        try {
          for (const [action, layer, numbers] of steps) action(layer, numbers);
        } catch (error) {
          expect(error).toBeInstanceOf(GuestError);
        }
      }),
      fuzzing(200),
    );
  },
);
