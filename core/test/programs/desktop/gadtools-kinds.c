/* Every kind of GadTools gadget: what a click on it reports, and what its attributes then are. */
#include "gadtools.h"

static struct Window *window;
static struct Gadget *last, *made[16];
static APTR visualInfo;
static LONG hookCalls, levelShown = -1;

static struct Gadget *add(int id, int kind, int left, int top, int width, int height, const char *text, ULONG *tags) {
  struct NewGadget new = {left, top, width, height, text, &topaz, id, 0, visualInfo, (APTR)(id + 100)};
  return made[id] = last = (APTR)CreateGadgetA(kind, last, &new, tags);
}

static void report(const char *what) {
  print("%s:", (LONG)what);
  for (struct IntuiMessage *message; (message = (APTR)GT_GetIMsg(window->userPort)); GT_ReplyIMsg(message)) {
    struct Gadget *gadget = message->address;
    const char *class = message->class == IDCMP_GADGETUP ? "up" : message->class == IDCMP_GADGETDOWN ? "down" : "move";
    if (message->class & (IDCMP_GADGETUP | IDCMP_GADGETDOWN | IDCMP_MOUSEMOVE) && gadget != (APTR)window)
      print(" %s %ld/%ld code %ld%s", (LONG)class, gadget->id, (LONG)gadget->userData, message->code, (LONG)(gadget == made[gadget->id] ? "" : " (a stranger)"));
  }
  PutStr("\n");
}

static LONG get(int id, ULONG tag) {
  LONG value = -99;
  return GT_GetGadgetAttrsA(made[id], window, 0, TAGS(tag, (ULONG)&value)) == 1 ? value : -98;
}

#define set(id, ...) GT_SetGadgetAttrsA(made[id], window, 0, TAGS(__VA_ARGS__))

LONG drawItem(APTR hook, struct Node *node, struct LVDrawMsg *message) {
  hookCalls += message->method == 0x202 && message->bounds.maxY - message->bounds.minY == 7;
  return 1;
}
HOOK(drawItemEntry, drawItem);

static LONG doubled(struct Gadget *gadget, LONG level) { return levelShown = 2 * level; }

