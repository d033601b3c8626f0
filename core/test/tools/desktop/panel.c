/* A GadTools window that prints what is done to it. Some of its gadgets keep something. */
#include "gui.h"

#define EasyRequestArgs(a, b, c, d) CALL(IntuitionBase, 588, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .a3 = (ULONG)(d))

enum { KEEP = 1, HISTORY, FONT, ASK, STALE, SWITCH, NAME, HISTORY_LENGTH = 16 };

static struct TextAttr topaz = {"topaz.font", 8};
static APTR pool, font, history[HISTORY_LENGTH];
static int fontOpens, historyAt;

static void worked(struct Window *window, struct Gadget *gadget, int code) {
  static ULONG question[] = {20, 0, (ULONG)"Question", (ULONG)"Go on?", (ULONG)"Yes|No"};
  APTR *entry = &history[historyAt & (HISTORY_LENGTH - 1)];
  print("gadget %ld\n", gadget->id);
  if (gadget->id == KEEP) AllocPooled(pool, 120); /* explore: growth bytes=120 */
  if (gadget->id == SWITCH && code) AllocPooled(pool, 40); /* explore: growth bytes=40 */
  if (gadget->id == FONT) font = (APTR)OpenFont(&topaz), fontOpens++; /* explore: growth count=1 */
  if (gadget->id == ASK) print("answer %ld\n", EasyRequestArgs(window, question, 0, 0));
  if (gadget->id == NAME) print("name %s\n", *(LONG *)gadget->special);
  if (gadget->id == HISTORY) {
    FreeVec(*entry);
    *entry = (APTR)AllocVec(30, 0);
    historyAt++;
  }
  if (gadget->id == STALE) {
    volatile char *block = (APTR)AllocVec(8, MEMF_CLEAR);
    FreeVec(block);
    *block; /* explore: use-after-free */
  }
}

LONG guiMain(void) {
  static struct NewMenu items[] = {{1, "Project"}, {2, "Open..."}, {3, "Text"}, {3, "Picture"}, {2, "Print", 0, 16}, {2, "Quit", "Q"}, {0}};
  static const char *labels[] = {"Keep", "History", "Font", "Ask...", "Stale", "Switch", "Name:"};
  APTR screen = (APTR)LockPubScreen(0);
  struct NewGadget new = {80, 14, 80, 14, 0, &topaz, 0, 0, (APTR)GetVisualInfoA(screen, 0)};
  struct Gadget *list = 0, *last = (APTR)CreateContext(&list);
  for (new.id = KEEP; new.id <= NAME && new.visualInfo; new.id++, new.top += 16) {
    new.text = labels[new.id - KEEP];
    last = (APTR)CreateGadgetA(new.id == NAME ? STRING_KIND : new.id == SWITCH ? CHECKBOX_KIND : BUTTON_KIND, last, &new, 0);
  }
  APTR menus = (APTR)CreateMenusA(items, 0);
  pool = (APTR)CreatePool(0, 4096, 2048);
  struct Window *window = !(last && menus && pool && new.visualInfo && LayoutMenusA(menus, new.visualInfo, 0)) ? 0
      : (APTR)OpenWindowTagList(0, TAGS(WA_Left, 30, WA_Top, 20, WA_Width, 200, WA_Height, 132, WA_Title, (ULONG)"Panel 1.0", WA_CloseGadget, 1,
          WA_Gadgets, (ULONG)list, WA_IDCMP, IDCMP_CLOSEWINDOW | IDCMP_GADGETUP | IDCMP_MENUPICK));
  if (window) {
    SetMenuStrip(window, menus);
    GT_RefreshWindow(window, 0);
    for (int running = 1; running;) {
      WaitPort(window->userPort);
      for (struct IntuiMessage *message; (message = (APTR)GT_GetIMsg(window->userPort)); GT_ReplyIMsg(message)) {
        if (message->class == IDCMP_GADGETUP) worked(window, message->address, message->code);
        if (message->class == IDCMP_MENUPICK) print("menu %lx\n", message->code);
        if (message->class == IDCMP_CLOSEWINDOW) PutStr("close\n");
        if (message->class == IDCMP_CLOSEWINDOW || (message->class == IDCMP_MENUPICK && message->code == 0xF840)) running = 0;
      }
    }
    ClearMenuStrip(window);
    CloseWindow(window);
  }
  for (int i = 0; i < HISTORY_LENGTH; i++) FreeVec(history[i]);
  while (fontOpens--) if (font) CloseFont(font);
  if (pool) DeletePool(pool);
  FreeMenus(menus);
  FreeGadgets(list);
  FreeVisualInfo(new.visualInfo);
  if (screen) UnlockPubScreen(0, screen);
  return 0;
}
