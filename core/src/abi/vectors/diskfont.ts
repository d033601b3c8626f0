/** diskfont.library V40. */
import { AFF, FontContentsHeader } from '../diskfont';
import { LOCK } from '../dos/files';
import { OPEN_FONT } from '../graphics/drawing-resources';
import { FONT, TEXT_ATTR } from '../graphics/text';
import { blockResource, madeBy } from '../rules/handles';
import { ref } from '../struct';
import { APTR, flagsOf, LONG, STRING, ULONG } from '../types';
import { IF_ZERO } from './failure';
import { a0, a1, d0, d1, fn, VOID } from './vector';

export const FONT_CONTENTS = blockResource('list of font contents', 'disposed of');
export const SCALED_FONT = blockResource('scaled font', 'unloaded');

const FAILS = { fails: IF_ZERO, sweep: { result: 0 } };

export const DISKFONT_VECTORS = {
  OpenDiskFont: fn(-30, APTR, a0('textAttr', TEXT_ATTR)).with({
    ...FAILS,
    acquires: OPEN_FONT,
    context: 'process',
  }),
  AvailFonts: fn(
    -36,
    LONG,
    a0('buffer', APTR),
    d0('bufBytes', LONG),
    d1('flags', flagsOf(ULONG, AFF)),
  ).with({ context: 'process' }),
  NewFontContents: fn(-42, APTR, a0('fontsLock', LOCK), a1('fontName', STRING)).with({
    ...FAILS,
    acquires: FONT_CONTENTS,
    context: 'process',
    since: 34,
  }),
  DisposeFontContents: fn(
    -48,
    VOID,
    a1(
      'fontContentsHeader',
      ref(() => FontContentsHeader),
    ),
  ).with({
    releases: FONT_CONTENTS,
    rules: [madeBy('NewFontContents')],
    context: 'task',
    since: 34,
  }),
  NewScaledDiskFont: fn(-54, APTR, a0('sourceFont', FONT), a1('destTextAttr', TEXT_ATTR)).with({
    ...FAILS,
    acquires: SCALED_FONT,
    context: 'task',
    since: 36,
  }),
};
