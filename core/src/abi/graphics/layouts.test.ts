/** The sizes and offsets here are those of the AmigaOS 3.1 includes. */
import { expect, test } from 'vitest';
import { BitMap, BitScaleArgs } from './gfx';
import { AreaInfo, ClipRect, Layer, Layer_Info, RastPort, TmpRas } from './rastport';
import { Region, RegionRectangle } from './regions';
import { ColorTextFont, TextExtent, TextFont, TextFontExtension, TTextAttr } from './text';

test.each([
  [BitMap, 40],
  [BitScaleArgs, 48],
  [AreaInfo, 24],
  [TmpRas, 8],
  [RastPort, 100],
  [ClipRect, 36],
  [Layer, 160],
  [Layer_Info, 102],
  [Region, 12],
  [RegionRectangle, 16],
  [TTextAttr, 12],
  [TextFont, 52],
  [TextFontExtension, 24],
  [ColorTextFont, 96],
  [TextExtent, 12],
])('$0.structName has $1 bytes', (type, size) => {
  expect(type.size).toBe(size);
});

test('the fields that assembly programs read by number are where they expect them', () => {
  expect(RastPort.offsets).toMatchObject({ Mask: 24, LinePtrn: 34, cp_x: 36, Font: 52 });
  expect(Layer.offsets).toMatchObject({ Flags: 30, Scroll_X: 44, Lock: 72, DamageList: 156 });
});
