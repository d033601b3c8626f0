/* More of Intuition's screens, windows and requesters, for test programs. */
#ifndef WINDOWS_H
#define WINDOWS_H
#include "gui.h"

struct NewWindow { WORD left, top, width, height; UBYTE detailPen, blockPen; ULONG idcmp, flags; APTR gadgets, checkMark; const char *title; APTR screen, bitMap; WORD limits[4]; UWORD type; };
struct NewScreen { WORD left, top, width, height, depth; UBYTE detailPen, blockPen; UWORD modes, type; APTR font; const char *title; APTR gadgets, bitMap; };
struct Requester { APTR older; WORD left, top, width, height, relLeft, relTop; APTR gadgets, border, text; UWORD flags; UBYTE backFill; APTR layer; UBYTE rest[76]; };
struct DrawInfo { UWORD version, penCount, *pens; APTR font; UWORD depth, ticksX, ticksY; ULONG flags; };
struct EasyStruct { ULONG size, flags; const char *title, *text, *gadgets; };
struct ScreenBuffer { APTR bitMap, info; };

enum { SA_Title = 0x80000028, SA_ErrorCode = 0x8000002A, SA_BitMap = 0x8000002E, SA_PubName, SA_PubSig, SA_DisplayID = 0x80000032, SA_Behind = 0x80000037,
       SA_Pens = 0x8000003A, SA_Parent = 0x8000003D, SA_LikeWorkbench = 0x80000047 };
enum { WA_Flags = 0x8000006B, WA_MinWidth = 0x80000072, WA_MinHeight, WA_MaxWidth, WA_MaxHeight, WA_InnerWidth, WA_InnerHeight, WA_PubScreenName, WA_PubScreen,
       WA_PubScreenFallBack, WA_Zoom = 0x8000007D, WA_MouseQueue, WA_MenuHelp = 0x80000092, WA_NotifyDepth = 0x80000095, WA_Pointer = 0x80000097 };
enum { WFLG_SIZEGADGET = 1, WFLG_DRAGBAR, WFLG_DEPTHGADGET = 4, WFLG_CLOSEGADGET = 8, WFLG_SIZEBRIGHT = 0x10, WFLG_SIZEBBOTTOM = 0x20, WFLG_SIMPLE_REFRESH = 0x40,
       WFLG_BACKDROP = 0x100, WFLG_REPORTMOUSE = 0x200, WFLG_GIMMEZEROZERO = 0x400, WFLG_BORDERLESS = 0x800, WFLG_ACTIVATE = 0x1000, WFLG_WINDOWACTIVE = 0x2000,
       WFLG_RMBTRAP = 0x10000, WFLG_NOCAREREFRESH = 0x20000 };
enum { IDCMP_SIZEVERIFY = 1, IDCMP_NEWSIZE, IDCMP_MOUSEMOVE = 1 << 4, IDCMP_GADGETDOWN = 1 << 5, IDCMP_REQSET = 1 << 7, IDCMP_RAWKEY = 1 << 10, IDCMP_REQCLEAR = 1 << 12,
       IDCMP_MENUVERIFY = 1 << 13, IDCMP_NEWPREFS = 1 << 14, IDCMP_DISKINSERTED = 1 << 15, IDCMP_INACTIVEWINDOW = 1 << 19, IDCMP_INTUITICKS = 1 << 22,
       IDCMP_CHANGEWINDOW = 1 << 25, IDCMP_GADGETHELP = 1 << 26 };

#define FIRST_SCREEN (*(struct Screen **)((char *)IntuitionBase + 60))
#define ACTIVE_WINDOW (*(struct Window **)((char *)IntuitionBase + 52))