LONG guiMain(void) {
  static const char *colours[] = {"Red", "Green", "Blue", 0};
  static const char *names[] = {"Agnus", "Alice", "Buster", "Denise", "Gary", "Gayle", "Lisa", "Paula"};
  static struct Node nodes[8];
  static struct List list;
  static struct { APTR node[2], entry; } hook = {{0}, drawItemEntry};
  NewList(&list);
  for (int i = 0; i < 8; i++) nodes[i].name = names[i], AddTail(&list, &nodes[i]);

  struct Screen *screen = openHiresScreen();
  struct Gadget *gadgets = 0;
  visualInfo = (APTR)GetVisualInfoA(screen, 0);
  last = (APTR)CreateContext(&gadgets);
  add(1, BUTTON_KIND, 80, 20, 100, 14, "_Press", TAGS(GT_Underscore, '_'));
  add(2, CHECKBOX_KIND, 80, 38, 0, 0, "Check", 0);
  add(3, CYCLE_KIND, 80, 52, 100, 14, "Cycle", TAGS(GTCY_Labels, (ULONG)colours, GTCY_Active, 1));
  add(4, MX_KIND, 80, 70, 0, 0, 0, TAGS(GTMX_Labels, (ULONG)colours));
  add(5, STRING_KIND, 80, 102, 100, 14, "String", TAGS(GTST_String, (ULONG)"Amiga", GTST_MaxChars, 6));
  add(6, INTEGER_KIND, 80, 118, 100, 14, "Integer", TAGS(GTIN_Number, -12));
  add(7, SLIDER_KIND, 80, 136, 100, 10, "Slider", TAGS(GTSL_Min, -5, GTSL_Max, 5, GTSL_MaxLevelLen, 3, GTSL_LevelFormat, (ULONG)"%ld",
      GTSL_LevelPlace, PLACETEXT_RIGHT, GTSL_DispFunc, (ULONG)doubled));
  add(8, SCROLLER_KIND, 80, 150, 140, 10, "Scroll", TAGS(GTSC_Total, 30, GTSC_Visible, 10, GTSC_Arrows, 16, GA_RelVerify, 1));
  add(9, PALETTE_KIND, 240, 120, 160, 20, "Palette", TAGS(GTPA_Depth, 2, GTPA_IndicatorWidth, 20));
  add(10, STRING_KIND, 0, 0, 160, 14, 0, 0);
  add(11, LISTVIEW_KIND, 240, 30, 160, 58, "Chips", TAGS(GTLV_Labels, (ULONG)&list, GTLV_ShowSelected, (ULONG)made[10]));
  add(12, LISTVIEW_KIND, 420, 30, 160, 28, "Hook", TAGS(GTLV_Labels, (ULONG)&list, GTLV_ReadOnly, 1, GTLV_CallBack, (ULONG)&hook));
  add(13, TEXT_KIND, 480, 102, 100, 14, "Text", TAGS(GTTX_Text, (ULONG)names[0], GTTX_CopyText, 1, GTTX_Border, 1));
  add(14, NUMBER_KIND, 480, 118, 100, 14, "Number", TAGS(GTNM_Number, 68020, GTNM_Border, 1, GTNM_Justification, 1));
  window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Left, 0, WA_Top, 0, WA_Width, 640, WA_Height, 200, WA_Activate, 1,
      WA_Title, (ULONG)"Kinds", WA_Gadgets, (ULONG)gadgets, WA_IDCMP, IDCMP_GADGETUP | IDCMP_GADGETDOWN | IDCMP_MOUSEMOVE | IDCMP_MOUSEBUTTONS));
  GT_RefreshWindow(window, 0);
  Delay(10);
  print("the hook has drawn: %ld; level shown: %ld\n", hookCalls >= 3, levelShown);

  clickAt(100, 26), report("button");
  set(1, GA_Disabled, 1);
  clickAt(100, 26), report("disabled button");
  print("disabled %ld\n", get(1, GA_Disabled) != 0);
  clickAt(90, 42), report("checkbox");
  print("checked %ld, selected %ld\n", get(2, GTCB_Checked) != 0, (made[2]->flags & GFLG_SELECTED) != 0);
  clickAt(130, 58), report("cycle");
  clickAt(130, 58), report("cycle");
  clickAt(88, 92), report("third radio button");
  print("cycle %ld, mx %ld\n", get(3, GTCY_Active), get(4, GTMX_Active));

  ActivateGadget(made[5], window, 0);
  pressKey(0x22, 0), pressKey(0x22, 0), pressKey(0x44, 0), report("string");
  print("%ld characters\n", ((struct StringInfo *)made[5]->special)->length);
  set(5, GTST_String, (ULONG)"Workbench");
  print("%s\n", get(5, GTST_String));
  print("integer %ld, %s\n", get(6, GTIN_Number), (LONG)((struct StringInfo *)made[6]->special)->buffer);

  clickAt(170, 141), report("right of the slider's knob");
  print("level %ld, shown %ld\n", get(7, GTSL_Level), levelShown);
  set(7, GTSL_Level, 99);
  print("level %ld\n", get(7, GTSL_Level));
  clickAt(212, 155), report("right arrow");
  set(8, GTSC_Top, 99);
  print("top %ld\n", get(8, GTSC_Top));
  clickAt(380, 130), report("last colour");

  clickAt(280, 52), report("third line");
  print("selected %ld, %s\n", get(11, GTLV_Selected), get(10, GTST_String));
  set(11, GTLV_MakeVisible, 6);
  print("top %ld\n", get(11, GTLV_Top));
  clickAt(280, 36), report("first line");
  clickAt(460, 36), report("read-only list");
  set(14, GTNM_Number, -7);
  print("text %s, copied %ld, number %ld\n", get(13, GTTX_Text), get(13, GTTX_Text) != (LONG)names[0], get(14, GTNM_Number));
  print("after no gadget: %ld\n", (last = 0, (LONG)add(15, BUTTON_KIND, 0, 0, 20, 20, 0, 0)));

  CloseWindow(window);
  FreeGadgets(gadgets);
  FreeVisualInfo(visualInfo);
  CloseScreen(screen);
  return 0;
}
