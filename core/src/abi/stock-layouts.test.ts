import { expect, test } from 'vitest';
import { FileRequester, FontRequester, ScreenModeRequester } from './asl';
import { IOClipReq, SatisfyMsg } from './clipboard';
import { DiskFontHeader, FontContents, TAvailFont } from './diskfont';
import { ClipboardHandle } from './iffparse';
import { Catalog } from './locale';
import { RexxMsg, RxsLib } from './rexx';
import { DiskObject, DrawerData, FreeList, WBStartup } from './workbench';

/** The sizes are what gcc for the 68k makes of the structs in the includes. */
test.each([
  [FileRequester, 56],
  [FontRequester, 44],
  [ScreenModeRequester, 48],
  [IOClipReq, 52],
  [SatisfyMsg, 26],
  [DiskFontHeader, 106],
  [FontContents, 260],
  [TAvailFont, 14],
  [ClipboardHandle, 120],
  [Catalog, 28],
  [RexxMsg, 128],
  [RxsLib, 252],
  [DiskObject, 78],
  [DrawerData, 62],
  [FreeList, 16],
  [WBStartup, 40],
])('a struct has the size that the includes give it (%#)', (layout, size) => {
  expect(layout.size).toBe(size);
});
