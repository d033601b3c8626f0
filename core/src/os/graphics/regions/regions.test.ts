import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../../test/fuzz';
import { booted } from '../../../../test/systems';
import type { Rect } from '../../../abi/graphics/gfx';
import type { Region } from '../../../abi/graphics/regions';
import { GuestError } from '../../../abi/guest-error';
import { hullOf, rectOfSize } from '../drawing/rects';
import * as regions from './regions';
import { exclusiveOr } from './shape';
import { readRegion } from './storage';

const { os, checks } = booted();

function pixelsOf(shape: readonly Rect[]): string[] {
  const pixels = [];
  for (const { MinX, MinY, MaxX, MaxY } of shape)
    for (let y = MinY; y <= MaxY; y++) for (let x = MinX; x <= MaxX; x++) pixels.push(`${x},${y}`);
  return pixels.sort();
}

const KEEPS = {
  And: (a: boolean, b: boolean) => a && b,
  Or: (a: boolean, b: boolean) => a || b,
  Xor: (a: boolean, b: boolean) => a !== b,
  Clear: (a: boolean, b: boolean) => a && !b,
};

const [place, size] = [fc.integer({ min: -6, max: 10 }), fc.integer({ min: -1, max: 12 })];
const step = fc.record({
  operation: fc.constantFrom('And', 'Or', 'Or', 'Xor', 'Clear'),
  target: fc.nat(1),
  operand: fc.oneof(
    { weight: 3, arbitrary: fc.tuple(place, place, size, size).map((each) => rectOfSize(...each)) },
    { weight: 1, arbitrary: fc.nat(1) },
  ),
});

test('fuzz: regions hold each pixel of a model once, and give back their memory', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      const blocks = checks.mungwall.live.size;
      const real = [regions.NewRegion(os), regions.NewRegion(os)] as Region[];
      const models: string[][] = [[], []];
      for (const { operation, target, operand } of steps) {
        const region = real[target] as Region;
        if (typeof operand !== 'number') regions[`${operation}RectRegion`](os, region, operand);
        else if (operation === 'Clear') continue;
        else regions[`${operation}RegionRegion`](os, real[operand] as Region, region);
        const a = new Set(models[target]);
        const b = new Set(typeof operand === 'number' ? models[operand] : pixelsOf([operand]));
        models[target] = [...new Set([...a, ...b])]
          .filter((pixel) => KEEPS[operation](a.has(pixel), b.has(pixel)))
          .sort();
        const shape = readRegion(os, region);
        expect(pixelsOf(shape)).toEqual(models[target]);
        if (shape.length > 0) expect(region.bounds.get()).toEqual(hullOf(shape));
      }
      for (const region of real) regions.DisposeRegion(os, region);
      expect(checks.mungwall.live.size).toBe(blocks);
    }),
    fuzzing(150),
  );
});

test('a rectangle is stored relative to the bounds, and neighbours are joined', () => {
  const region = regions.NewRegion(os) as Region;
  regions.OrRectRegion(os, region, rectOfSize(10, 20, 5, 5));
  regions.OrRectRegion(os, region, rectOfSize(15, 20, 5, 5));
  expect(region.RegionRectangle?.bounds.get()).toEqual(rectOfSize(0, 0, 10, 5));
  expect(region.RegionRectangle?.Next).toBeNull();
});

test('a circular region and one that would fill the host are errors of the guest', () => {
  const region = regions.NewRegion(os) as Region;
  regions.OrRectRegion(os, region, rectOfSize(0, 0, 5, 5));
  if (region.RegionRectangle) region.RegionRectangle.Next = region.RegionRectangle;
  expect(() => readRegion(os, region)).toThrow(GuestError);

  const stripes = Array.from({ length: 1000 }, (_, index) => 2 * index);
  const across = stripes.map((y) => rectOfSize(0, y, 2000, 1));
  const down = stripes.map((x) => rectOfSize(x, 0, 1, 2000));
  expect(() => exclusiveOr(across, down)).toThrow(GuestError);
});
