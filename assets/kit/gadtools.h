/* What the test programs of GadTools and menus need beyond gui.h. */
#ifndef GADTOOLS_H
#define GADTOOLS_H
#include "gui.h"

struct IntuiText { UBYTE frontPen, backPen, drawMode; WORD left, top; struct TextAttr *font; const char *text; struct IntuiText *next; };
struct MenuItem { struct MenuItem *next; WORD left, top, width, height; UWORD flags; LONG exclude; APTR fill, selectFill; char command; struct MenuItem *sub; UWORD nextSelect; };
struct Menu { struct Menu *next; WORD left, top, width, height; UWORD flags; const char *name; struct MenuItem *first; WORD private[4]; };
struct StringInfo { char *buffer, *undoBuffer; WORD position, maxChars, private[6]; APTR extension; LONG number; };
struct LVDrawMsg { ULONG method; struct RastPort *rastPort; APTR drawInfo; struct Rectangle bounds; ULONG state; };

enum { GENERIC_KIND, LISTVIEW_KIND = 4, MX_KIND, NUMBER_KIND, PALETTE_KIND = 8, SCROLLER_KIND, TEXT_KIND = 13 };
enum { GTLV_Top = 0x80080005, GTLV_Labels, GTLV_ReadOnly, GTMX_Labels = 0x80080009, GTMX_Active, GTTX_Text, GTTX_CopyText, GTNM_Number,
       GTPA_Depth = 0x80080010, GTPA_Color, GTPA_IndicatorWidth = 0x80080013, GTSC_Top = 0x80080015, GTSC_Total, GTSC_Visible,
       GTSL_MaxLevelLen = 0x80080029, GTSL_LevelFormat, GTSL_LevelPlace, GTSL_DispFunc, GTBB_Recessed = 0x80080033, GT_VisualInfo,
       GTLV_ShowSelected, GTLV_Selected, GTTX_Border = 0x80080039, GTNM_Border, GTSC_Arrows, GTMN_FullMenu = 0x8008003E, GTMN_SecondaryError,
       GT_Underscore, GTMN_NewLookMenus = 0x80080043, GTMX_TitlePlace = 0x80080047, GTNM_Justification = 0x8008004A, GTNM_Format,
       GTBB_FrameType = 0x8008004D, GTLV_MakeVisible, GTLV_CallBack = 0x80080053 };
enum { GA_Disabled = 0x8003000E, GA_Immediate = 0x80030015, GA_RelVerify, PGA_Freedom = 0x80031001 };
enum { PLACETEXT_LEFT = 1, PLACETEXT_RIGHT = 2, PLACETEXT_ABOVE = 4, GFLG_SELECTED = 0x80 };
enum { NM_END, NM_TITLE, NM_ITEM, NM_SUB, NM_IGNORE = 64 };
enum { CHECKIT = 1, COMMSEQ = 4, MENUTOGGLE = 8, ITEMENABLED = 0x10, CHECKED = 0x100, MENUNULL = 0xFFFF };
enum { IDCMP_MOUSEMOVE = 1 << 4, IDCMP_GADGETDOWN = 1 << 5, IDCMP_INTUITICKS = 1 << 22, IDCMP_MENUHELP = 1 << 24 };
enum { SA_DisplayID = 0x80000032, SA_Pens = 0x8000003A, WA_MenuHelp = 0x80000092, WA_NewLookMenus };
enum { IECODE_RBUTTON = 0x69, HELD_LEFT = 0x4000, HELD_RIGHT = 0x2000, RELATIVE = 0x8000 };
#define NM_BARLABEL ((const char *)-1)

#define ItemAddress(a, b) CALL(IntuitionBase, 144, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define OffMenu(a, b) CALL(IntuitionBase, 180, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define OnMenu(a, b) CALL(IntuitionBase, 192, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define ActivateGadget(a, b, c) CALL(IntuitionBase, 462, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define RemoveGList(a, b, c) CALL(IntuitionBase, 444, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define GT_FilterIMsg(a) CALL(GadToolsBase, 102, .a1 = (ULONG)(a))
#define GT_PostFilterIMsg(a) CALL(GadToolsBase, 108, .a1 = (ULONG)(a))
#define DrawBevelBoxA(a, b, c, d, e, f) CALL(GadToolsBase, 120, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .a1 = (ULONG)(f))

static struct TextAttr topaz = {"topaz.font", 8};

/* The buttons that are down go with every event, as they do from a real mouse. */
static int buttonsHeld;

static struct Screen *pointerScreen;

/* This is IECLASS_NEWPOINTERPOS with IESUBCLASS_PIXEL, which counts in the pixels of a screen. */
static inline void moveTo(int x, int y) {
  struct { APTR screen; WORD x, y; } pixel = {pointerScreen, x, y};
  struct InputEvent event = {0, 0x13, 1, 0xFF, buttonsHeld, (ULONG)&pixel >> 16, (ULONG)&pixel};
  struct MsgPort *port = (APTR)CreateMsgPort();
  struct IOStdReq *request = (APTR)CreateIORequest(port, sizeof *request);
  OpenDevice("input.device", 0, request, 0);
  request->io.command = IND_WRITEEVENT, request->data = &event, request->length = sizeof event;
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

static inline void clickAt(int x, int y) {
  moveTo(x, y);
  mouseButton(IECODE_LBUTTON);
  mouseButton(IECODE_LBUTTON | IECODE_UP);
}

static inline void pressKey(int code, int qualifier) {
  writeEvent(IECLASS_RAWKEY, code, qualifier | buttonsHeld, 0, 0);
  writeEvent(IECLASS_RAWKEY, code | IECODE_UP, qualifier | buttonsHeld, 0, 0);
}

static inline struct Screen *openHiresScreen(void) {
  static UWORD defaultPens[] = {0xFFFF};
  return pointerScreen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, 640, SA_Height, 200, SA_Depth, 2, SA_DisplayID, 0x29000, SA_Pens, (ULONG)defaultPens));
}

#endif
