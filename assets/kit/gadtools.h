/* What the test programs of GadTools and menus need beyond gadgets.h. */
#ifndef GADTOOLS_H
#define GADTOOLS_H
#include "gadgets.h"

struct MenuItem { struct MenuItem *next; WORD left, top, width, height; UWORD flags; LONG exclude; APTR fill, selectFill; char command; struct MenuItem *sub; UWORD nextSelect; };
struct Menu { struct Menu *next; WORD left, top, width, height; UWORD flags; const char *name; struct MenuItem *first; WORD private[4]; };
struct LVDrawMsg { ULONG method; struct RastPort *rastPort; APTR drawInfo; struct Rectangle bounds; ULONG state; };

enum { GENERIC_KIND, LISTVIEW_KIND = 4, MX_KIND, NUMBER_KIND, PALETTE_KIND = 8, SCROLLER_KIND, TEXT_KIND = 13 };
enum { GTLV_Top = 0x80080005, GTLV_Labels, GTLV_ReadOnly, GTMX_Labels = 0x80080009, GTMX_Active, GTTX_Text, GTTX_CopyText, GTNM_Number,
       GTPA_Depth = 0x80080010, GTPA_Color, GTPA_IndicatorWidth = 0x80080013, GTSC_Top = 0x80080015, GTSC_Total, GTSC_Visible,
       GTSL_MaxLevelLen = 0x80080029, GTSL_LevelFormat, GTSL_LevelPlace, GTSL_DispFunc, GTBB_Recessed = 0x80080033, GT_VisualInfo,
       GTLV_ShowSelected, GTLV_Selected, GTTX_Border = 0x80080039, GTNM_Border, GTSC_Arrows, GTMN_FullMenu = 0x8008003E, GTMN_SecondaryError,
       GT_Underscore, GTMN_NewLookMenus = 0x80080043, GTMX_TitlePlace = 0x80080047, GTNM_Justification = 0x8008004A, GTNM_Format,
       GTBB_FrameType = 0x8008004D, GTLV_MakeVisible, GTLV_CallBack = 0x80080053 };
enum { PLACETEXT_LEFT = 1, PLACETEXT_RIGHT = 2, PLACETEXT_ABOVE = 4 };
enum { NM_END, NM_TITLE, NM_ITEM, NM_SUB, NM_IGNORE = 64 };
enum { CHECKIT = 1, COMMSEQ = 4, MENUTOGGLE = 8, ITEMENABLED = 0x10, CHECKED = 0x100, MENUNULL = 0xFFFF };
enum { IDCMP_MENUHELP = 1 << 24, WA_NewLookMenus = 0x80000093 };
#define NM_BARLABEL ((const char *)-1)

#define ItemAddress(a, b) CALL(IntuitionBase, 144, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define OffMenu(a, b) CALL(IntuitionBase, 180, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define OnMenu(a, b) CALL(IntuitionBase, 192, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define GT_BeginRefresh(a) CALL(GadToolsBase, 90, .a0 = (ULONG)(a))
#define GT_EndRefresh(a, b) CALL(GadToolsBase, 96, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define GT_FilterIMsg(a) CALL(GadToolsBase, 102, .a1 = (ULONG)(a))
#define GT_PostFilterIMsg(a) CALL(GadToolsBase, 108, .a1 = (ULONG)(a))
#define DrawBevelBoxA(a, b, c, d, e, f) CALL(GadToolsBase, 120, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .a1 = (ULONG)(f))

static struct TextAttr topaz = {"topaz.font", 8};

#endif
