/* One of every gadget, menus and requesters, in a window that prints what its user does. It checks every result. */
#include "gadtools.h"

enum { BUTTON = 1, CHECK, CYCLE, RADIO, NAME, AGE, LEVEL, SCROLL, COLOUR, CHIPS, TEXT, NUMBER, OFF, CONFIRM, DISMISS, BOOPSI };

static struct Window *window, *other;
static struct Gadget *last;
static struct Menu *strip;
static APTR visualInfo;

static struct Gadget ok = {0, 20, 22, 48, 12, 0, GACT_RELVERIFY | GACT_ENDGADGET, GTYP_BOOLGADGET | GTYP_REQGADGET, .id = DISMISS,
                           .text = &(struct IntuiText){1, 0, JAM1, 4, 2, 0, "Close"}};
static struct Requester inside = {0, 40, 40, 200, 44, 0, 0, &ok, 0, &(struct IntuiText){1, 0, JAM1, 8, 6, 0, "In the window"}, 0, 3};

static void add(int id, int kind, int left, int top, int width, int height, const char *text, ULONG *tags) {
  last = (APTR)CreateGadgetA(kind, last, &((struct NewGadget){left, top, width, height, text, &topaz, id, 0, visualInfo}), tags);
}

static void addGadgets(void) {
  static const char *colours[] = {"Red", "Green", "Blue", 0}, *sizes[] = {"Small", "Medium", "Large", 0};
  static const char *chips[] = {"Agnus", "Alice", "Buster", "Denise", "Gary", "Gayle", "Lisa", "Paula"};
  static struct Node nodes[8];
  static struct List list;
  NewList(&list);
  for (int i = 0; i < 8; i++) nodes[i].name = chips[i], AddTail(&list, &nodes[i]);
  add(BUTTON, BUTTON_KIND, 80, 16, 100, 14, "_Press", TAGS(GT_Underscore, '_'));
  add(CHECK, CHECKBOX_KIND, 80, 34, 0, 0, "Check", 0);
  add(CYCLE, CYCLE_KIND, 80, 48, 100, 14, "Cycle", TAGS(GTCY_Labels, (ULONG)colours));
  add(RADIO, MX_KIND, 80, 66, 0, 0, 0, TAGS(GTMX_Labels, (ULONG)sizes));
  add(NAME, STRING_KIND, 80, 96, 100, 14, "Name", TAGS(GTST_String, (ULONG)"Amiga", GTST_MaxChars, 8));
  add(AGE, INTEGER_KIND, 80, 112, 100, 14, "Age", TAGS(GTIN_Number, 7));
  add(LEVEL, SLIDER_KIND, 80, 130, 100, 10, "Level", TAGS(GTSL_Max, 9, GTSL_MaxLevelLen, 2, GTSL_LevelPlace, PLACETEXT_RIGHT, GA_RelVerify, 1));
  add(SCROLL, SCROLLER_KIND, 80, 144, 140, 10, "Scroll", TAGS(GTSC_Total, 30, GTSC_Visible, 10, GTSC_Arrows, 16, GA_RelVerify, 1));
  add(COLOUR, PALETTE_KIND, 240, 90, 160, 20, "Colour", TAGS(GTPA_Depth, 2, GTPA_IndicatorWidth, 20));
  add(CHIPS, LISTVIEW_KIND, 240, 28, 160, 44, "Chips", TAGS(GTLV_Labels, (ULONG)&list, GTLV_ShowSelected, 0));
  add(TEXT, TEXT_KIND, 300, 114, 100, 12, "Text", TAGS(GTTX_Text, (ULONG)"Shown", GTTX_Border, 1));
  add(NUMBER, NUMBER_KIND, 300, 128, 100, 12, "Number", TAGS(GTNM_Number, 68020, GTNM_Border, 1));
  add(OFF, BUTTON_KIND, 300, 143, 100, 14, "Off", TAGS(GA_Disabled, 1));
  add(CONFIRM, BUTTON_KIND, 410, 28, 70, 14, "Ask", 0);
}

static void worked(struct Gadget *gadget, int code) {
  static struct EasyStruct question = {sizeof question, 0, "Question", "Save the %ld changes\nbefore you go?", "Save|Discard|Cancel"};
  struct StringInfo *string = gadget->special;
  if (gadget->id == NAME) print("name %s\n", (LONG)string->buffer);
  else if (gadget->id == AGE) print("age %ld\n", string->number);
  else print("gadget %ld: %ld\n", gadget->id, code);
  if (gadget->id == CONFIRM) print("answer %ld\n", EasyRequestArgs(window, &question, 0, TAGS(3)));
}

static void picked(UWORD code) {
  print("menu %lx, checks ", code);
  for (struct MenuItem *item = strip->next->first; item; item = item->next) PutStr(item->flags & CHECKED ? "x" : "-");
  PutStr("\n");
  if (code == 0xF840) Request(&inside, window);
}

