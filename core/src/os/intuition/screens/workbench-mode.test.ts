import { expect, test } from 'vitest';
import { booted } from '../../../../test/systems';
import { MEMF } from '../../../abi/exec/memory';
import type { ColorMap } from '../../../abi/graphics/view';
import { SA, type Screen } from '../../../abi/intuition/screens';
import { KIB, MIB } from '../../../machine/configuration';
import { AllocMem } from '../../exec/memory/memory';
import { frameOf } from '../../graphics/display/frame';
import { ObtainBestPenA } from '../../graphics/display/pens';
import { atOnce } from '../../kernel/calls/activation';
import { screenTags } from './screen-tags';
import { OpenWorkBench } from './workbench';
import { parseScreenSize } from './workbench-mode';

function open(screen?: string) {
  const { os } = booted({ screen });
  const { ViewPort: viewPort } = atOnce(OpenWorkBench(os)) as Screen;
  return { os, map: viewPort.ColorMap as ColorMap, frame: frameOf(os.memory.raw, viewPort) };
}

// The IDs are PAL_MONITOR_ID with the keys of graphics/modeid.h.
test.each([
  [undefined, 640, 256, 0x29000, 2],
  ['320x256', 320, 256, 0x21000, 1],
  ['640x200x1', 640, 200, 0x29000, 2],
  ['724x283', 724, 283, 0x29000, 2],
  ['640X284', 640, 284, 0x29004, 1],
  ['800x512', 800, 512, 0x29004, 1],
  ['1280x512', 1280, 512, 0x29024, 2],
  ['1280x1024x8', 1280, 1024, 0x29004, 1],
])('%s is shown whole, in the mode that fits', (size, width, height, id, pixelAspect) => {
  const { map, frame } = open(size);
  expect([frame?.width, frame?.height, frame?.pixelAspect]).toEqual([width, height, pixelAspect]);
  expect(map.VPModeID).toBe(id);
  expect(map.cm_vpe?.DisplayClip.MaxX).toBeGreaterThanOrEqual(width - 1);
  expect(map.cm_vpe?.DisplayClip.MaxY).toBeGreaterThanOrEqual(height - 1);
});

test('the pens beyond the first four are free for ObtainBestPenA', () => {
  const { os, map } = open('640x256x3');
  const colours = [0b100, 0b010, 0b001, 0b101];
  const pens = colours.map((rgb) =>
    ObtainBestPenA(os, map, -(rgb >> 2), -((rgb >> 1) & 1), -(rgb & 1), 0),
  );
  expect(pens.sort()).toEqual([4, 5, 6, 7]);
});

test('SA_LikeWorkbench inherits the size, depth and mode', () => {
  const { os } = booted({ screen: '800x600x4' });
  const list = AllocMem(os, 12, MEMF.CLEAR) as number;
  os.memory.write32(list, SA.LikeWorkbench);
  os.memory.write32(list + 4, 1);
  expect(screenTags(os, null, list)).toMatchObject({
    Width: 800,
    Height: 600,
    Depth: 4,
    DisplayID: 0x29004,
  });
});

test.each([
  ['big', 2 * MIB, 'such as 640x512x4, not "big"'],
  ['', 2 * MIB, 'not ""'],
  ['640x-1', 2 * MIB, 'must be WIDTHxHEIGHT'],
  ['0x256', 2 * MIB, 'width must be from 320 to 4096 pixels, not 0'],
  ['640x9999', 2 * MIB, 'height must be from 200 to 4096 pixels, not 9999'],
  ['640x256x16', 2 * MIB, 'depth must be from 1 to 8 planes, not 16'],
  ['1920x1080x8', 2 * MIB, 'takes 2025K of chip memory and must leave 64K, but there is only 2M'],
  ['640x512x8', 256 * KIB, 'takes 320K'],
])('%j is refused', (text, chip, message) => {
  expect(() => parseScreenSize(text, chip)).toThrow(message);
});

test('the largest screen that is accepted does open', () => {
  const { os } = booted({ screen: '1024x384x4', chip: 256 * KIB });
  expect(atOnce(OpenWorkBench(os))).not.toBeNull();
  expect(() => booted({ screen: '1024x385x4', chip: 256 * KIB })).toThrow('chip memory');
});