#define ActivateGadget(a, b, c) CALL(IntuitionBase, 462, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define AllocScreenBuffer(a, b, c) CALL(IntuitionBase, 768, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define AutoRequest(a, b, c, d, e, f, g, h) CALL(IntuitionBase, 348, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .a3 = (ULONG)(d), .d0 = (ULONG)(e), .d1 = (ULONG)(f), .d2 = (ULONG)(g), .d3 = (ULONG)(h))
#define BuildEasyRequestArgs(a, b, c, d) CALL(IntuitionBase, 594, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .a3 = (ULONG)(d))
#define ChangeScreenBuffer(a, b) CALL(IntuitionBase, 780, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define ChangeWindowBox(a, b, c, d, e) CALL(IntuitionBase, 486, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define ClearPointer(a) CALL(IntuitionBase, 60, .a0 = (ULONG)(a))
#define CloseWorkBench() CALL(IntuitionBase, 78)
#define CurrentTime(a, b) CALL(IntuitionBase, 84, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define DoubleClick(a, b, c, d) CALL(IntuitionBase, 102, .d0 = (ULONG)(a), .d1 = (ULONG)(b), .d2 = (ULONG)(c), .d3 = (ULONG)(d))
#define EasyRequestArgs(a, b, c, d) CALL(IntuitionBase, 588, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c), .a3 = (ULONG)(d))
#define EndRequest(a, b) CALL(IntuitionBase, 120, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define FreeScreenBuffer(a, b) CALL(IntuitionBase, 774, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define FreeScreenDrawInfo(a, b) CALL(IntuitionBase, 696, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define FreeSysRequest(a) CALL(IntuitionBase, 372, .a0 = (ULONG)(a))
#define GetDefPrefs(a, b) CALL(IntuitionBase, 126, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define GetDefaultPubScreen(a) CALL(IntuitionBase, 582, .a0 = (ULONG)(a))
#define GetPrefs(a, b) CALL(IntuitionBase, 132, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define GetScreenData(a, b, c, d) CALL(IntuitionBase, 426, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .a1 = (ULONG)(d))
#define GetScreenDrawInfo(a) CALL(IntuitionBase, 690, .a0 = (ULONG)(a))
#define HelpControl(a, b) CALL(IntuitionBase, 828, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define InitRequester(a) CALL(IntuitionBase, 138, .a0 = (ULONG)(a))
#define LockIBase(a) CALL(IntuitionBase, 414, .d0 = (ULONG)(a))
#define LockPubScreenList() CALL(IntuitionBase, 522)
#define ModifyIDCMP(a, b) CALL(IntuitionBase, 150, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define MoveScreen(a, b, c) CALL(IntuitionBase, 162, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define MoveWindowInFrontOf(a, b) CALL(IntuitionBase, 480, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define NextPubScreen(a, b) CALL(IntuitionBase, 534, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define OpenScreen(a) CALL(IntuitionBase, 198, .a0 = (ULONG)(a))
#define OpenWindow(a) CALL(IntuitionBase, 204, .a0 = (ULONG)(a))
#define PubScreenStatus(a, b) CALL(IntuitionBase, 552, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define QueryOverscan(a, b, c) CALL(IntuitionBase, 474, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define Request(a, b) CALL(IntuitionBase, 240, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define ScreenToBack(a) CALL(IntuitionBase, 246, .a0 = (ULONG)(a))
#define ScreenToFront(a) CALL(IntuitionBase, 252, .a0 = (ULONG)(a))
#define ScrollWindowRaster(a, b, c, d, e, f, g) CALL(IntuitionBase, 798, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .d4 = (ULONG)(f), .d5 = (ULONG)(g))
#define SetDMRequest(a, b) CALL(IntuitionBase, 258, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define SetDefaultPubScreen(a) CALL(IntuitionBase, 540, .a0 = (ULONG)(a))
#define SetMouseQueue(a, b) CALL(IntuitionBase, 498, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define SetPointer(a, b, c, d) CALL(IntuitionBase, 270, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define SetPrefs(a, b, c) CALL(IntuitionBase, 324, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define SetWindowPointerA(a, b) CALL(IntuitionBase, 816, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define SetWindowTitles(a, b, c) CALL(IntuitionBase, 276, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define ShowTitle(a, b) CALL(IntuitionBase, 282, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define SizeWindow(a, b, c) CALL(IntuitionBase, 288, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define SysReqHandler(a, b, c) CALL(IntuitionBase, 600, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define UnlockIBase(a) CALL(IntuitionBase, 420, .a0 = (ULONG)(a))
#define UnlockPubScreenList() CALL(IntuitionBase, 528)
#define WindowLimits(a, b, c, d, e) CALL(IntuitionBase, 318, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define WindowToBack(a) CALL(IntuitionBase, 306, .a0 = (ULONG)(a))
#define ZipWindow(a) CALL(IntuitionBase, 504, .a0 = (ULONG)(a))

/* Opens a screen of 640 by 256 pixels with the new look. */
static inline struct Screen *openHiresScreen(void) {
  static const UWORD pens[] = {0xFFFF};
  return (APTR)OpenScreenTagList(0, TAGS(SA_DisplayID, 0x29000, SA_Width, 640, SA_Height, 256, SA_Depth, 2, SA_Pens, (ULONG)pens, SA_Title, (ULONG)"Test"));
}

/* Prints a window's box, and the class and code of each message that it has got. */
static inline void printMessages(const char *what, struct Window *window) {
  Delay(6);
  print("%s: %ld,%ld %ldx%ld", (LONG)what, window->left, window->top, window->width, window->height);
  for (struct IntuiMessage *message; (message = (APTR)GetMsg(window->userPort)); ReplyMsg(message)) print(" %lx/%lx", message->class, message->code);
  PutStr("\n");
}

#endif
