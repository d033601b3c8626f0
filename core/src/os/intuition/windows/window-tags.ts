/** Turns a NewWindow and its tags into one description of a window. */
import { SCREEN } from '../../../abi/intuition/screens';
import { ExtNewWindow, NewWindow, WA, WFLG } from '../../../abi/intuition/windows';
import { Os } from '../../kernel/os';
import { type NamedTags, namedTags, withFlagTags } from '../named-tags';

export interface WindowTags extends NamedTags<typeof WA> {
  /** The NewWindow asks for the Workbench screen, and no tag says otherwise. */
  readonly isForWorkbench?: boolean;
}

const USE_SCREEN_PEN = 0xff;

/** Intuition sets these flags itself. */
const STATE_FLAGS =
  WFLG.WINDOWACTIVE |
  WFLG.INREQUEST |
  WFLG.MENUSTATE |
  WFLG.WINDOWREFRESH |
  WFLG.WINDOWTICKED |
  WFLG.VISITOR |
  WFLG.ZOOMED |
  WFLG.HASZOOM;

function screenTagsOf(newWindow: NewWindow): WindowTags {
  const type = newWindow.Type & SCREEN.SCREENTYPE;
  if (type === SCREEN.CUSTOMSCREEN) return { CustomScreen: newWindow.Screen?.address ?? 0 };
  return type === SCREEN.PUBLICSCREEN
    ? { PubScreen: newWindow.Screen?.address ?? 0 }
    : { isForWorkbench: true };
}

/** Programs leave out the fields that their kind of window has no use for. */
function tagsOfNewWindow(os: Os, newWindow: NewWindow, given: WindowTags): WindowTags {
  const unchecked = new NewWindow(os.memory.raw, newWindow.address);
  const { Flags } = newWindow;
  const field = <Name extends keyof NewWindow>(
    name: Name,
    tag: keyof typeof WA,
    isUsed = true,
  ): NewWindow[Name] => (isUsed && given[tag] === undefined ? newWindow : unchecked)[name];
  const isSizable = (Flags & WFLG.SIZEGADGET) !== 0;
  const hasScreen = (given.CustomScreen ?? given.PubScreen ?? given.PubScreenName) !== undefined;
  return {
    Left: field('LeftEdge', 'Left'),
    Top: field('TopEdge', 'Top'),
    Width: field('Width', 'Width', given.InnerWidth === undefined),
    Height: field('Height', 'Height', given.InnerHeight === undefined),
    DetailPen: unchecked.DetailPen,
    BlockPen: unchecked.BlockPen,
    IDCMP: field('IDCMPFlags', 'IDCMP'),
    Flags,
    Gadgets: field('FirstGadget', 'Gadgets')?.address ?? 0,
    Checkmark: unchecked.CheckMark?.address ?? 0,
    Title: field('Title', 'Title'),
    SuperBitMap: Flags & WFLG.SUPER_BITMAP ? (field('BitMap', 'SuperBitMap')?.address ?? 0) : 0,
    MinWidth: field('MinWidth', 'MinWidth', isSizable),
    MinHeight: field('MinHeight', 'MinHeight', isSizable),
    MaxWidth: field('MaxWidth', 'MaxWidth', isSizable),
    MaxHeight: field('MaxHeight', 'MaxHeight', isSizable),
    AutoAdjust: 0,
    ...(hasScreen ? {} : screenTagsOf(newWindow)),
  };
}

export function windowTags(os: Os, newWindow: NewWindow | null, tagList: number): WindowTags {
  if (!newWindow) return namedTags(os, WA, tagList);
  const extension = newWindow.Flags & WFLG.NW_EXTENDED ? newWindow.as(ExtNewWindow).Extension : 0;
  const given = { ...namedTags(os, WA, extension), ...namedTags(os, WA, tagList) };
  return { ...tagsOfNewWindow(os, newWindow, given), ...given };
}

export function windowFlags(tags: WindowTags): number {
  let flags = withFlagTags((tags.Flags ?? 0) & ~STATE_FLAGS, tags, {
    SizeGadget: WFLG.SIZEGADGET,
    DragBar: WFLG.DRAGBAR,
    DepthGadget: WFLG.DEPTHGADGET,
    CloseGadget: WFLG.CLOSEGADGET,
    Backdrop: WFLG.BACKDROP,
    ReportMouse: WFLG.REPORTMOUSE,
    NoCareRefresh: WFLG.NOCAREREFRESH,
    Borderless: WFLG.BORDERLESS,
    Activate: WFLG.ACTIVATE,
    RMBTrap: WFLG.RMBTRAP,
    WBenchWindow: WFLG.WBENCHWINDOW,
    SimpleRefresh: WFLG.SIMPLE_REFRESH,
    SizeBRight: WFLG.SIZEBRIGHT,
    SizeBBottom: WFLG.SIZEBBOTTOM,
    GimmeZeroZero: WFLG.GIMMEZEROZERO,
    NewLookMenus: WFLG.NEWLOOKMENUS,
  });
  if (tags.SmartRefresh && !tags.SimpleRefresh) flags &= ~WFLG.SIMPLE_REFRESH;
  flags = tags.SuperBitMap
    ? (flags & ~WFLG.SIMPLE_REFRESH) | WFLG.SUPER_BITMAP
    : flags & ~WFLG.SUPER_BITMAP;
  if (flags & WFLG.SIZEGADGET && !(flags & WFLG.SIZEBBOTTOM)) flags |= WFLG.SIZEBRIGHT;
  if (tags.Zoom || (flags & WFLG.SIZEGADGET && flags & WFLG.DEPTHGADGET)) flags |= WFLG.HASZOOM;
  return flags;
}

export function penOr(given: number | undefined, screenPen: number): number {
  return given === undefined || (given & 0xff) === USE_SCREEN_PEN ? screenPen : given;
}
