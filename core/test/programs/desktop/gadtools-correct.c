/* This is gadtools-faults.c without its faults. */
#include "gadtools.h"

static struct NewMenu array[] = {{NM_TITLE, "Project"}, {NM_ITEM, "Quit"}, {NM_END}};
static struct Screen *screen;
static struct NewGadget new = {20, 20, 120, 40, 0, &topaz, 1};
static struct Gadget *gadgets, *gadget;

static struct Window *openWith(int kind, ULONG *tags) {
  gadget = (APTR)CreateGadgetA(kind, CreateContext(&gadgets), &new, tags);
  return (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Left, 0, WA_Top, 0, WA_Width, 200, WA_Height, 100, WA_Activate, 1,
      WA_Gadgets, (ULONG)gadgets, WA_IDCMP, IDCMP_GADGETUP));
}

static void finish(struct Window *window) {
  CloseWindow(window);
  FreeGadgets(gadgets);
}

static void freeGadgets(void) {
  struct Window *window = openWith(SLIDER_KIND, 0);
  RemoveGList(window, gadgets, -1);
  FreeGadgets(gadgets);
  CloseWindow(window);
  CloseWindow(openWith(STRING_KIND, 0));
  GT_SetGadgetAttrsA(gadget, 0, 0, TAGS(GTST_String, 0));
  FreeGadgets(gadgets);
}

static void freeLabels(void) {
  struct List list;
  NewList(&list);
  for (int i = 0; i < 3; i++) AddTail(&list, AllocVec(sizeof(struct Node), MEMF_CLEAR));
  struct Window *window = openWith(LISTVIEW_KIND, TAGS(GTLV_Labels, (ULONG)&list));
  GT_SetGadgetAttrsA(gadget, window, 0, TAGS(GTLV_Labels, ~0));
  for (struct Node *node = list.head, *next; (next = node->succ); node = next)
    FreeVec(node);
  finish(window);

  APTR text = (APTR)AllocVec(8, MEMF_CLEAR);
  window = openWith(TEXT_KIND, TAGS(GTTX_Text, (ULONG)text, GTTX_CopyText, 1));
  FreeVec(text);
  finish(window);
}

static void answerMessages(void) {
  struct Window *window = openWith(BUTTON_KIND, 0);
  clickAt(40, 40);
  GT_ReplyIMsg(GT_GetIMsg(window->userPort));
  clickAt(40, 40);
  ReplyMsg(GT_PostFilterIMsg(GT_FilterIMsg(GetMsg(window->userPort))));
  finish(window);
}

static void attachMenus(void) {
  struct Window *window = openWith(BUTTON_KIND, 0);
  APTR early = (APTR)CreateMenusA(array, 0), menus = (APTR)CreateMenusA(array, 0);
  LayoutMenusA(early, new.visualInfo, 0);
  SetMenuStrip(window, early);
  ClearMenuStrip(window);
  FreeMenus(early);
  LayoutMenusA(menus, new.visualInfo, 0);
  APTR data = (APTR)AllocVec(2, MEMF_CHIP | MEMF_CLEAR);
  struct MenuItem pictured = {.width = 16, .height = 1, .fill = &(struct Image){0, 0, 16, 1, 1, data, 1}};
  SetMenuStrip(window, &((struct Menu){.width = 40, .name = "Pictures", .first = &pictured}));
  ClearMenuStrip(window);
  FreeVec(data);
  SetMenuStrip(window, menus);
  ClearMenuStrip(window);
  FreeMenus(menus);
  finish(window);
}

static void freeVisualInfo(void) {
  struct Window *window = openWith(BUTTON_KIND, 0);
  CloseWindow(window);
  FreeVisualInfo(new.visualInfo);
  FreeGadgets(gadgets);
}

static void keepThings(void) {
  new.visualInfo = (APTR)GetVisualInfoA(screen, 0);
  APTR menus = (APTR)CreateMenusA(array, 0);
  gadget = (APTR)CreateContext(&gadgets);
  for (int i = 0; i < 3; i++) gadget = (APTR)CreateGadgetA(SCROLLER_KIND, gadget, &new, 0);
  FreeMenus(menus);
  FreeGadgets(gadgets);
  struct Gadget *context = (APTR)CreateContext(&gadgets);
  gadget = (APTR)CreateGadgetA(BUTTON_KIND, context, &new, 0);
  CreateGadgetA(BUTTON_KIND, gadget, &new, 0);
  context->next = 0;
  FreeGadgets(context);
  FreeGadgets(gadget);
  FreeVisualInfo(new.visualInfo);
}

LONG guiMain(void) {
  screen = openHiresScreen();
  new.visualInfo = (APTR)GetVisualInfoA(screen, 0);
  freeGadgets();
  freeLabels();
  answerMessages();
  attachMenus();
  freeVisualInfo();
  keepThings();
  CloseScreen(screen);
  return 0;
}
