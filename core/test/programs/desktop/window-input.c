/* What the mouse, the keys and the timer do to a window. */
#include "windows.h"

enum { LEFT = IECODE_LBUTTON, RIGHT };

/* The event counts rows as an interlaced screen does. */
static void point(int x, int y) { writeEvent(IECLASS_POINTERPOS, 0xFF, 0, x, 2 * y); }
static void press(int button) { writeEvent(IECLASS_RAWMOUSE, button, button == LEFT ? 0xC000 : 0xA000, 0, 0); }
static void release(int button) { writeEvent(IECLASS_RAWMOUSE, button | IECODE_UP, 0x8000, 0, 0); }
static void key(int code, int qualifier) {
  writeEvent(IECLASS_RAWKEY, code, qualifier, 0, 0);
  writeEvent(IECLASS_RAWKEY, code | IECODE_UP, qualifier, 0, 0);
}
static void drag(int x, int y, int dx, int dy) {
  point(x, y);
  press(LEFT);
  point(x + dx, y + dy);
  release(LEFT);
}

static void systemGadgets(struct Window *window) {
  ModifyIDCMP(window, IDCMP_CLOSEWINDOW | IDCMP_NEWSIZE);
  drag(105, 55, 0, 0);
  printMessages("close gadget", window);
  drag(105, 55, 0, 40);
  printMessages("released elsewhere", window);
  drag(170, 55, 20, 10);
  printMessages("dragged", window);
  drag(315, 156, 30, 20);
  printMessages("sized", window);
  drag(315, 65, 0, 0);
  printMessages("zoomed", window);
  ChangeWindowBox(window, 100, 50, 200, 100);
  printMessages("put back", window);
}

static void keysAndMouse(struct Window *window) {
  ModifyIDCMP(window, IDCMP_RAWKEY);
  key(0x20, 0);
  printMessages("raw", window);
  ModifyIDCMP(window, IDCMP_RAWKEY | IDCMP_VANILLAKEY);
  key(0x20, 1);
  key(0x4C, 0);
  printMessages("vanilla", window);
  ModifyIDCMP(window, IDCMP_INTUITICKS);
  Delay(50);
  ModifyIDCMP(window, IDCMP_MOUSEMOVE | IDCMP_MOUSEBUTTONS);
  printMessages("one tick at a time", window);
  window->flags |= WFLG_REPORTMOUSE | WFLG_RMBTRAP;
  SetMouseQueue(window, 2);
  for (int x = 150; x < 155; x++) point(x, 100);
  press(RIGHT);
  release(RIGHT);
  printMessages("two moves at a time", window);
  print("the pointer is at %ld,%ld\n", window->mouseX, window->mouseY);
  window->flags &= ~(WFLG_REPORTMOUSE | WFLG_RMBTRAP);
}

static void menuVerify(struct Window *window, int answer) {
  ModifyIDCMP(window, IDCMP_MENUVERIFY | IDCMP_MENUPICK);
  press(RIGHT);
  struct IntuiMessage *message = (APTR)GetMsg(window->userPort);
  if (message) {
    print("asked %lx/%lx\n", message->class, message->code);
    message->code = answer;
    ReplyMsg(message);
  }
  release(RIGHT);
  printMessages(answer == 1 ? "allowed" : "cancelled", window);
}

static void tabsAndHelp(struct Window *window, char *first, char *second, struct Gadget *gadget) {
  ModifyIDCMP(window, IDCMP_GADGETUP);
  print("activated: %ld\n", (WORD)ActivateGadget(gadget, window, 0) != 0);
  key(0x20, 0);
  key(0x42, 0);
  key(0x35, 0);
  key(0x44, 0);
  printMessages("Tab and Return", window);
  print("\"%s\" and \"%s\"\n", (LONG)first, (LONG)second);
  ModifyIDCMP(window, IDCMP_GADGETHELP);
  HelpControl(window, 1);
  point(150, 130);
  Delay(25);
  point(151, 130);
  Delay(25);
  printMessages("help", window);
}

LONG guiMain(void) {
  static char first[8], second[8];
  static struct { char *buffer, *undo; WORD position, size, rest[12]; } infos[] = {{first, 0, 0, 8}, {second, 0, 0, 8}};
  static struct Gadget gadgets[] = {{gadgets + 1, 10, 15, 60, 8, 0x200, 1, 4, .special = infos}, {0, 10, 27, 60, 8, 0x200, 1, 4, .special = infos + 1}};
  static struct { APTR next; WORD box[4]; UWORD flags; const char *name; APTR items; WORD rest[4]; } menu = {0, {0, 0, 60, 10}, 1, "Menu"};
  struct Screen *screen = openHiresScreen();
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Left, 100, WA_Top, 50, WA_Width, 200, WA_Height, 100,
      WA_MinWidth, 100, WA_MinHeight, 50, WA_MaxWidth, -1, WA_MaxHeight, -1, WA_Gadgets, (ULONG)gadgets,
      WA_Flags, WFLG_SIZEGADGET | WFLG_DRAGBAR | WFLG_DEPTHGADGET | WFLG_CLOSEGADGET | WFLG_ACTIVATE | WFLG_NOCAREREFRESH));
  SetMenuStrip(window, &menu);
  systemGadgets(window);
  keysAndMouse(window);
  menuVerify(window, 1);
  menuVerify(window, 2);
  tabsAndHelp(window, first, second, gadgets);
  ClearMenuStrip(window);
  CloseWindow(window);
  return !(WORD)CloseScreen(screen);
}
