/** gadtools.library V40. */
import { namesOnly } from './named';

export const GADTOOLS_VECTORS = namesOnly(`
  CreateGadgetA FreeGadgets GT_SetGadgetAttrsA CreateMenusA FreeMenus LayoutMenuItemsA LayoutMenusA
  GT_GetIMsg GT_ReplyIMsg GT_RefreshWindow GT_BeginRefresh GT_EndRefresh GT_FilterIMsg
  GT_PostFilterIMsg CreateContext DrawBevelBoxA GetVisualInfoA FreeVisualInfo - - - - - -
  GT_GetGadgetAttrsA
`);
