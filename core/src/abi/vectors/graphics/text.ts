/** The functions of graphics.library for fonts and text. */
import { OPEN_FONT } from '../../graphics/drawing-resources';
import { RASTPORT } from '../../graphics/rastport';
import { FONT, FontStyle, TA, TEXT_ATTR, TextExtent, TextFont } from '../../graphics/text';
import { drawsInChip, fontIsOpen } from '../../rules/drawing';
import { whileListed } from '../../rules/lists';
import { pointer, ref } from '../../struct';
import { BOOL, MASK, ULONG, UWORD, WORD } from '../../types';
import { IF_ZERO } from '../failure';
import {
  a0,
  a1,
  a2,
  a3,
  bytesOf,
  d0,
  d1,
  d2,
  d3,
  fn,
  maskedBy,
  since,
  tagsOf,
  unchecked,
  VOID,
} from '../vector';

const FONT_OR_NULL = pointer(() => TextFont);
const LISTED_FONT = whileListed("a font that is still on the system's list");
const EXTENT = ref(() => TextExtent);

const rp = a1('rp', RASTPORT);
const text = [rp, a0('string', bytesOf('count')), d0('count', WORD)] as const;

export const FONT_VECTORS = {
  TextLength: fn(-54, WORD, ...text),
  SetFont: fn(-66, VOID, rp, a0('textFont', FONT_OR_NULL)),
  OpenFont: fn(-72, FONT_OR_NULL, a0('textAttr', TEXT_ATTR)).with({
    fails: IF_ZERO,
    sweep: { result: 0 },
    acquires: OPEN_FONT,
    context: 'task',
  }),
  CloseFont: fn(-78, VOID, a1('textFont', FONT_OR_NULL)).with({
    releases: OPEN_FONT,
    context: 'task',
    rules: [fontIsOpen],
  }),
  AskSoftStyle: fn(-84, MASK, rp),
  SetSoftStyle: fn(
    -90,
    FontStyle,
    rp,
    d0('style', maskedBy('enable', FontStyle)),
    d1('enable', FontStyle),
  ),
  AskFont: fn(-474, VOID, rp, a0('textAttr', TEXT_ATTR)),
  AddFont: fn(-480, VOID, a1('textFont', FONT)).with({
    context: 'task',
    keeps: (keep, font) => keep(LISTED_FONT, font.address),
  }),
  RemFont: fn(-486, VOID, a1('textFont', FONT)).with({ context: 'task' }),
  ...since(36, {
    TextExtent: fn(-690, WORD, ...text, a2('textExtent', EXTENT)),
    TextFit: fn(
      -696,
      ULONG,
      rp,
      a0('string', bytesOf('strLen')),
      d0('strLen', UWORD),
      a2('textExtent', EXTENT),
      a3(
        'constrainingExtent',
        pointer(() => TextExtent),
      ),
      d1('strDirection', WORD),
      d2('constrainingBitWidth', UWORD),
      d3('constrainingBitHeight', UWORD),
    ),
    FontExtent: fn(-762, VOID, a0('font', FONT), a1('fontExtent', EXTENT)),
    WeighTAMatch: fn(
      -804,
      WORD,
      a0('reqTextAttr', TEXT_ATTR),
      a1('targetTextAttr', TEXT_ATTR),
      a2('targetTags', unchecked(tagsOf(TA))),
    ),
    ExtendFont: fn(-816, BOOL, a0('font', FONT), a1('fontTags', tagsOf(TA))).with({
      fails: IF_ZERO,
      sweep: { result: 0 },
      context: 'task',
    }),
    StripFont: fn(-822, VOID, a0('font', FONT)).with({ context: 'task' }),
  }),
};

/** These draw, and so wait while the RastPort's layer is locked. */
export const TEXT_VECTORS = {
  ClearEOL: fn(-42, VOID, rp).with({ rules: [drawsInChip] }),
  ClearScreen: fn(-48, VOID, rp).with({ rules: [drawsInChip] }),
  Text: fn(-60, VOID, ...text).with({ rules: [drawsInChip] }),
};
