/* Screens, public screens, and the functions of Intuition that need neither. */
#include "windows.h"

static void describe(const char *what, struct Screen *screen) {
  struct DrawInfo *info = (APTR)GetScreenDrawInfo(screen);
  print("%s: %ldx%ldx%ld, ticks %ld %ld, new look %ld, pens", (LONG)what, screen->width, screen->height, info->depth, info->ticksX, info->ticksY, info->flags & 1);
  for (int i = 0; i < 12; i++) print(" %ld", info->pens[i]);
  PutStr("\n");
  FreeScreenDrawInfo(screen, info);
}

static void refuse(const char *what, ULONG tag, ULONG data) {
  ULONG error = 0;
  APTR screen = (APTR)OpenScreenTagList(0, TAGS(SA_ErrorCode, (ULONG)&error, tag, data));
  print("%s: error %ld\n", (LONG)what, error);
  if (screen) CloseScreen(screen);
}

static void publicScreens(void) {
  char name[140];
  LONG signal = (BYTE)AllocSignal(-1);
  struct Screen *screen = (APTR)OpenScreenTagList(0, TAGS(SA_LikeWorkbench, 1, SA_PubName, (ULONG)"Mine", SA_PubSig, signal));
  print("private at first: %ld\n", LockPubScreen("Mine") == 0);
  PubScreenStatus(screen, 0);
  refuse("the same name", SA_PubName, (ULONG)"Mine");
  print("locked: %ld\n", (APTR)LockPubScreen("Mine") == screen);
  print("while it is locked, private %ld and closed %ld\n", PubScreenStatus(screen, 1) & 1, (WORD)CloseScreen(screen) != 0);
  struct Window *visitor = (APTR)OpenWindowTagList(0, TAGS(WA_PubScreenName, (ULONG)"Mine", WA_Width, 100, WA_Height, 50));
  UnlockPubScreen("Mine", 0);
  print("signalled with a visitor: %ld\n", SetSignal(0, 0) >> signal & 1);
  CloseWindow(visitor);
  print("and without: %ld\n", SetSignal(0, 0) >> signal & 1);
  SetDefaultPubScreen("Mine");
  visitor = (APTR)OpenWindowTagList(0, TAGS(WA_PubScreenName, (ULONG)"Other", WA_PubScreenFallBack, 1, WA_Width, 100, WA_Height, 50));
  GetDefaultPubScreen(name);
  print("the default is %s, and a visitor falls back to it: %ld\n", (LONG)name, visitor->screen == screen);
  CloseWindow(visitor);
  NextPubScreen(screen, name);
  print("the next is %s\n", (LONG)name);
  print("closed: %ld\n", (WORD)CloseScreen(screen) != 0);
  GetDefaultPubScreen(name);
  print("the default is %s\n", (LONG)name);
  FreeSignal(signal);
}

static void depthAndBuffers(struct Screen *screen) {
  struct NewScreen old = {0, 0, 320, -1, 3, 2, 3, 0, 15};
  struct Screen *other = (APTR)OpenScreen(&old);
  describe("NewScreen", other);
  print("the newest is in front: %ld\n", FIRST_SCREEN == other);
  ScreenToFront(screen);
  MoveScreen(screen, 0, 30);
  print("brought to the front: %ld, and pulled down to %ld\n", FIRST_SCREEN == screen, screen->top);
  struct ScreenBuffer *first = (APTR)AllocScreenBuffer(other, 0, 1), *second = (APTR)AllocScreenBuffer(other, 0, 2);
  struct RastPort hidden;
  InitRastPort(&hidden);
  hidden.bitMap = second->bitMap;
  SetRast(&hidden, 5);
  print("pen %ld", ReadPixel(&other->rastPort, 50, 50));
  ChangeScreenBuffer(other, second);
  print(" becomes %ld\n", ReadPixel(&other->rastPort, 50, 50));
  FreeScreenBuffer(other, first);
  FreeScreenBuffer(other, second);
  CloseScreen(other);
}

static void general(void) {
  struct Rectangle text;
  APTR key = 0;
  UBYTE preferences[232];
  QueryOverscan(0x19004, &text, 1);
  print("NTSC hires interlaced: %ld,%ld to %ld,%ld\n", text.minX, text.minY, text.maxX, text.maxY);
  GetDefPrefs(preferences, sizeof preferences);
  print("font height %ld\n", preferences[0]);
  print("double click: %ld, too slow: %ld\n", (WORD)DoubleClick(10, 900000, 11, 100000) != 0, (WORD)DoubleClick(10, 0, 15, 0) != 0);
  APTR kept = (APTR)AllocRemember(&key, 40, 0);
  FreeRemember(&key, 0);
  FreeMem(kept, 40);
  AllocRemember(&key, 100, MEMF_CLEAR);
  AllocRemember(&key, 200, MEMF_CHIP);
  FreeRemember(&key, 1);
  print("the key is %ld\n", (LONG)key);
  UnlockIBase(LockIBase(0));
  LockPubScreenList();
  UnlockPubScreenList();
}

LONG guiMain(void) {
  struct Screen *workbench = (APTR)LockPubScreen(0), *screen = openHiresScreen();
  describe("Workbench", workbench);
  UnlockPubScreen(0, workbench);
  describe("new look", screen);
  refuse("too deep", SA_Depth, 9);
  refuse("no such monitor", SA_DisplayID, 0x77771000);
  publicScreens();
  depthAndBuffers(screen);
  general();
  return !(WORD)CloseScreen(screen);
}
