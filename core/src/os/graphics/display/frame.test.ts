import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzing } from '../../../../test/fuzz';
import { booted } from '../../../../test/systems';
import * as info from '../../../abi/graphics/displayinfo';
import { BitMap, BMF } from '../../../abi/graphics/gfx';
import * as view from '../../../abi/graphics/view';
import { ColorMap, RasInfo, VIEW_MODE, ViewPort } from '../../../abi/graphics/view';
import { newStruct } from '../../exec/memory/heap';
import { AllocBitMap } from '../drawing/bitmaps';
import { GetColorMap, setColor } from './colors';
import { frameOf } from './frame';

const { os } = booted();
const { raw } = os.memory;

/** The sizes are those of the AmigaOS 3.1 includes. */
test.each([
  [view.View, 18],
  [view.ViewPort, 40],
  [view.ColorMap, 52],
  [view.PaletteExtra, 68],
  [view.ViewExtra, 34],
  [view.ViewPortExtra, 66],
  [view.DBufInfo, 84],
  [info.MonitorSpec, 160],
  [info.DisplayInfo, 56],
  [info.DimensionInfo, 88],
  [info.MonitorInfo, 96],
  [info.NameInfo, 56],
])('$0.structName has $1 bytes', (type, size) => {
  expect(type.size).toBe(size);
});

function rasInfoWith(depth: number, pens: number[]): RasInfo {
  const rasInfo = newStruct(os, RasInfo) as RasInfo;
  const { Planes } = (rasInfo.BitMap = AllocBitMap(os, 32, 1, depth, BMF.CLEAR) as BitMap);
  for (let plane = 0; plane < depth; plane++) {
    const bits = pens.reduce((all, pen, x) => all | (((pen >> plane) & 1) << (31 - x)), 0);
    raw.write32(Planes.at(plane), bits);
  }
  return rasInfo;
}

function viewPortWith(depth: number, pens: number[], modes = 0): ViewPort {
  const viewPort = newStruct(os, ViewPort) as ViewPort;
  viewPort.RasInfo = rasInfoWith(depth, pens);
  viewPort.DWidth = pens.length;
  viewPort.DHeight = 1;
  viewPort.Modes = modes;
  setColor((viewPort.ColorMap = GetColorMap(os, 32)), 1, 0x3399ff);
  return viewPort;
}

function colorsOf(viewPort: ViewPort): number[] {
  const frame = frameOf(raw, viewPort);
  return [...(frame?.pixels ?? [])].map((pen) => frame?.palette[pen] ?? -1);
}

test('a frame has the pens from the scrolling offset on, and the shape of its pixels', () => {
  const pens = [0, 1, 255, 128, 77, 2, 3, 4, 5, 6, 200];
  const viewPort = viewPortWith(8, pens, VIEW_MODE.HIRES);
  expect(frameOf(raw, viewPort)).toMatchObject({ pixels: Uint8Array.from(pens), pixelAspect: 2 });
  (viewPort.RasInfo as RasInfo).RxOffset = 3;
  expect([...(frameOf(raw, viewPort)?.pixels ?? [])]).toEqual([...pens.slice(3), 0, 0, 0]);
});

test('the sixth plane halves a colour in half-brite, and HAM changes one gun at a time', () => {
  expect(colorsOf(viewPortWith(6, [1, 33], VIEW_MODE.EXTRA_HALFBRITE))).toEqual([
    0x3399ff, 0x194c7f,
  ]);
  expect(colorsOf(viewPortWith(6, [1, 0x10, 0x2f, 0x30], VIEW_MODE.HAM))).toEqual([
    0x3399ff, 0x339900, 0xff9900, 0xff0000,
  ]);
});

test('the second playfield shows through pen 0 of the first', () => {
  const viewPort = viewPortWith(2, [0, 0, 3], VIEW_MODE.DUALPF);
  (viewPort.RasInfo as RasInfo).Next = rasInfoWith(2, [0, 2, 2]).address;
  expect([...(frameOf(raw, viewPort)?.pixels ?? [])]).toEqual([0, 10, 3]);
});

test('fuzz: a frame survives any damage to the structs that it is made from', () => {
  const damage = fc.tuple(fc.nat(3), fc.noBias(fc.nat(99)), fc.constantFrom(0, 1, 8, 0x7f, 0xff));
  fc.assert(
    fc.property(fc.array(damage), (changes) => {
      const viewPort = viewPortWith(4, [1, 2, 3]);
      const { RasInfo: rasInfo, ColorMap: map } = viewPort;
      const addresses = [viewPort, rasInfo, rasInfo?.BitMap, map].map((each) => each?.address);
      const sizes = [ViewPort, RasInfo, BitMap, ColorMap].map(({ size }) => size);
      for (const [which, at, byte] of changes)
        raw.write8((addresses[which] ?? 0) + (at % (sizes[which] ?? 1)), byte);
      const frame = frameOf(raw, viewPort);
      expect(frame?.pixels.length ?? 0).toBe(frame ? frame.width * frame.height : 0);
      expect(frame?.pixels.length ?? 0).toBeLessThanOrEqual(4096 * 4096);
    }),
    fuzzing(200),
  );
});
