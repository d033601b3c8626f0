/* The borders of windows, and what moving, sizing, reordering and requesters do to them. */
#include "windows.h"

static struct Screen *screen;

#define OPEN(...) (struct Window *)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, __VA_ARGS__))

static void measure(const char *what, struct Window *window) {
  if (!window) return (void)print("%s: does not open\n", (LONG)what);
  BYTE *border = window->borders;
  print("%s: %ld,%ld %ldx%ld, borders %ld %ld %ld %ld\n", (LONG)what, window->left, window->top, window->width, window->height, border[0], border[1], border[2], border[3]);
  CloseWindow(window);
}

static void borders(void) {
  static struct Gadget inBorder = {.left = -29, .top = 20, .width = 30, .height = 10, .flags = 0x10, .activation = 0x10, .type = 1};
  struct NewWindow old = {10, 20, 200, 100, -1, -1, .title = "Old", .screen = screen, .type = 15};
  measure("plain", OPEN(WA_Width, 200, WA_Height, 100));
  measure("inner size", OPEN(WA_InnerWidth, 200, WA_InnerHeight, 100, WA_Title, (ULONG)"Title"));
  measure("size gadget", OPEN(WA_Width, 200, WA_Height, 100, WA_Flags, WFLG_SIZEGADGET | WFLG_DRAGBAR));
  measure("at the bottom", OPEN(WA_Width, 200, WA_Height, 100, WA_Flags, WFLG_SIZEGADGET | WFLG_SIZEBBOTTOM));
  measure("borderless", OPEN(WA_Borderless, 1));
  measure("border gadget", OPEN(WA_Width, 200, WA_Height, 100, WA_Gadgets, (ULONG)&inBorder));
  measure("adjusted", OPEN(WA_Left, 600, WA_Top, 10, WA_Width, 200, WA_Height, 400));
  measure("NewWindow", (APTR)OpenWindow(&old));
  old.width = 700;
  measure("too wide", (APTR)OpenWindow(&old));
}

static void changes(void) {
  static WORD zoom[] = {-1, -1, 120, 40};
  struct Window *window = OPEN(WA_Left, 20, WA_Top, 20, WA_Width, 200, WA_Height, 100, WA_MinWidth, 100, WA_MinHeight, 40, WA_MaxWidth, 300, WA_MaxHeight, -1,
      WA_Flags, WFLG_SIZEGADGET | WFLG_DEPTHGADGET | WFLG_SIMPLE_REFRESH, WA_Zoom, (ULONG)zoom, WA_NotifyDepth, 1,
      WA_IDCMP, IDCMP_NEWSIZE | IDCMP_CHANGEWINDOW | IDCMP_ACTIVEWINDOW | IDCMP_INACTIVEWINDOW);
  MoveWindow(window, 10, -100);
  printMessages("moved", window);
  SizeWindow(window, 500, 10);
  printMessages("sized", window);
  print("limits in range: %ld, out of range: %ld\n", (WORD)WindowLimits(window, 80, 0, 0, 0) != 0, (WORD)WindowLimits(window, 0, 0, 50, 0) != 0);
  ChangeWindowBox(window, 40, 30, 10, 60);
  printMessages("new box", window);
  ZipWindow(window);
  printMessages("zoomed", window);
  ZipWindow(window);
  printMessages("and back", window);
  ActivateWindow(window);
  printMessages("activated", window);
  struct Window *other = OPEN(WA_Width, 100, WA_Height, 100, WA_Activate, 1);
  WindowToFront(window);
  printMessages("to the front", window);
  CloseWindow(other);
  printMessages("other closed", window);
  CloseWindow(window);
}

static void refreshes(void) {
  struct Window *window = OPEN(WA_Left, 20, WA_Top, 20, WA_Width, 24, WA_Height, 10, WA_SimpleRefresh, 1, WA_IDCMP, IDCMP_REFRESHWINDOW);
  CloseWindow(OPEN(WA_Left, 30, WA_Top, 24, WA_Width, 40, WA_Height, 20));
  printMessages("uncovered", window);
  BeginRefresh(window);
  SetAPen(window->rastPort, 3);
  RectFill(window->rastPort, 4, 2, 19, 7);
  EndRefresh(window, 1);
  printPixels(&screen->rastPort, 20, 20, 24, 10);
  CloseWindow(window);

  window = OPEN(WA_Left, 20, WA_Top, 20, WA_Width, 20, WA_Height, 8, WA_Flags, WFLG_GIMMEZEROZERO | WFLG_NOCAREREFRESH);
  SetRast(window->rastPort, 3);
  SizeWindow(window, 4, 2);
  Delay(10);
  SetAPen(window->rastPort, 2);
  WritePixel(window->rastPort, 0, 0);
  printPixels(&screen->rastPort, 20, 20, 24, 10);
  CloseWindow(window);
}

static void requesters(void) {
  struct Window *window = OPEN(WA_Left, 20, WA_Top, 20, WA_Width, 20, WA_Height, 6, WA_Borderless, 1, WA_IDCMP, IDCMP_REQSET | IDCMP_REQCLEAR);
  struct Requester requester;
  InitRequester(&requester);
  requester.left = 4, requester.top = 2, requester.width = 8, requester.height = 2, requester.backFill = 2;
  SetRast(window->rastPort, 1);
  Request(&requester, window);
  MoveWindow(window, 2, 0);
  printMessages("requester up", window);
  printPixels(&screen->rastPort, 20, 20, 24, 6);
  EndRequest(&requester, window);
  printMessages("and down", window);
  print("%ld requesters are left, and the pen beneath is %ld\n", window->requesterCount, ReadPixel(&screen->rastPort, 27, 22));
  CloseWindow(window);
}

/* This is how the autodoc of CloseWindow closes a window that shares its port. */
static void sharedPort(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct Window *window = OPEN(WA_Width, 100, WA_Height, 50);
  window->userPort = port;
  ModifyIDCMP(window, IDCMP_CHANGEWINDOW);
  MoveWindow(window, 5, 5);
  printMessages("shared port", window);
  window->userPort = 0;
  ModifyIDCMP(window, 0);
  CloseWindow(window);
  DeleteMsgPort(port);
}

LONG guiMain(void) {
  screen = openHiresScreen();
  borders();
  changes();
  refreshes();
  requesters();
  sharedPort();
  return !(WORD)CloseScreen(screen);
}
