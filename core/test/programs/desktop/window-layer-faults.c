/* What belongs to a window's layer and to the Workbench screen is judged too. */
#include "layers.h"

LONG guiMain(void) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50));
  struct ViewPort *viewPort = (APTR)((char *)window->screen + 44);

  /* These lists are Intuition's, so remaking them leaks nothing. */
  MakeVPort(ACTIVE_VIEW, viewPort);
  MrgCop(ACTIVE_VIEW);

  /* The screen shares this pen itself, which must not hide the second release. */
  LONG black = ObtainBestPenA(viewPort->colorMap, 0, 0, 0, 0);
  ReleasePen(viewPort->colorMap, black);
  ReleasePen(viewPort->colorMap, black); /* expect: unbalanced-release */
  ObtainBestPenA(viewPort->colorMap, 0, 0, 0, 0); /* expect: resource-leak */

  APTR region = (APTR)NewRegion();
  InstallClipRegion(window->rastPort->layer, region);
  CloseWindow(window); /* expect: bad-argument */
  DisposeRegion(region);
  return 0;
}
