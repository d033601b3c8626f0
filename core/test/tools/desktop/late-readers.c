/* Two functions read an IntuiMessage that has been replied. */
#include "gui.h"

static void readClass(volatile struct IntuiMessage *message) { message->class; }
static void readCode(volatile struct IntuiMessage *message) { message->code; }

LONG guiMain(void) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_CloseGadget, 1, WA_IDCMP, IDCMP_CLOSEWINDOW));
  WaitPort(window->userPort);
  struct IntuiMessage *message = (APTR)GetMsg(window->userPort);
  ReplyMsg(message);
  readClass(message);
  readCode(message);
  CloseWindow(window);
  return 0;
}
