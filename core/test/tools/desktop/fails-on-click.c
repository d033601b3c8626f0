/* A click in the window leaks, but only if the second of its two allocations fails. */
#include "gui.h"

static void clicked(void) {
  APTR first = (APTR)AllocMem(100, 0);
  if (!first) return;
  APTR second = (APTR)AllocVec(50, 0);
  if (!second) return;
  FreeVec(second);
  FreeMem(first, 100);
}

LONG guiMain(void) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Left, 0, WA_Top, 0, WA_Width, 160, WA_Height, 70,
      WA_Title, (ULONG)"Click", WA_CloseGadget, 1, WA_Activate, 1, WA_IDCMP, IDCMP_CLOSEWINDOW | IDCMP_MOUSEBUTTONS));
  if (!window) return 20;
  for (int isOpen = 1; isOpen;) {
    WaitPort(window->userPort);
    for (struct IntuiMessage *message; (message = (APTR)GetMsg(window->userPort)); ReplyMsg(message))
      if (message->class == IDCMP_CLOSEWINDOW) isOpen = 0;
      else if (message->code == IECODE_LBUTTON) clicked();
  }
  CloseWindow(window);
  return 0;
}
