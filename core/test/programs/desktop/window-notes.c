/* These calls are out of order but do no harm, so they give notes and no findings. */
#include "windows.h"

LONG guiMain(void) {
  struct Screen *screen = openHiresScreen();
  APTR visualInfo = (APTR)GetVisualInfoA(screen, 0);
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Activate, 1, WA_IDCMP, IDCMP_ACTIVEWINDOW));
  WaitPort(window->userPort);
  GetMsg(window->userPort);
  CloseScreen(screen);
  CloseWindow(window);
  CloseScreen(screen);
  FreeVisualInfo(visualInfo);
  return 0;
}
