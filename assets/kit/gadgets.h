/* Just enough of Intuition's imagery, gadgets and classes to write test programs. */
#ifndef GADGETS_H
#define GADGETS_H
#include "windows.h"

struct IBox { WORD left, top, width, height; };
struct Border { WORD left, top; UBYTE pen, backPen, mode; BYTE count; WORD *points; struct Border *next; };
struct IntuiText { UBYTE pen, backPen, mode; WORD left, top; struct TextAttr *font; const char *text; struct IntuiText *next; };
struct BoolInfo { UWORD flags; UWORD *mask; ULONG reserved; };
struct PropInfo { UWORD flags, horizPot, vertPot, horizBody, vertBody, width, height, rest[4]; };
struct StringInfo { char *buffer, *undo; WORD position, maxChars, first, undoPosition, length, shown, left, top; APTR extension; LONG number; APTR keyMap; };
struct EditHook { APTR node[2], entry, subEntry, data; };
struct StringExtend { APTR font; UBYTE pens[2], activePens[2]; ULONG modes; struct EditHook *hook; char *work; ULONG reserved[4]; };
struct SGWork {
  struct Gadget *gadget; struct StringInfo *string; char *work, *previous; ULONG modes; struct InputEvent *event;
  UWORD code; WORD position, length; ULONG actions; LONG number; APTR info; UWORD operation;
};
struct GadgetInfo { struct Screen *screen; struct Window *window; APTR requester, rastPort, layer; struct IBox domain; };

enum { GFLG_GADGHBOX = 1, GFLG_GADGHIMAGE, GFLG_GADGHNONE, GFLG_GADGIMAGE, GFLG_RELBOTTOM = 8, GFLG_RELRIGHT = 0x10, GFLG_RELWIDTH = 0x20,
       GFLG_SELECTED = 0x80, GFLG_DISABLED = 0x100, GFLG_TABCYCLE = 0x200, GFLG_STRINGEXTEND = 0x400 };
enum { GACT_RELVERIFY = 1, GACT_IMMEDIATE, GACT_ENDGADGET = 4, GACT_TOGGLESELECT = 0x100, GACT_STRINGRIGHT = 0x400, GACT_LONGINT = 0x800, GACT_BOOLEXTEND = 0x2000 };
enum { GTYP_BOOLGADGET = 1, GTYP_PROPGADGET = 3, GTYP_STRGADGET, GTYP_REQGADGET = 0x1000 };
enum { AUTOKNOB = 1, FREEHORIZ, FREEVERT = 4, PROPBORDERLESS = 8, PROPNEWLOOK = 0x10 };
enum { SGM_REPLACE = 1, SGM_FIXEDFIELD, SGM_EXITHELP = 0x80, SGA_USE = 1, SGH_KEY = 1, EO_INSERTCHAR = 8 };
enum { IDCMP_IDCMPUPDATE = 1 << 23 };
enum { IECODE_RBUTTON = 0x69, HELD_LEFT = 0x4000, HELD_RIGHT = 0x2000, RELATIVE = 0x8000 };
enum { OM_ADDTAIL = 0x105, OM_REMOVE, OM_REMMEMBER = 0x10A, IM_DRAW = 0x202, IM_DRAWFRAME = 0x206, IM_FRAMEBOX };
enum { GM_HITTEST, GM_RENDER, GM_GOACTIVE, GM_HANDLEINPUT, GM_GOINACTIVE, GM_HELPTEST, GM_LAYOUT, GMR_NOREUSE = 2, GMR_VERIFY = 8 };
enum { IA_Left = 0x80020001, IA_Top, IA_Width, IA_Height, IA_FGPen, IA_BGPen, IA_Data, SYSIA_Size = 0x8002000B, SYSIA_Which = 0x8002000D,
       IA_APattern = 0x80020010, IA_APatSize, IA_Mode, IA_Recessed = 0x80020015, IA_EdgesOnly = 0x80020017, SYSIA_DrawInfo, IA_FrameType = 0x8002001B };
enum { GA_Left = 0x80030001, GA_RelRight, GA_Top, GA_RelBottom, GA_Width, GA_RelWidth, GA_Height, GA_RelHeight, GA_Text, GA_Image,
       GA_Disabled = 0x8003000E, GA_ID = 0x80030010, GA_Selected = 0x80030013, GA_Immediate = 0x80030015, GA_RelVerify,
       GA_Previous = 0x8003001F, GA_DrawInfo = 0x80030021 };
enum { PGA_Freedom = 0x80031001, PGA_Borderless, PGA_NewLook = 0x8003100A, STRINGA_MaxChars = 0x80032001, STRINGA_LongVal = 0x80032011, STRINGA_TextVal };