static int isInFront(void) { return *(APTR *)window->rastPort->layer == 0; }

static void serve(void) {
  for (int running = 1; running;) {
    WaitPort(window->userPort);
    for (struct IntuiMessage *message; (message = (APTR)GT_GetIMsg(window->userPort)); GT_ReplyIMsg(message)) {
      ULONG class = message->class;
      if (class == IDCMP_GADGETUP || (class == IDCMP_GADGETDOWN && ((struct Gadget *)message->address)->id == RADIO)) worked(message->address, message->code);
      if (class == IDCMP_MENUPICK) picked(message->code);
      if (class == IDCMP_REQSET || class == IDCMP_REQCLEAR) PutStr(class == IDCMP_REQSET ? "requester up\n" : "requester down\n");
      if (class == IDCMP_CHANGEWINDOW && message->code) PutStr(isInFront() ? "in front\n" : "behind\n");
      if (class == IDCMP_CHANGEWINDOW && !message->code) print("at %ld,%ld %ldx%ld\n", window->left, window->top, window->width, window->height);
      if (class == IDCMP_REFRESHWINDOW) GT_BeginRefresh(window), GT_EndRefresh(window, 1);
      if (class == IDCMP_CLOSEWINDOW) running = 0;
    }
  }
}

LONG guiMain(void) {
  static struct NewMenu menus[] = {
    {NM_TITLE, "Project"}, {NM_ITEM, "Open...", "O"}, {NM_ITEM, "Print"}, {NM_SUB, "Draft"}, {NM_SUB, "Letter", "L"},
    {NM_ITEM, "About"}, {NM_ITEM, NM_BARLABEL}, {NM_ITEM, "Erase", "E", ITEMENABLED},
    {NM_TITLE, "Settings"}, {NM_ITEM, "Icons", "I", CHECKIT | MENUTOGGLE}, {NM_ITEM, "Slow", 0, CHECKIT | CHECKED, 4}, {NM_ITEM, "Fast", "F", CHECKIT, 2},
    {NM_END}};
  struct Gadget *gadgets = 0;
  APTR screen = (APTR)LockPubScreen(0), drawInfo = screen ? (APTR)GetScreenDrawInfo(screen) : 0, button = 0;
  APTR frame = newObject("frameiclass", IA_FrameType, 1);
  visualInfo = (APTR)GetVisualInfoA(screen, 0);
  last = visualInfo ? (APTR)CreateContext(&gadgets) : 0;
  addGadgets();
  strip = (APTR)CreateMenusA(menus, 0);
  if (last && frame && strip && LayoutMenusA(strip, visualInfo, TAGS(GTMN_NewLookMenus, 1)))
    button = newObject("frbuttonclass", GA_ID, BOOPSI, GA_Left, 410, GA_Top, 48, GA_RelVerify, 1, GA_Image, (ULONG)frame, GA_Text, (ULONG)"Object", GA_DrawInfo, (ULONG)drawInfo);
  if (button) other = (APTR)OpenWindowTagList(0, TAGS(WA_Left, 480, WA_Top, 150, WA_Width, 150, WA_Height, 60, WA_Title, (ULONG)"Other", WA_Flags, WFLG_DRAGBAR | WFLG_DEPTHGADGET));
  if (other) window = (APTR)OpenWindowTagList(0, TAGS(WA_Left, 20, WA_Top, 20, WA_Width, 520, WA_Height, 164, WA_Title, (ULONG)"Controls", WA_Gadgets, (ULONG)gadgets,
      WA_MinWidth, 200, WA_MinHeight, 60, WA_MaxWidth, -1, WA_MaxHeight, -1,
      WA_Flags, WFLG_SIZEGADGET | WFLG_DRAGBAR | WFLG_DEPTHGADGET | WFLG_CLOSEGADGET | WFLG_ACTIVATE | WFLG_SIMPLE_REFRESH, WA_NewLookMenus, 1, WA_NotifyDepth, 1,
      WA_IDCMP, IDCMP_CLOSEWINDOW | IDCMP_GADGETUP | IDCMP_GADGETDOWN | IDCMP_MOUSEMOVE | IDCMP_MOUSEBUTTONS | IDCMP_MENUPICK | IDCMP_REFRESHWINDOW |
                IDCMP_CHANGEWINDOW | IDCMP_REQSET | IDCMP_REQCLEAR));
  if (window) {
    AddGadget(window, button, -1);
    RefreshGList(button, window, 1);
    SetMenuStrip(window, strip);
    GT_RefreshWindow(window, 0);
    serve();
    ClearMenuStrip(window);
    RemoveGadget(window, button);
    CloseWindow(window);
  }
  if (other) CloseWindow(other);
  DisposeObject(button);
  DisposeObject(frame);
  FreeMenus(strip);
  FreeGadgets(gadgets);
  FreeVisualInfo(visualInfo);
  if (screen) FreeScreenDrawInfo(screen, drawInfo), UnlockPubScreen(0, screen);
  return 0;
}
