/** Draws at random, and compares each result with a model that works one pixel at a time. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../../test/fuzz';
import {
  bitAt,
  BITMAP_FLAGS,
  type Box,
  bresenham,
  isInside,
  pensIn,
  PixelModel,
  pointsIn,
} from '../../../../test/pixel-model';
import { booted } from '../../../../test/systems';
import { BitMap, BitScaleArgs, BMF, PLANE } from '../../../abi/graphics/gfx';
import { AreaInfo, RastPort, TmpRas } from '../../../abi/graphics/rastport';
import type { Struct, StructType } from '../../../abi/struct';
import { allocateSystem } from '../../exec/memory/heap';
import { AreaDraw, AreaEnd, AreaMove, InitArea, InitTmpRas } from './areas';
import { AllocBitMap, FreeBitMap } from './bitmaps';
import { BltBitMap, BltMaskBitMapRastPort, ClipBlit } from './blits';
import { ReadPixelArray8, WriteChunkyPixels } from './chunky';
import { ReadPixel, WritePixel } from './dots';
import { BltPattern, BltTemplate, RectFill, SetRast } from './fills';
import { Flood } from './flood';
import { Draw } from './lines';
import { InitRastPort, Move, SetABPenDrMd } from './rastport';
import { BitMapScale } from './scale';
import { ScrollRaster } from './scroll';

/** No kind of bitmap pads rows of this width, so a flood has nowhere else to go. */
const [WIDTH, HEIGHT] = [128, 12];
const WHOLE = { x: 0, y: 0, width: WIDTH, height: HEIGHT };
const NOISE_SIZE = 2048;

const { os } = booted();
const make = <T extends Struct>(type: StructType<T>) =>
  new type(os.memory, allocateSystem(os, type.size));
const faults: unknown[] = [];
os.memory.events.on('fault', (fault) => faults.push(fault));

const rp = make(RastPort);
const noise = Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { seed: 1, numRuns: NOISE_SIZE }));
const [noiseAt, scratch] = [allocateSystem(os, NOISE_SIZE), allocateSystem(os, NOISE_SIZE)];
os.memory.writeBytes(noiseAt, noise);

/** A source of three planes: noise, all ones and all zeros. */
const source = Object.assign(make(BitMap), { BytesPerRow: WIDTH / 8, Rows: HEIGHT, Depth: 3 });
[noiseAt, PLANE.ONES, PLANE.ZEROS].forEach((plane, index) => source.setPlane(index, plane));
const sourcePen = (x: number, y: number) => 2 | bitAt(noise, WIDTH / 8, x, y);
const [areaInfo, tmpRas, scaleArgs] = [make(AreaInfo), make(TmpRas), make(BitScaleArgs)];

const upTo = (max: number) => fc.noBias(fc.nat(max));
const point = fc.tuple(upTo(WIDTH - 1), upTo(HEIGHT - 1));
const box = fc.tuple(point, point).map(([[x1, y1], [x2, y2]]) => ({
  x: Math.min(x1, x2),
  y: Math.min(y1, y2),
  width: Math.abs(x2 - x1) + 1,
  height: Math.abs(y2 - y1) + 1,
}));
const cornersOf = ({ x, y, width, height }: Box) => [x, y, x + width - 1, y + height - 1] as const;
const placeOf = ({ x, y, width, height }: Box) => [x, y, width, height] as const;
/** Moves a point so that a box of this size fits there. */
const fitted = ([x, y]: readonly [number, number], { width, height }: Box) =>
  [x % (WIDTH - width + 1), y % (HEIGHT - height + 1)] as const;

function fill(model: PixelModel, x: number, y: number) {
  const rows = 1 << Math.abs(rp.AreaPtSz);
  for (let plane = 0; plane < 8; plane++) {
    const row = (y % rows) + (rp.AreaPtSz < 0 ? plane * rows : 0);
    model.draw(x, y, rp.AreaPtrn ? bitAt(noise, 2, x % 16, row) : 1, 1 << plane);
  }
}

function step<Args extends unknown[]>(
  name: string,
  args: { [Index in keyof Args]: fc.Arbitrary<Args[Index]> },
  run: (model: PixelModel, ...values: Args) => void,
) {
  return fc.tuple<Args>(...args).map((values) => ({
    run: (model: PixelModel) => run(model, ...values),
    [fc.toStringMethod]: () => `${name} ${JSON.stringify(values)}`,
  }));
}

