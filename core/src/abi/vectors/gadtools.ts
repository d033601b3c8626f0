/** gadtools.library V40. */
import { MsgPort } from '../exec/tasks';
import {
  GT,
  GTBB,
  GTCB,
  GTCY,
  GTIN,
  GTLV,
  GTMENU,
  GTMN,
  GTMX,
  GTNM,
  GTPA,
  GTSC,
  GTSL,
  GTST,
  GTTX,
  KIND,
  NewGadget,
  NewMenu,
} from '../gadtools';
import { VisualInfo } from '../gadtools-private';
import { RASTPORT } from '../graphics/rastport';
import { GA, LAYOUTA, PGA, STRINGA } from '../intuition/gadgetclass';
import { Gadget } from '../intuition/gadgets';
import { IntuiMessage } from '../intuition/idcmp';
import { Menu, MenuItem } from '../intuition/menus';
import { Screen } from '../intuition/screens';
import { Window } from '../intuition/windows';
import {
  GADGET_LIST,
  keepAttributes,
  keepNewGadget,
  MENUS,
  notAttached,
  notRefreshing,
  screenOutlivesVisualInfo,
  VISUAL_INFO,
} from '../rules/gadtools';
import { isRefreshing, secondWindowIsOpen, windowIsOpen } from '../rules/windows';
import { pointer, ref } from '../struct';
import { tagItemsAt } from '../tag-lists';
import { APTR, BOOL, enumOf, LONG, ULONG, WORD, WORD_BOOL } from '../types';
import { IF_ZERO, NO_MEMORY } from './failure';
import {
  a0,
  a1,
  a2,
  a3,
  d0,
  d1,
  d2,
  d3,
  evenAligned,
  fn,
  required,
  tagsOf,
  unchecked,
  VOID,
  withDefaults,
} from './vector';

const GADGET = pointer(() => Gadget);
const MENU = pointer(() => Menu);
const MESSAGE = pointer(() => IntuiMessage);
const WINDOW = ref(() => Window);
const WINDOW_OR_NULL = pointer(() => Window);
const VISUALS = { ...pointer(() => VisualInfo), resource: VISUAL_INFO };
const GADGET_TAGS = tagsOf(
  GA,
  PGA,
  STRINGA,
  LAYOUTA,
  GT,
  GTCB,
  GTCY,
  GTIN,
  GTLV,
  GTMX,
  GTNM,
  GTPA,
  GTSC,
  GTSL,
  GTST,
  GTTX,
);
const MENU_TAGS = tagsOf(GTMN);

const gadget = a0('gad', GADGET);
const window = a0('win', WINDOW);
const message = a1('imsg', MESSAGE);
const requester = a2('req', unchecked(APTR));
const attributes = a3('taglist', GADGET_TAGS);
const layout = [a1('vi', VISUALS), a2('taglist', MENU_TAGS)] as const;

function reportNoMemory({ memory }: NewMenu, tagList: number): void {
  for (const { ti_Tag, ti_Data } of tagItemsAt(memory, tagList))
    if (ti_Tag === GTMN.SecondaryError && ti_Data) memory.write32(ti_Data, GTMENU.NOMEM);
}

export const GADTOOLS_VECTORS = withDefaults(
  { context: 'task' },
  {
    CreateGadgetA: fn(
      -30,
      GADGET,
      d0('kind', enumOf(ULONG, KIND)),
      gadget,
      a1(
        'ng',
        ref(() => NewGadget),
      ),
      a2('taglist', GADGET_TAGS),
    ).with({
      fails: IF_ZERO,
      sweep: { ...NO_MEMORY, isPossible: (_, previous) => previous !== null },
      acquires: GADGET_LIST,
      keeps: keepNewGadget,
    }),
    FreeGadgets: fn(-36, VOID, gadget).with({ releases: GADGET_LIST, rules: [notAttached] }),
    GT_SetGadgetAttrsA: fn(
      -42,
      VOID,
      gadget,
      a1('win', WINDOW_OR_NULL),
      requester,
      attributes,
    ).with({
      rules: [secondWindowIsOpen, notRefreshing],
      keeps: keepAttributes,
    }),
    CreateMenusA: fn(
      -48,
      MENU,
      a0(
        'newmenu',
        ref(() => NewMenu),
      ),
      a1('taglist', MENU_TAGS),
    ).with({
      fails: IF_ZERO,
      sweep: { ...NO_MEMORY, prepare: reportNoMemory },
      acquires: MENUS,
    }),
    FreeMenus: fn(-54, VOID, a0('menu', { ...MENU, resource: MENUS })).with({ releases: MENUS }),
    LayoutMenuItemsA: fn(
      -60,
      BOOL,
      a0(
        'firstitem',
        pointer(() => MenuItem),
      ),
      ...layout,
    ).with({ fails: IF_ZERO }),
    LayoutMenusA: fn(-66, BOOL, a0('firstmenu', MENU), ...layout).with({ fails: IF_ZERO }),
    GT_GetIMsg: fn(
      -72,
      MESSAGE,
      a0(
        'iport',
        ref(() => MsgPort),
      ),
    ),
    GT_ReplyIMsg: fn(-78, VOID, message),
    GT_RefreshWindow: fn(-84, VOID, window, a1('req', unchecked(APTR))).with({
      rules: [windowIsOpen],
    }),
    GT_BeginRefresh: fn(-90, VOID, window).with({ rules: [windowIsOpen] }),
    GT_EndRefresh: fn(-96, VOID, window, d0('complete', WORD_BOOL)).with({
      rules: [windowIsOpen, isRefreshing],
    }),
    GT_FilterIMsg: fn(-102, MESSAGE, message),
    GT_PostFilterIMsg: fn(-108, MESSAGE, message),
    CreateContext: fn(-114, GADGET, a0('glistptr', required(evenAligned(APTR)))).with({
      fails: IF_ZERO,
      sweep: NO_MEMORY,
      acquires: GADGET_LIST,
    }),
    DrawBevelBoxA: fn(
      -120,
      VOID,
      a0('rport', RASTPORT),
      d0('left', WORD),
      d1('top', WORD),
      d2('width', WORD),
      d3('height', WORD),
      a1('taglist', tagsOf(GT, GTBB)),
    ),
    GetVisualInfoA: fn(
      -126,
      VISUALS,
      a0(
        'screen',
        pointer(() => Screen),
      ),
      a1('taglist', unchecked(APTR)),
    ).with({
      fails: IF_ZERO,
      sweep: { ...NO_MEMORY, isPossible: (screen) => screen !== null },
      acquires: VISUAL_INFO,
    }),
    FreeVisualInfo: fn(-132, VOID, a0('vi', VISUALS)).with({
      releases: VISUAL_INFO,
      rules: [screenOutlivesVisualInfo],
    }),
    GT_GetGadgetAttrsA: fn(
      -174,
      LONG,
      gadget,
      a1('win', unchecked(APTR)),
      requester,
      attributes,
    ).with({ since: 39 }),
  },
);
