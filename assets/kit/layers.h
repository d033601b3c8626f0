/* Just enough of layers.library, colour maps and views to write test programs. */
#ifndef LAYERS_H
#define LAYERS_H
#include "gui.h"

struct Region { struct Rectangle bounds; APTR rectangles; };
struct Layer {
  struct Layer *front, *back; APTR clipRects; struct RastPort *rp; struct Rectangle bounds; UBYTE reserved[4]; UWORD priority, flags;
  APTR superBitMap, superClipRects, window; WORD scrollX, scrollY; APTR private[6]; struct Semaphore lock; APTR backFill, reserved1;
  struct Region *clipRegion; UBYTE skipped[26]; struct Region *damage;
};
struct LayerHook { APTR node[2], entry, subEntry, data; };
struct BackFill { struct Layer *layer; struct Rectangle bounds; LONG x, y; };
struct RasInfo { struct RasInfo *next; APTR bitMap; WORD x, y; };
struct ViewPort { struct ViewPort *next; APTR colorMap, lists[4]; WORD width, height, x, y; UWORD modes; UBYTE priorities, extended; struct RasInfo *rasInfo; };
struct View { struct ViewPort *viewPort; APTR longList, shortList; WORD y, x; UWORD modes; };
struct DBufInfo { APTR link1; ULONG count1; struct Message safe; APTR data1, link2; ULONG count2; struct Message shown; };

enum { LAYERSIMPLE = 1, LAYERSMART = 2, LAYERSUPER = 4, LAYERUPDATING = 0x10, LAYERBACKDROP = 0x40, LAYERREFRESH = 0x80 };
enum { LAYERS_BACKFILL, LAYERS_NOBACKFILL };
enum { PENF_EXCLUSIVE = 1, PENF_NO_SETCOLOR };
enum { OBP_Precision = 0x84000000, OBP_FailIfBad };
enum { DTAG_DISP = 0x80000000, DTAG_DIMS = 0x80001000, DTAG_MNTR = 0x80002000, DTAG_NAME = 0x80003000 };
enum { BIDTAG_DIPFMustHave = 0x80000001, BIDTAG_NominalWidth = 0x80000004, BIDTAG_NominalHeight, BIDTAG_Depth = 0x80000008, BIDTAG_MonitorID };
enum { VTAG_BORDERBLANK_CLR = 0x80000004, VTAG_BORDERBLANK_SET, VTAG_ATTACH_CM_SET = 0x8000000B, VTAG_NORMAL_DISP_SET = 0x80000010, VTAG_BORDERBLANK_GET = 0x80000017 };
enum { NTSC_MONITOR_ID = 0x11000, PAL_MONITOR_ID = 0x21000, HIRES_KEY = 0x8000, HIRESLACE_KEY = 0x8004 };

#define ACTIVE_VIEW (*(APTR *)((char *)GfxBase + 34))
#define LockLayerRom(a) CALL1(GfxBase, 432, a5, a)
#define UnlockLayerRom(a) CALL1(GfxBase, 438, a5, a)
#define AttemptLockLayerRom(a) CALL1(GfxBase, 654, a5, a)