const anyStep = fc.oneof(
  step(
    'pens',
    [upTo(255), upTo(255), upTo(7), fc.oneof(fc.constant(255), upTo(255))],
    (model, FgPen, BgPen, DrawMode, Mask) => {
      SetABPenDrMd(os, rp, FgPen, BgPen, DrawMode);
      rp.Mask = Mask;
      model.attributes = { FgPen, BgPen, DrawMode, Mask };
    },
  ),
  step('pattern', [fc.boolean(), upTo(6)], (_, isOn, power) => {
    rp.AreaPtrn = isOn ? noiseAt : 0;
    rp.AreaPtSz = power - 3;
  }),
  step('SetRast', [upTo(255)], (model, pen) => {
    SetRast(os, rp, pen);
    for (const [x, y] of pointsIn(WHOLE)) model.set(x, y, pen);
  }),
  step('pixel', [point], (model, [x, y]) => {
    WritePixel(os, rp, x, y);
    model.draw(x, y, 1);
    expect(ReadPixel(os, rp, x, y)).toBe(model.get(x, y));
  }),
  step('RectFill', [box], (model, area) => {
    RectFill(os, rp, ...cornersOf(area));
    for (const [x, y] of pointsIn(area)) fill(model, x, y);
  }),
  step('BltPattern', [box], (model, area) => {
    BltPattern(os, rp, noiseAt, ...cornersOf(area), 12);
    for (const [x, y] of pointsIn(area))
      if (bitAt(noise, 12, x - area.x, y - area.y)) fill(model, x, y);
  }),
  step('BltTemplate', [box, upTo(15), fc.constantFrom(0, 12, 14)], (model, area, skip, modulo) => {
    BltTemplate(os, noiseAt, skip, modulo, rp, ...placeOf(area));
    for (const [x, y] of pointsIn(area))
      model.draw(x, y, bitAt(noise, modulo, x - area.x + skip, y - area.y));
  }),
  step(
    'Draw',
    [point, point, fc.oneof(fc.constant(0xffff), upTo(0xffff))],
    (model, from, to, pattern) => {
      rp.LinePtrn = pattern;
      Move(os, rp, ...from);
      Draw(os, rp, ...to);
      [...bresenham(...from, ...to)].forEach(([x, y], index) =>
        model.draw(x, y, pattern & (0x8000 >> (index % 16))),
      );
    },
  ),
  step(
    'blit within',
    [box, point, upTo(255), fc.boolean()],
    (model, area, from, minterm, isClipBlit) => {
      const [left, top] = fitted(from, area);
      if (isClipBlit) ClipBlit(os, rp, left, top, rp, ...placeOf(area), minterm);
      else BltBitMap(os, rp.BitMap, left, top, rp.BitMap, ...placeOf(area), minterm, rp.Mask);
      const old = model.copy();
      for (const [x, y] of pointsIn(area))
        model.combine(x, y, old.get(x - area.x + left, y - area.y + top), minterm, rp.Mask);
    },
  ),
  step('masked blit', [box, point, fc.boolean()], (model, area, from, isInverted) => {
    const [left, top] = fitted(from, area);
    BltMaskBitMapRastPort(
      os,
      source,
      left,
      top,
      rp,
      ...placeOf(area),
      isInverted ? 0x20 : 0xe0,
      noiseAt + 500,
    );
    for (const [x, y] of pointsIn(area)) {
      const at = [x - area.x + left, y - area.y + top] as const;
      if (bitAt(noise.subarray(500), WIDTH / 8, ...at))
        model.set(x, y, sourcePen(...at) ^ (isInverted ? 7 : 0), rp.Mask & 7);
    }
  }),
  step('ScrollRaster', [box, upTo(40), upTo(10)], (model, area, right, down) => {
    const [dx, dy] = [right - 20, down - 5];
    const [left, top, lastX, lastY] = cornersOf(area);
    ScrollRaster(os, rp, dx, dy, left, top, lastX, lastY);
    const old = model.copy();
    for (const [x, y] of pointsIn(area)) {
      const isKept = x + dx >= left && x + dx <= lastX && y + dy >= top && y + dy <= lastY;
      model.set(x, y, isKept ? old.get(x + dx, y + dy) : rp.BgPen);
    }
  }),
  step('chunky', [box], (model, area) => {
    WriteChunkyPixels(os, rp, ...cornersOf(area), noiseAt, 101);
    for (const [x, y] of pointsIn(area))
      model.set(x, y, noise[(y - area.y) * 101 + x - area.x] ?? 0);
    ReadPixelArray8(os, rp, ...cornersOf(area), scratch);
    const stride = Math.ceil(area.width / 16) * 16;
    const points = [...pointsIn(area)];
    expect(
      points.map(([x, y]) => os.memory.read8(scratch + (y - area.y) * stride + x - area.x)),
    ).toEqual(points.map(([x, y]) => model.get(x, y)));
  }),
  step('polygon', [fc.array(point, { minLength: 2, maxLength: 6 })], (model, corners) => {
    corners.forEach((corner, index) => (index ? AreaDraw : AreaMove)(os, rp, ...corner));
    expect(AreaEnd(os, rp)).toBe(0);
    const edges = corners.flatMap((from, index) => [
      ...bresenham(...from, ...(corners[(index + 1) % corners.length] ?? from)),
    ]);
    const outline = new Set(edges.map(String));
    for (const [x, y] of pointsIn(WHOLE))
      if (outline.has(String([x, y])) || isInside(corners, x, y)) fill(model, x, y);
  }),
  step('Flood', [point, upTo(1), upTo(3)], (model, seed, mode, outlinePen) => {
    rp.AOlPen = outlinePen;
    Flood(os, rp, mode, ...seed);
    const old = model.copy();
    const reached = new Map([[String(seed), seed]]);
    for (const [x, y] of reached.values()) {
      if (x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT) continue;
      if (
        mode ? old.get(x, y) !== old.get(...seed) : old.get(x, y) === outlinePen % 2 ** model.depth
      )
        continue;
      fill(model, x, y);
      for (const next of [
        [x - 1, y],
        [x + 1, y],
        [x, y - 1],
        [x, y + 1],
      ] as [number, number][])
        reached.set(String(next), next);
    }
  }),
  step('enlarge', [upTo(2), upTo(2), upTo(15)], (model, moreX, moreY, left) => {
    Object.assign(scaleArgs, {
      ...{
        bsa_SrcX: 3,
        bsa_SrcY: 1,
        bsa_SrcWidth: 20,
        bsa_SrcHeight: 4,
        bsa_DestX: left,
        bsa_DestY: 0,
      },
      ...{
        bsa_XSrcFactor: 1,
        bsa_YSrcFactor: 1,
        bsa_XDestFactor: moreX + 1,
        bsa_YDestFactor: moreY + 1,
      },
      ...{ bsa_SrcBitMap: source, bsa_DestBitMap: rp.BitMap },
    });
    BitMapScale(os, scaleArgs);
    for (const [x, y] of pointsIn({ x: 0, y: 0, width: 20 * (moreX + 1), height: 4 * (moreY + 1) }))
      model.set(
        left + x,
        y,
        sourcePen(3 + Math.floor(x / (moreX + 1)), 1 + Math.floor(y / (moreY + 1))),
        7,
      );
  }),
);

test('fuzz: drawing gives the pixels of the model, and stays inside the bitmap', () => {
  const steps = fc.array(anyStep, { minLength: 10, maxLength: 25 });
  fc.assert(
    fc.property(upTo(7), fc.constantFrom(...BITMAP_FLAGS), steps, (planes, flags, all) => {
      const model = new PixelModel(WIDTH, HEIGHT, planes + 1);
      InitRastPort(os, rp);
      InitArea(os, (rp.AreaInfo = areaInfo), scratch, 10);
      rp.TmpRas = InitTmpRas(os, tmpRas, scratch, NOISE_SIZE);
      rp.BitMap = AllocBitMap(os, WIDTH, HEIGHT, model.depth, flags | BMF.CLEAR) as BitMap;
      for (const each of all) {
        each.run(model);
        expect(pensIn(rp.BitMap, WHOLE).join()).toBe(model.pens.join());
      }
      FreeBitMap(os, rp.BitMap);
      expect(faults).toEqual([]);
    }),
    fuzzing(100),
  );
});
