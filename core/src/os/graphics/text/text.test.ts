import { expect, test } from 'vitest';
import { pensIn } from '../../../../test/pixel-model';
import { booted } from '../../../../test/systems';
import { type BitMap, BMF } from '../../../abi/graphics/gfx';
import { RastPort } from '../../../abi/graphics/rastport';
import { FPF, FSF, MAXFONTMATCHWEIGHT, TextFont } from '../../../abi/graphics/text';
import { newStruct } from '../../exec/memory/heap';
import { AllocBitMap } from '../drawing/bitmaps';
import { InitRastPort, Move } from '../drawing/rastport';
import {
  ExtendFont,
  openFontNamed,
  SetFont,
  SetSoftStyle,
  StripFont,
  TOPAZ,
  WeighTAMatch,
} from './fonts';
import { textMask } from './render';
import { drawText } from './text';

const { os } = booted();
const traits = (ta_YSize: number, ta_Style = 0, ta_Flags = 0) => ({ ta_YSize, ta_Style, ta_Flags });
const topaz = (size: number) => openFontNamed(os, TOPAZ, traits(size)) as TextFont;

test.each([8, 9])(
  'topaz %d has a glyph of its own for each visible character of Latin-1',
  (size) => {
    const codes = Array.from({ length: 256 }, (_, code) => code).filter(
      (code) => (code & 0x7f) > 0x20,
    );
    const glyphs = [0, 0x20, ...codes].map((code) =>
      textMask(os.memory.raw, topaz(size), String.fromCharCode(code))?.pixels.join(''),
    );
    expect(new Set(glyphs).size).toBe(codes.length + 2);
  },
);

test('the nearest size is opened', () => {
  expect([1, 8, 9, 30].map((size) => topaz(size).tf_YSize)).toEqual([8, 8, 9, 9]);
});

test('a font that lacks a style matches better than one that has a style too many', () => {
  const weigh = WeighTAMatch.bind(null, os);
  expect(weigh(traits(8), traits(8))).toBe(MAXFONTMATCHWEIGHT);
  expect(weigh(traits(8, FSF.BOLD), traits(8))).toBeGreaterThan(
    weigh(traits(8), traits(8, FSF.BOLD)),
  );
  expect(weigh(traits(8, 0, FPF.DESIGNED), traits(8))).toBe(0);
});

test.each([0, FSF.BOLD, FSF.UNDERLINED])(
  'textMask has the pixels that Text draws in style %d',
  (style) => {
    const rp = newStruct(os, RastPort) as RastPort;
    InitRastPort(os, rp);
    rp.BitMap = AllocBitMap(os, 96, 12, 1, BMF.CLEAR) as BitMap;
    SetFont(os, rp, topaz(9));
    SetSoftStyle(os, rp, style, style);
    Move(os, rp, 13, 8);
    drawText(os, rp, 'Größe');
    const {
      width = 0,
      height = 0,
      pixels = [],
    } = textMask(os.memory.raw, topaz(9), 'Größe', style) ?? {};
    expect([width, height]).toEqual([style === FSF.BOLD ? 51 : 50, 9]);
    expect(pensIn(rp.BitMap, { x: 13, y: 2, width, height })).toEqual([...pixels]);
  },
);

test('a font is extended once, and gets its reply port back when it is stripped', () => {
  const font = newStruct(os, TextFont) as TextFont;
  ExtendFont(os, font, 0);
  const extension = font.tf_Message.mn_ReplyPort?.address ?? 0;
  ExtendFont(os, font, 0);
  expect(font.tf_Message.mn_ReplyPort?.address).toBe(extension);
  StripFont(os, font);
  expect(font.tf_Message.mn_ReplyPort).toBeNull();
  expect(os.memory.raw.isWritable(extension)).toBe(false);
});