#define LoadRGB4(a, b, c) CALL(GfxBase, 192, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define InitVPort(a) CALL(GfxBase, 204, .a0 = (ULONG)(a))
#define MrgCop(a) CALL(GfxBase, 210, .a1 = (ULONG)(a))
#define MakeVPort(a, b) CALL(GfxBase, 216, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define LoadView(a) CALL(GfxBase, 222, .a1 = (ULONG)(a))
#define WaitTOF() CALL(GfxBase, 270)
#define SetRGB4(a, b, c, d, e) CALL(GfxBase, 288, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define InitView(a) CALL(GfxBase, 360, .a1 = (ULONG)(a))
#define VBeamPos() CALL(GfxBase, 384)
#define WaitBOVP(a) CALL(GfxBase, 402, .a0 = (ULONG)(a))
#define SyncSBitMap(a) CALL(GfxBase, 444, .a0 = (ULONG)(a))
#define CopySBitMap(a) CALL(GfxBase, 450, .a0 = (ULONG)(a))
#define ClearRegion(a) CALL(GfxBase, 528, .a0 = (ULONG)(a))
#define FreeVPortCopLists(a) CALL(GfxBase, 540, .a0 = (ULONG)(a))
#define FreeCprList(a) CALL(GfxBase, 564, .a0 = (ULONG)(a))
#define GetColorMap(a) CALL(GfxBase, 570, .d0 = (ULONG)(a))
#define FreeColorMap(a) CALL(GfxBase, 576, .a0 = (ULONG)(a))
#define GetRGB4(a, b) CALL(GfxBase, 582, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define OrRegionRegion(a, b) CALL(GfxBase, 612, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define SetRGB4CM(a, b, c, d, e) CALL(GfxBase, 630, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define GfxNew(a) CALL(GfxBase, 660, .d0 = (ULONG)(a))
#define GfxFree(a) CALL(GfxBase, 666, .a0 = (ULONG)(a))
#define GfxAssociate(a, b) CALL(GfxBase, 672, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define GfxLookUp(a) CALL(GfxBase, 702, .a0 = (ULONG)(a))
#define VideoControl(a, b) CALL(GfxBase, 708, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define OpenMonitor(a, b) CALL(GfxBase, 714, .a1 = (ULONG)(a), .d0 = (ULONG)(b))
#define CloseMonitor(a) CALL(GfxBase, 720, .a0 = (ULONG)(a))
#define FindDisplayInfo(a) CALL(GfxBase, 726, .d0 = (ULONG)(a))
#define NextDisplayInfo(a) CALL(GfxBase, 732, .d0 = (ULONG)(a))
#define GetDisplayInfoData(a, b, c, d, e) CALL(GfxBase, 756, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d), .d2 = (ULONG)(e))
#define GetVPModeID(a) CALL(GfxBase, 792, .a0 = (ULONG)(a))
#define ModeNotAvailable(a) CALL(GfxBase, 798, .d0 = (ULONG)(a))
#define EraseRect(a, b, c, d, e) CALL(GfxBase, 810, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define AttachPalExtra(a, b) CALL(GfxBase, 834, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define ObtainBestPenA(a, b, c, d, e) CALL(GfxBase, 840, .a0 = (ULONG)(a), .d1 = (ULONG)(b), .d2 = (ULONG)(c), .d3 = (ULONG)(d), .a1 = (ULONG)(e))
#define SetRGB32(a, b, c, d, e) CALL(GfxBase, 852, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define LoadRGB32(a, b) CALL(GfxBase, 882, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define GetRGB32(a, b, c, d) CALL(GfxBase, 900, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .a1 = (ULONG)(d))
#define CoerceMode(a, b, c) CALL(GfxBase, 936, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define ChangeVPBitMap(a, b, c) CALL(GfxBase, 942, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))
#define ReleasePen(a, b) CALL(GfxBase, 948, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define ObtainPen(a, b, c, d, e, f) CALL(GfxBase, 954, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .d4 = (ULONG)(f))
#define AllocDBufInfo(a) CALL(GfxBase, 966, .a0 = (ULONG)(a))
#define FreeDBufInfo(a) CALL(GfxBase, 972, .a1 = (ULONG)(a))
#define SetRGB32CM(a, b, c, d, e) CALL(GfxBase, 996, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define ScrollRasterBF(a, b, c, d, e, f, g) CALL(GfxBase, 1002, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .d4 = (ULONG)(f), .d5 = (ULONG)(g))
#define FindColor(a, b, c, d, e) CALL(GfxBase, 1008, .a3 = (ULONG)(a), .d1 = (ULONG)(b), .d2 = (ULONG)(c), .d3 = (ULONG)(d), .d4 = (ULONG)(e))
#define BestModeIDA(a) CALL(GfxBase, 1050, .a0 = (ULONG)(a))

#define CreateUpfrontLayer(a, b, c, d, e, f, g, h) CALL(LayersBase, 36, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g), .a2 = (ULONG)(h))
#define CreateBehindLayer(a, b, c, d, e, f, g, h) CALL(LayersBase, 42, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g), .a2 = (ULONG)(h))
#define UpfrontLayer(a) CALL(LayersBase, 48, .a1 = (ULONG)(a))
#define BehindLayer(a) CALL(LayersBase, 54, .a1 = (ULONG)(a))
#define MoveLayer(a, b, c) CALL(LayersBase, 60, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define SizeLayer(a, b, c) CALL(LayersBase, 66, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define ScrollLayer(a, b, c) CALL(LayersBase, 72, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define BeginUpdate(a) CALL(LayersBase, 78, .a0 = (ULONG)(a))
#define EndUpdate(a, b) CALL(LayersBase, 84, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define DeleteLayer(a) CALL(LayersBase, 90, .a1 = (ULONG)(a))
#define LockLayer(a) CALL(LayersBase, 96, .a1 = (ULONG)(a))
#define UnlockLayer(a) CALL(LayersBase, 102, .a0 = (ULONG)(a))
#define LockLayers(a) CALL(LayersBase, 108, .a0 = (ULONG)(a))
#define UnlockLayers(a) CALL(LayersBase, 114, .a0 = (ULONG)(a))
#define LockLayerInfo(a) CALL(LayersBase, 120, .a0 = (ULONG)(a))
#define SwapBitsRastPortClipRect(a, b) CALL(LayersBase, 126, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define WhichLayer(a, b, c) CALL(LayersBase, 132, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define UnlockLayerInfo(a) CALL(LayersBase, 138, .a0 = (ULONG)(a))
#define NewLayerInfo() CALL(LayersBase, 144)
#define DisposeLayerInfo(a) CALL(LayersBase, 150, .a0 = (ULONG)(a))
#define MoveLayerInFrontOf(a, b) CALL(LayersBase, 168, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define MoveSizeLayer(a, b, c, d, e) CALL(LayersBase, 180, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define CreateUpfrontHookLayer(a, b, c, d, e, f, g, h, i) CALL(LayersBase, 186, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g), .a3 = (ULONG)(h), .a2 = (ULONG)(i))
#define InstallLayerHook(a, b) CALL(LayersBase, 198, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define InstallLayerInfoHook(a, b) CALL(LayersBase, 204, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define DoHookClipRects(a, b, c) CALL(LayersBase, 216, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .a2 = (ULONG)(c))

#endif
