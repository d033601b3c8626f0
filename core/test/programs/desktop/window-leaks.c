/* Each thing that is left gives one finding, whatever it holds in turn. */
#include "windows.h"

LONG guiMain(void) {
  static struct Gadget button = {.left = 10, .top = 20, .width = 40, .height = 10, .activation = 1, .type = 1};
  APTR key = 0;
  APTR workbench = (APTR)LockPubScreen(0); /* expect: resource-leak */
  GetScreenDrawInfo(workbench); /* expect: resource-leak */
  AllocRemember(&key, 100, 0); /* expect: resource-leak */
  APTR forgotten = (APTR)OpenScreenTagList(0, TAGS(SA_Title, (ULONG)"Canvas")); /* expect: resource-leak */
  AllocScreenBuffer(forgotten, 0, 0); /* expect: resource-leak */
  /* This screen stays open only because of its window. */
  APTR screen = openHiresScreen();
  ULONG *tags = TAGS(WA_CustomScreen, (ULONG)screen, WA_Title, (ULONG)"Notes", WA_Gadgets, (ULONG)&button, WA_Activate, 1, WA_IDCMP, IDCMP_INTUITICKS);
  OpenWindowTagList(0, tags); /* expect: resource-leak */
  Delay(10);
  CloseScreen(screen);
  return 0;
}
