/* Sets up a desktop, and then does to it whatever the steps say that wild-desktop.test.ts has written into `script`. */
#include "gadtools.h"

enum { END, CALL_FUNCTION, WRITE_LONG, CLICK, DRAG, MENU, KEY };
enum { REGISTERS = 12, VALUES = REGISTERS + 6, MAX_STEPS = 64 };

/* Each bit of `isThing` says that a value is an index into `things`. The values after the registers are a tag list. */
struct Step { ULONG action, target, offset, isThing, values[VALUES], end; };
volatile struct Step script[MAX_STEPS + 1] = {{0x57494C44}};

static const int kinds[] = {LISTVIEW_KIND, CYCLE_KIND, SLIDER_KIND, PALETTE_KIND};
static const char *labels[] = {"One", "Two", 0};
static struct NewMenu newMenus[] = {{NM_TITLE, "Project"}, {NM_ITEM, "Open", "O", CHECKIT}, {NM_ITEM, "More"}, {NM_SUB, "Sub"}, {NM_END}};
static char text[16] = "Text";
static struct IntuiText label = {1, 0, JAM2, 0, 0, &topaz, text};
static struct Border border = {0, 0, 1, 0, JAM1, 2, (WORD[]){0, 0, 30, 9}};
static struct Image image = {0, 0, 16, 4, 1, 0, 1}, knob;
static struct PropInfo propInfo = {AUTOKNOB | FREEHORIZ, 0, 0, 0x4000, 0xFFFF};
static struct StringInfo stringInfo = {text, 0, 0, sizeof text};
static struct Gadget string = {0, 40, 40, 40, 10, GFLG_TABCYCLE, GACT_RELVERIFY, GTYP_STRGADGET, &border, .special = &stringInfo};
static struct Gadget prop = {&string, 0, 40, 40, 10, 0, GACT_RELVERIFY, GTYP_PROPGADGET, &knob, .special = &propInfo};
static struct Gadget spare = {0, 80, 40, 16, 10, GFLG_GADGIMAGE, GACT_RELVERIFY, GTYP_BOOLGADGET, &image, .text = &label};
static struct Requester requester = {0, 5, 12, 60, 30, 0, 0, 0, &border, &label};
static struct EasyStruct easy = {sizeof easy, 0, "Title", "%s %ld", "Yes|No"};
static struct NewWindow newWindow = {10, 10, 80, 40};
static struct NewScreen newScreen = {0, 0, 320, 60, 1};
static struct Rectangle rectangle = {2, 2, 40, 20};
static struct Node node = {.name = "Node"};
static struct List list;
static struct Step step;

static void play(void) {
  ULONG *values = step.values;
  if (step.action == KEY) pressKey(values[0] & 0x7F, values[1] & 0xFF);
  if (step.action == KEY) return;
  int button = step.action == MENU ? IECODE_RBUTTON : IECODE_LBUTTON;
  pointAt(values[0] & 0x7F, step.action == MENU ? 4 : values[1] & 0x3F);
  mouseButton(button);
  if (step.action != CLICK) pointAt(values[2] & 0x7F, values[3] & 0x3F);
  mouseButton(button | IECODE_UP);
}

LONG guiMain(void) {
  struct Screen *screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 100, SA_Depth, 2));
  struct NewGadget new = {0, 12, 30, 26, "Go", &topaz, 1, 0, (APTR)GetVisualInfoA(screen, 0)};
  struct Gadget *gadgets, *made[4], *last = (APTR)CreateContext(&gadgets);
  image.data = (APTR)AllocRaster(16, 4);
  NewList(&list);
  AddTail(&list, &node);
  for (int i = 0; i < 4; i++, new.left += 30)
    made[i] = last = (APTR)CreateGadgetA(kinds[i], last, &new, TAGS(GTLV_Labels, (ULONG)&list, GTCY_Labels, (ULONG)labels));
  struct Gadget *object = last->next = newObject("propgclass", GA_Top, 52, GA_Height, 8, PGA_Total, 9);
  object->next = &prop;
  struct Menu *menus = (APTR)CreateMenusA(newMenus, 0);
  LayoutMenusA(menus, new.visualInfo, 0);
  struct Window *other = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Left, 100, WA_Width, 100, WA_Height, 80, WA_Flags, WFLG_GIMMEZEROZERO));
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Width, 128, WA_Height, 64, WA_MinWidth, 20, WA_MaxWidth, -1, WA_Gadgets, (ULONG)gadgets,
      WA_Flags, WFLG_SIZEGADGET | WFLG_DRAGBAR | WFLG_DEPTHGADGET | WFLG_ACTIVATE, WA_IDCMP, IDCMP_GADGETUP | IDCMP_GADGETDOWN | IDCMP_MOUSEMOVE | IDCMP_MENUPICK));
  SetMenuStrip(window, menus);
  struct MsgPort *port = window->userPort;
  APTR viewPort = (char *)screen + 44, frame = newObject("frameiclass", 0);
  /* THINGS in the test names these in the same order. */
  APTR things[] = {0, step.values + REGISTERS, (APTR)AllocMem(512, MEMF_CHIP | MEMF_CLEAR), text, labels, &list, &propInfo, &stringInfo, newObject("modelclass", 0),
      window, other, screen, window->rastPort, &screen->rastPort, window->rastPort->layer, screen->rastPort.bitMap, viewPort, ((APTR *)viewPort)[1],
      gadgets, made[0], made[1], made[2], made[3], object, &prop, &string, &spare, &image, frame, &border, &label, &topaz, (APTR)OpenFont(&topaz),
      menus, menus->first, newMenus, &new, new.visualInfo, (APTR)GetScreenDrawInfo(screen), &requester, &easy, &newWindow, &newScreen, &rectangle,
      (APTR)NewRegion(), ((APTR *)frame)[-1], port};
  APTR bases[] = {GfxBase, LayersBase, IntuitionBase, GadToolsBase};
  for (int index = 0; script[index].action != END; index++) {
    CopyMem(&script[index], &step, sizeof step);
    for (int i = 0; i < VALUES; i++)
      if (step.isThing >> i & 1) step.values[i] = (ULONG)things[step.values[i]];
    if (step.action == CALL_FUNCTION) things[0] = (APTR)callAt(bases[step.target], (char *)bases[step.target] + step.offset, (APTR)step.values);
    else if (step.action == WRITE_LONG) *(ULONG *)((char *)things[step.target] + step.offset) = step.values[0];
    else play();
    for (APTR message; step.action >= CLICK && (message = (APTR)GT_GetIMsg(port));) GT_ReplyIMsg(message);
    Write(Output(), ".", 1);
  }
  return 0;
}
