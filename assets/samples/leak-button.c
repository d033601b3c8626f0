/* A window with two buttons that do the same work. One of them forgets to free its buffer. */
#include "gui.h"

enum { WA_DragBar = 0x80000082, WA_DepthGadget, WA_NewLookMenus = 0x80000093, GTMN_NewLookMenus = 0x80080043 };
enum { ADD = 1, PREVIEW, NOTE_SIZE = 200, MAX_NOTES = 6, QUIT_ITEM = 0 };

static void showNote(struct Window *window, int row, const char *text, int length) {
  SetAPen(window->rastPort, 1);
  Move(window->rastPort, 140, 28 + row * 10);
  Text(window->rastPort, text, length);
}

static void addNote(struct Window *window) {
  static int count;
  char *note = (APTR)AllocVec(NOTE_SIZE, MEMF_CLEAR);
  if (!note) return;
  CopyMem("Note 1 ", note, 7);
  note[5] += count;
  showNote(window, count, note, 7);
  if (++count == MAX_NOTES) count = 0;
}

static void preview(struct Window *window) {
  char *note = (APTR)AllocVec(NOTE_SIZE, MEMF_CLEAR);
  if (!note) return;
  CopyMem("Preview", note, 7);
  showNote(window, MAX_NOTES, note, 7);
  FreeVec(note);
}

static void handleMessages(struct Window *window) {
  for (int isOpen = 1; isOpen;) {
    WaitPort(window->userPort);
    for (struct IntuiMessage *message; (message = (APTR)GT_GetIMsg(window->userPort));) {
      ULONG class = message->class;
      int id = class == IDCMP_GADGETUP ? ((struct Gadget *)message->address)->id : 0;
      int isQuit = class == IDCMP_MENUPICK && (message->code & 0x7FF) == QUIT_ITEM;
      GT_ReplyIMsg(message);
      if (id == ADD) addNote(window);
      if (id == PREVIEW) preview(window);
      if (isQuit || class == IDCMP_CLOSEWINDOW) isOpen = 0;
    }
  }
}

static LONG showWindow(struct Gadget *gadgets, APTR menus) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(
      WA_Left, 160, WA_Top, 50, WA_Width, 320, WA_Height, 100, WA_Title, (ULONG)"Notes",
      WA_DragBar, 1, WA_DepthGadget, 1, WA_CloseGadget, 1, WA_Activate, 1, WA_Gadgets, (ULONG)gadgets,
      WA_NewLookMenus, 1, WA_IDCMP, IDCMP_CLOSEWINDOW | IDCMP_GADGETUP | IDCMP_MENUPICK));
  if (!window) return 20;
  SetMenuStrip(window, menus);
  GT_RefreshWindow(window, 0);
  handleMessages(window);
  ClearMenuStrip(window);
  CloseWindow(window);
  return 0;
}

LONG guiMain(void) {
  static struct TextAttr topaz = {"topaz.font", 8};
  static struct NewMenu items[] = {{1, "Project"}, {2, "Quit", "Q"}, {0}};
  LONG result = 20;
  APTR screen = (APTR)LockPubScreen(0);
  if (!screen) return result;
  APTR visualInfo = (APTR)GetVisualInfoA(screen, 0);
  if (visualInfo) {
    struct NewGadget add = {16, 20, 100, 14, "Add note", &topaz, ADD, 0, visualInfo};
    struct NewGadget show = {16, 40, 100, 14, "Preview", &topaz, PREVIEW, 0, visualInfo};
    struct Gadget *gadgets = 0, *last = (APTR)CreateContext(&gadgets);
    last = (APTR)CreateGadgetA(BUTTON_KIND, last, &add, 0);
    last = (APTR)CreateGadgetA(BUTTON_KIND, last, &show, 0);
    APTR menus = (APTR)CreateMenusA(items, 0);
    if (last && menus && LayoutMenusA(menus, visualInfo, TAGS(GTMN_NewLookMenus, 1)))
      result = showWindow(gadgets, menus);
    FreeMenus(menus);
    FreeGadgets(gadgets);
    FreeVisualInfo(visualInfo);
  }
  UnlockPubScreen(0, screen);
  return result;
}
