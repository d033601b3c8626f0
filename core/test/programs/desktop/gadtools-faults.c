/* Each rule of GadTools and of menus is broken once, and each of their resources is left. */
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
  FreeGadgets(gadgets); /* expect: freed-in-use */
  CloseWindow(window);
  FreeGadgets(gadgets = (APTR)CreateContext(&gadgets));
  FreeGadgets(gadgets); /* expect: double-free */
  window = openWith(STRING_KIND, 0);
  CloseWindow(window);
  GT_SetGadgetAttrsA(gadget, window, 0, TAGS(GTST_String, 0)); /* expect: use-after-free count=1 */
  FreeGadgets(gadgets);
}

static void freeLabels(void) {
  struct List list;
  NewList(&list);
  for (int i = 0; i < 3; i++) AddTail(&list, AllocVec(sizeof(struct Node), MEMF_CLEAR));
  struct Window *window = openWith(LISTVIEW_KIND, TAGS(GTLV_Labels, (ULONG)&list));
  for (struct Node *node = list.head, *next; (next = node->succ); node = next)
    FreeVec(node); /* expect: freed-in-use */
  finish(window);

  APTR text = (APTR)AllocVec(8, MEMF_CLEAR);
  window = openWith(TEXT_KIND, TAGS(GTTX_Text, (ULONG)text));
  FreeVec(text); /* expect: freed-in-use */
  finish(window);
}

static void answerMessages(void) {
  struct Window *window = openWith(BUTTON_KIND, 0);
  clickAt(40, 40);
  ReplyMsg(GT_GetIMsg(window->userPort)); /* expect: bad-argument */
  clickAt(40, 40);
  volatile struct IntuiMessage *message = (APTR)GT_GetIMsg(window->userPort);
  GT_ReplyIMsg(message);
  message->code; /* expect: use-after-free */
  finish(window);
}

static void attachMenus(void) {
  struct Window *window = openWith(BUTTON_KIND, 0);
  APTR early = (APTR)CreateMenusA(array, 0), menus = (APTR)CreateMenusA(array, 0);
  SetMenuStrip(window, early); /* expect: bad-argument */
  ClearMenuStrip(window);
  FreeMenus(early);
  LayoutMenusA(menus, new.visualInfo, 0);
  APTR data = (APTR)AllocVec(2, MEMF_FAST | MEMF_CLEAR);
  struct MenuItem pictured = {.width = 16, .height = 1, .fill = &(struct Image){0, 0, 16, 1, 1, data, 1}};
  SetMenuStrip(window, &((struct Menu){.width = 40, .name = "Pictures", .first = &pictured})); /* expect: bad-argument */
  ClearMenuStrip(window);
  FreeVec(data);
  SetMenuStrip(window, menus);
  FreeMenus(menus); /* expect: freed-in-use */
  ClearMenuStrip(window);
  finish(window);
}

static void freeVisualInfo(void) {
  struct Window *window = openWith(BUTTON_KIND, 0);
  FreeVisualInfo(new.visualInfo); /* expect: freed-in-use */
  CloseWindow(window);
  FreeGadgets(gadgets);
}

static void keepThings(void) {
  new.visualInfo = (APTR)GetVisualInfoA(screen, 0); /* expect: resource-leak */
  APTR menus = (APTR)CreateMenusA(array, 0); /* expect: resource-leak */
  gadget = (APTR)CreateContext(&gadgets); /* expect: resource-leak */
  for (int i = 0; i < 3; i++) gadget = (APTR)CreateGadgetA(SCROLLER_KIND, gadget, &new, 0);
  struct Gadget *context = (APTR)CreateContext(&gadgets);
  gadget = (APTR)CreateGadgetA(BUTTON_KIND, context, &new, 0); /* expect: resource-leak */
  CreateGadgetA(BUTTON_KIND, gadget, &new, 0);
  context->next = 0;
  FreeGadgets(context);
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
