/* Each thing that is kept gives one finding, and none for its parts. */
#include "stock-handles.h"

static void test(struct MsgPort *port) {
  static struct MsgPort own;
  APTR icon = (APTR)GetDefDiskObject(WBDRAWER); /* expect: resource-leak */
  AddAppIconA(1, 2, "Drop", &own, 0, icon); /* expect: resource-leak */
  AddAppMenuItemA(1, 2, "Show", &own, 0); /* expect: resource-leak */
  AddAppWindowA(1, 2, &own, &own, 0); /* expect: resource-leak */
  OpenLocale(0); /* expect: resource-leak */
  openEmptyCatalog(); /* expect: resource-leak */
  APTR iff = (APTR)AllocIFF(); /* expect: resource-leak */
  StopChunk(iff, ID("ILBM"), ID("BODY"));
  StoreLocalItem(iff, AllocLocalItem(1, 2, 3, 4), IFFSLI_ROOT);
  AllocLocalItem(1, 2, 3, 4); /* expect: resource-leak */
  OpenClipboard(0); /* expect: resource-leak */
  APTR font = (APTR)OpenDiskFont(&((struct TextAttr){"topaz.font", 16})); /* expect: resource-leak */
  NewScaledDiskFont(font, &((struct TextAttr){"topaz.font", 20})); /* expect: resource-leak */
  CreateRexxMsg(&own, 0, 0); /* expect: resource-leak */
  CreateArgstring("text", 4); /* expect: resource-leak */
  AllocAslRequest(ASL_FontRequest, 0); /* expect: resource-leak */
  static ULONG newGuide[13];
  OpenAmigaGuideAsyncA(newGuide, 0); /* expect: resource-leak */
  DeleteMsgPort(port);
}