#define AddGadget(a, b, c) (WORD)CALL(IntuitionBase, 42, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define DrawBorder(a, b, c, d) CALL(IntuitionBase, 108, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define OffGadget(a, b) CALL(IntuitionBase, 174, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define OnGadget(a, b) CALL(IntuitionBase, 186, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define PrintIText(a, b, c, d) CALL(IntuitionBase, 216, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define RemoveGadget(a, b) (WORD)CALL(IntuitionBase, 228, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define IntuiTextLength(a) CALL(IntuitionBase, 330, .a0 = (ULONG)(a))
#define RefreshGList(a, b, c) CALL(IntuitionBase, 432, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define AddGList(a, b, c, d) (WORD)CALL(IntuitionBase, 438, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define RemoveGList(a, b, c) (WORD)CALL(IntuitionBase, 444, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define NewModifyProp(a, b, c, d, e, f, g) CALL(IntuitionBase, 468, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (c), .d1 = (d), .d2 = (e), .d3 = (f), .d4 = (g), .d5 = 1)
#define SetEditHook(a) CALL(IntuitionBase, 492, .a0 = (ULONG)(a))
#define ObtainGIRPort(a) CALL(IntuitionBase, 558, .a0 = (ULONG)(a))
#define ReleaseGIRPort(a) CALL(IntuitionBase, 564, .a0 = (ULONG)(a))
#define DrawImageState(a, b, c, d, e, f) CALL(IntuitionBase, 618, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (c), .d1 = (d), .d2 = (e), .a2 = (ULONG)(f))
#define PointInImage(x, y, b) ((WORD)CALL(IntuitionBase, 624, .d0 = (x) << 16 | (y), .a0 = (ULONG)(b)) != 0)
#define EraseImage(a, b, c, d) CALL(IntuitionBase, 630, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define SetGadgetAttrsA(a, b, c) CALL(IntuitionBase, 660, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a3 = (ULONG)(c))
#define NextObject(a) CALL(IntuitionBase, 666, .a0 = (ULONG)(a))
#define AddClass(a) CALL(IntuitionBase, 684, .a0 = (ULONG)(a))
#define RemoveClass(a) CALL(IntuitionBase, 708, .a0 = (ULONG)(a))
#define DoGadgetMethodA(a, b, c) CALL(IntuitionBase, 810, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a3 = (ULONG)(c))

#define newObject(name, ...) (APTR)NewObjectA(0, name, TAGS(__VA_ARGS__))

static inline LONG attribute(APTR object, ULONG tag) {
  LONG value = -1;
  GetAttr(tag, object, &value);
  return value;
}

static APTR stage;

/* The window fills a screen of its own, so that its coordinates are those of the pointer. */
static inline struct Window *openStage(APTR gadgets, ULONG idcmp) {
  static UWORD pens[] = {0xFFFF};
  stage = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 320, SA_Height, 200, SA_Depth, 2, SA_Quiet, 1, SA_Pens, (ULONG)pens));
  APTR window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)stage, WA_Left, 0, WA_Top, 0, WA_Width, 320, WA_Height, 200,
      WA_Borderless, 1, WA_Activate, 1, WA_Gadgets, (ULONG)gadgets, WA_IDCMP, idcmp));
  Delay(10);
  return window;
}

static inline void closeStage(struct Window *window) {
  CloseWindow(window);
  CloseScreen(stage);
}

/* The buttons that are down go with every event, as they do from a real mouse. */
static int buttonsHeld;

/* Takes the pointer to a pixel of the front screen. */
static inline void pointAt(int x, int y) {
  enum { IECLASS_NEWPOINTERPOS = 0x13, IESUBCLASS_PIXEL = 1 };
  struct { APTR screen; WORD x, y; } pixel = {FIRST_SCREEN, x, y};
  struct InputEvent event = {0, IECLASS_NEWPOINTERPOS, IESUBCLASS_PIXEL, 0xFF, buttonsHeld, (ULONG)&pixel >> 16, (ULONG)&pixel};
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct IOStdReq *request = (APTR)CreateIORequest(port, sizeof *request);
  OpenDevice("input.device", 0, request, 0);
  request->io.command = IND_WRITEEVENT;
  request->data = &event;
  request->length = sizeof event;
  DoIO(request);
  CloseDevice(request);
  DeleteIORequest(request);
  DeleteMsgPort(port);
  Delay(5);
}

static inline void mouseButton(int code) {
  int bit = (code & ~IECODE_UP) == IECODE_LBUTTON ? HELD_LEFT : HELD_RIGHT;
  buttonsHeld = code & IECODE_UP ? buttonsHeld & ~bit : buttonsHeld | bit;
  writeEvent(IECLASS_RAWMOUSE, code, RELATIVE | buttonsHeld, 0, 0);
}

static inline void pressAt(int x, int y) { pointAt(x, y), mouseButton(IECODE_LBUTTON); }
static inline void release(void) { mouseButton(IECODE_LBUTTON | IECODE_UP); }
static inline void clickAt(int x, int y) { pressAt(x, y), release(); }

static inline void pressKey(int code, int qualifier) {
  writeEvent(IECLASS_RAWKEY, code, qualifier | buttonsHeld, 0, 0);
  writeEvent(IECLASS_RAWKEY, code | IECODE_UP, qualifier | buttonsHeld, 0, 0);
}

/* Prints a label, and then the messages about gadgets that have come since the last time. */
static inline void printGadgetMessages(struct Window *window, const char *label) {
  print("%s:", (LONG)label);
  for (struct IntuiMessage *message; (message = (APTR)GetMsg(window->userPort)); ReplyMsg(message)) {
    if (message->class == IDCMP_GADGETDOWN) print(" down %ld", ((struct Gadget *)message->address)->id);
    if (message->class == IDCMP_GADGETUP) print(" up %ld (%ld)", ((struct Gadget *)message->address)->id, message->code);
    if (message->class == IDCMP_MOUSEBUTTONS) print(" button %lx", message->code);
    if (message->class == IDCMP_IDCMPUPDATE)
      for (ULONG *tag = message->address; *tag; tag += 2) print(" %lx=%ld", tag[0], tag[1]);
  }
  PutStr("\n");
}

#endif
