/* What a simple refresh window is told to repair, and what its clip region lets through. */
#include "windows.h"

#define OPEN(...) (struct Window *)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Borderless, 1, __VA_ARGS__))
#define BOX(...) (&(struct Rectangle){__VA_ARGS__})

static struct Window *window;

static void repair(int pen, int isComplete) {
  BeginRefresh(window);
  SetAPen(window->rastPort, pen);
  RectFill(window->rastPort, 0, 0, isComplete ? 16 : 23, 9);
  EndRefresh(window, isComplete);
}

static void drawSolid(void) { DrawImage(window->rastPort, &((struct Image){0, 0, 1, 1, 0, 0, 0, 7}), 0, 0); }

LONG guiMain(void) {
  struct Screen *screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 200, SA_Depth, 3, SA_Quiet, 1));
  window = OPEN(WA_Left, 40, WA_Top, 40, WA_Width, 24, WA_Height, 10, WA_SimpleRefresh, 1, WA_IDCMP, IDCMP_REFRESHWINDOW);
  struct RastPort *port = window->rastPort;
  APTR region = (APTR)NewRegion();
  OrRectRegion(region, BOX(2, 1, 12, 5));
  OrRectRegion(region, BOX(8, 3, 20, 8));
  XorRectRegion(region, BOX(4, 2, 10, 4));
  InstallClipRegion(port->layer, region);
  SetRast(port, 3);
  DisposeRegion(InstallClipRegion(port->layer, 0));
  SetBPen(port, 5);
  ScrollRaster(port, 2, 1, 0, 0, 23, 9);
  printMessages("scrolled", window);
  printPixels(port, 0, 0, 24, 10);

  struct Window *cover = OPEN(WA_Left, 50, WA_Top, 43, WA_Width, 8, WA_Height, 4);
  MoveWindow(cover, 3, 1);
  printMessages("partly uncovered", window);
  repair(6, 1);
  CloseWindow(cover);
  printMessages("uncovered", window);
  /* The damage stays after the first of these, and is gone for the third. */
  repair(1, 0), repair(2, 1), repair(4, 1);
  printPixels(port, 0, 0, 24, 10);

  BeginRefresh(window);
  spawn("painter", 1, drawSolid);
  EndRefresh(window, 1);
  Delay(5);
  print("a task that had to wait for the layer has drawn pen %ld\n", ReadPixel(port, 0, 0));
  CloseWindow(window);
  return !(WORD)CloseScreen(screen);
}
