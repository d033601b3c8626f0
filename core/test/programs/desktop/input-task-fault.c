/* A gadget's dispatcher runs in the input task, and its faults are reported at its own lines. */
#include "windows.h"

static char *name;

LONG dispatch(APTR hook, APTR gadget, ULONG *message) {
  enum { GM_HITTEST, GM_GOACTIVE = 2, GMR_NOREUSE = 2, GMR_GADGETHIT = 4, GMR_VERIFY = 8 };
  if (*message != GM_GOACTIVE) return *message == GM_HITTEST ? GMR_GADGETHIT : 0;
  name[8] = 0; /* expect: overrun */
  AllocVec(24, 0); /* expect: memory-leak bytes=24 */
  return GMR_NOREUSE | GMR_VERIFY;
}
HOOK(dispatchEntry, dispatch);

LONG guiMain(void) {
  static struct Class hook = {.entry = dispatchEntry};
  static struct Gadget gadget = {.left = 10, .top = 20, .width = 40, .height = 10, .activation = 1, .type = 5, .exclude = (LONG)&hook, .id = 1};
  name = (APTR)AllocVec(8, 0);
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_Gadgets, (ULONG)&gadget, WA_Activate, 1, WA_IDCMP, IDCMP_GADGETUP));
  WaitPort(window->userPort);
  CloseWindow(window);
  FreeVec(name);
  return 0;
}
