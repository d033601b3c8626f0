/* Each of these breaks a rule of screens or windows. The system survives them all. The twin is window-correct.c. */
#include "windows.h"

static struct Window *open(ULONG idcmp) {
  return (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_IDCMP, idcmp));
}

static struct Window *openSharing(struct MsgPort *port) {
  struct Window *window = open(0);
  window->userPort = port;
  ModifyIDCMP(window, IDCMP_CHANGEWINDOW);
  return window;
}

static void closing(void) {
  static struct { APTR next; WORD box[4]; UWORD flags; const char *name; APTR items; WORD rest[4]; } menu = {0, {0, 0, 60, 10}, 1, "Menu"};
  struct Window *window = open(0);
  SetMenuStrip(window, &menu);
  CloseWindow(window); /* expect: bad-argument */
  window = open(0);
  CloseWindow(window);
  CloseWindow(window); /* expect: double-free */
  window = open(0);
  CloseWindow(window);
  SetWindowTitles(window, "Gone", -1); /* expect: use-after-free */
  window = open(0);
  CloseWindow(window);
  WindowLimits(window, 10, 10, 200, 200); /* expect: use-after-free count=1 */
  CloseWindow(IntuitionBase); /* expect: bad-argument */
  window = open(0);
  EndRefresh(window, 1); /* expect: unbalanced-release */
  BeginRefresh(window);
  CloseWindow(window); /* expect: bad-argument */
  window = open(0);
  APTR region = (APTR)NewRegion();
  InstallClipRegion(window->rastPort->layer, region);
  CloseWindow(window); /* expect: bad-argument */
  DisposeRegion(region);
}

static void ports(void) {
  struct MsgPort *port = (APTR)CreateMsgPort();
  CloseWindow(openSharing(port)); /* expect: bad-argument */
  DeleteMsgPort(port);
  port = (APTR)CreateMsgPort();
  struct Window *window = openSharing(port);
  MoveWindow(window, 1, 1);
  WaitPort(port);
  window->userPort = 0;
  CloseWindow(window); /* expect: bad-argument */
  DeleteMsgPort(port);
  port = (APTR)CreateMsgPort();
  window = openSharing(port);
  DeleteMsgPort(port); /* expect: freed-in-use */
  MoveWindow(window, 1, 1);
  window->userPort = 0;
  CloseWindow(window);
  window = open(IDCMP_CHANGEWINDOW);
  CloseWindow(openSharing(window->userPort)); /* expect: bad-argument */
  port = window->userPort;
  CloseWindow(window);
  GetMsg(port); /* expect: use-after-free */
}

static APTR takeMessage(struct Window *window) {
  MoveWindow(window, 1, 1);
  WaitPort(window->userPort);
  return (APTR)GetMsg(window->userPort);
}

static void messages(void) {
  struct Window *window = open(IDCMP_CHANGEWINDOW);
  APTR message = takeMessage(window);
  ReplyMsg(message);
  ReplyMsg(message); /* expect: use-after-free */
  message = takeMessage(window);
  CloseWindow(window);
  ReplyMsg(message); /* expect: use-after-free */
}

static void parts(void) {
  char *title = (APTR)AllocVec(8, MEMF_CLEAR);
  struct Requester *requester = (APTR)AllocVec(sizeof *requester, MEMF_CLEAR);
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_Title, (ULONG)title));
  FreeVec(title); /* expect: freed-in-use */
  ActivateWindow(window);
  Request(requester, window);
  Request(requester, window); /* expect: bad-argument */
  EndRequest(requester, window);
  FreeVec(requester);
  requester = (APTR)AllocVec(sizeof *requester, MEMF_CLEAR);
  SetDMRequest(window, requester);
  FreeVec(requester); /* expect: freed-in-use */
  APTR fast = (APTR)AllocVec(16, MEMF_FAST | MEMF_CLEAR), chip = (APTR)AllocVec(16, MEMF_CHIP | MEMF_CLEAR);
  SetPointer(window, fast, 2, 16); /* expect: bad-argument */
  SetPointer(window, chip, 2, 16);
  FreeVec(fast);
  FreeVec(chip); /* expect: freed-in-use */
  APTR object = (APTR)NewObjectA(0, "pointerclass", 0);
  SetWindowPointerA(window, TAGS(WA_Pointer, (ULONG)object));
  DisposeObject(object); /* expect: freed-in-use */
  CloseWindow(window);
}

static void screens(void) {
  struct Screen *screen = (APTR)LockPubScreen(0);
  APTR info = (APTR)GetScreenDrawInfo(screen);
  FreeScreenDrawInfo(screen, info);
  FreeScreenDrawInfo(screen, info); /* expect: unbalanced-release */
  UnlockPubScreen(0, screen);
  UnlockPubScreen(0, screen); /* expect: unbalanced-release */
  CloseScreen(screen); /* expect: bad-argument */
  UnlockIBase(0); /* expect: unbalanced-release */
  UnlockPubScreenList(); /* expect: unbalanced-release */
  screen = openHiresScreen();
  CloseScreen(screen);
  CloseScreen(screen); /* expect: double-free */
  screen = openHiresScreen();
  CloseScreen(screen);
  OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen)); /* expect: use-after-free */
  APTR bitMap = (APTR)AllocBitMap(320, 200, 1, 3, 0);
  screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 200, SA_BitMap, (ULONG)bitMap));
  FreeBitMap(bitMap); /* expect: freed-in-use */
  CloseScreen(screen);
}

LONG guiMain(void) {
  closing();
  ports();
  messages();
  parts();
  screens();
  return 0;
}
