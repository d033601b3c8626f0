/** Turns a NewScreen and its tags into one description of a screen. */
import type { Rect } from '../../../abi/graphics/gfx';
import { VIEW_MODE } from '../../../abi/graphics/view';
import { ExtNewScreen, NewScreen, SA, SCREEN, STDSCREENSIZE } from '../../../abi/intuition/screens';
import { Os } from '../../kernel/os';
import { type NamedTags, namedTags, withFlagTags } from '../named-tags';
import { asWord } from '../numbers';
import { type Box, box } from '../render/box';
import { modeFor, STOCK_SCREEN } from './workbench-mode';

export type ScreenTags = NamedTags<typeof SA>;

const MODE_BITS =
  VIEW_MODE.HIRES |
  VIEW_MODE.SUPERHIRES |
  VIEW_MODE.LACE |
  VIEW_MODE.HAM |
  VIEW_MODE.EXTRA_HALFBRITE |
  VIEW_MODE.DUALPF |
  VIEW_MODE.PFBA;

/** Returns the tags that give a screen the Workbench's mode, size, font and colours. */
export function likeWorkbench(os: Os): ScreenTags {
  const size = os.options.workbenchSize ?? STOCK_SCREEN;
  const mode = modeFor(size);
  return {
    Left: 0,
    Top: 0,
    // As in Preferences, a standard size follows the mode, should a program name another.
    Width: size.width === mode.width ? STDSCREENSIZE : size.width,
    Height: size.height === mode.height ? STDSCREENSIZE : size.height,
    Depth: size.depth,
    DisplayID: mode.id,
    SysFont: 1,
    FullPalette: 1,
    SharePens: 1,
    AutoScroll: 1,
    LikeWorkbench: 1,
  };
}

function tagsOfNewScreen(os: Os, newScreen: NewScreen): ScreenTags {
  const { Type } = newScreen;
  return {
    Left: newScreen.LeftEdge,
    Top: newScreen.TopEdge,
    Width: newScreen.Width,
    Height: newScreen.Height,
    Depth: newScreen.Depth,
    DetailPen: newScreen.DetailPen,
    BlockPen: newScreen.BlockPen,
    DisplayID: newScreen.ViewModes & MODE_BITS,
    Font: newScreen.Font?.address ?? 0,
    Title: newScreen.DefaultTitle,
    BitMap: Type & SCREEN.CUSTOMBITMAP ? (newScreen.CustomBitMap?.address ?? 0) : 0,
    Behind: Type & SCREEN.SCREENBEHIND,
    Quiet: Type & SCREEN.SCREENQUIET,
    AutoScroll: Type & SCREEN.AUTOSCROLL,
    ...(Type & SCREEN.NS_EXTENDED ? namedTags(os, SA, newScreen.as(ExtNewScreen).Extension) : {}),
  };
}

export function screenTags(os: Os, newScreen: NewScreen | null, tagList: number): ScreenTags {
  const given = namedTags(os, SA, tagList);
  const inherited = given.LikeWorkbench
    ? { ...likeWorkbench(os), SysFont: given.Font ? undefined : 1 }
    : {};
  return { ...(newScreen && tagsOfNewScreen(os, newScreen)), ...inherited, ...given };
}

export function screenFlags(tags: ScreenTags): number {
  return withFlagTags(SCREEN.SHOWTITLE, tags, {
    ShowTitle: SCREEN.SHOWTITLE,
    Behind: SCREEN.SCREENBEHIND,
    Quiet: SCREEN.SCREENQUIET,
    AutoScroll: SCREEN.AUTOSCROLL,
    SharePens: SCREEN.PENSHARED,
    BitMap: SCREEN.CUSTOMBITMAP,
  });
}

/** A size that is not given is that of the display clip, and the screen then begins where that does. */
export function screenBox(tags: ScreenTags, clip: Rect): Box {
  const along = (
    edge: number | undefined,
    size: number,
    min: number,
    max: number,
  ): [number, number] => {
    const isStandard = size === STDSCREENSIZE;
    return [asWord(edge ?? (isStandard ? min : 0)), isStandard ? max - min + 1 : size];
  };
  const [left, width] = along(tags.Left, asWord(tags.Width ?? STDSCREENSIZE), clip.MinX, clip.MaxX);
  const [top, height] = along(tags.Top, asWord(tags.Height ?? STDSCREENSIZE), clip.MinY, clip.MaxY);
  return box(left, top, width, height);
}
