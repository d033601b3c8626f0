/* More of graphics.library's drawing and text than gui.h has. */
#ifndef DRAWING_H
#define DRAWING_H
#include "gui.h"

struct BitMap { UWORD bytesPerRow, rows; UBYTE flags, depth; UWORD pad; APTR planes[8]; };
struct AreaInfo { APTR tables[4]; WORD count, maxCount, firstX, firstY; };
struct TmpRas { APTR raster; LONG size; };
struct BitScaleArgs {
  UWORD srcX, srcY, srcWidth, srcHeight, xSrcFactor, ySrcFactor, destX, destY, destWidth, destHeight, xDestFactor, yDestFactor;
  APTR source, destination; ULONG reserved[4];
};
struct TextFont {
  struct Message message; UWORD height; UBYTE style, flags; UWORD width, baseline, boldSmear, accessors; UBYTE loChar, hiChar;
  APTR data; UWORD modulo; APTR locations, spacing, kerning;
};
struct ColorTextFont { struct TextFont font; UWORD flags; UBYTE depth, fgColor, low, high, pick, onOff; APTR colors, data[8]; };
struct TextExtent { UWORD width, height; struct Rectangle extent; };

enum { INVERSVID = 4 };
enum { BMF_CLEAR = 1, BMF_DISPLAYABLE = 2, BMF_INTERLEAVED = 4, BMA_HEIGHT = 0, BMA_DEPTH = 4, BMA_WIDTH = 8, BMA_FLAGS = 12 };
enum { FSF_UNDERLINED = 1, FSF_BOLD = 2, FSF_ITALIC = 4, FSF_COLORFONT = 64, FPF_PROPORTIONAL = 32, FPF_DESIGNED = 64 };
enum { RPTAG_APen = 0x80000002, RPTAG_BPen, RPTAG_DrMd, RPTAG_OutlinePen, RPTAG_WriteMask };

/* These fields lie in what gui.h calls the rest of a RastPort. */
#define LINE_PATTERN(port) (*(UWORD *)((char *)(port) + 34))
#define PEN_X(port) (*(WORD *)((char *)(port) + 36))
#define TEXT_SPACING(port) (*(WORD *)((char *)(port) + 64))

#define ClearEOL(a) CALL(GfxBase, 42, .a1 = (ULONG)(a))
#define ClearScreen(a) CALL(GfxBase, 48, .a1 = (ULONG)(a))
#define AskSoftStyle(a) CALL(GfxBase, 84, .a1 = (ULONG)(a))
#define SetSoftStyle(a, b, c) CALL(GfxBase, 90, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define DrawEllipse(a, b, c, d, e) CALL(GfxBase, 180, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define AreaEllipse(a, b, c, d, e) CALL(GfxBase, 186, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e))
#define WaitBlit() CALL(GfxBase, 228)
#define AreaMove(a, b, c) CALL(GfxBase, 252, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define AreaDraw(a, b, c) CALL(GfxBase, 258, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define AreaEnd(a) CALL(GfxBase, 264, .a1 = (ULONG)(a))
#define InitArea(a, b, c) CALL(GfxBase, 282, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define BltClear(a, b, c) CALL(GfxBase, 300, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c))
#define BltPattern(a, b, c, d, e, f, g) CALL(GfxBase, 312, .a1 = (ULONG)(a), .a0 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g))
#define Flood(a, b, c, d) CALL(GfxBase, 330, .a1 = (ULONG)(a), .d2 = (ULONG)(b), .d0 = (ULONG)(c), .d1 = (ULONG)(d))
#define PolyDraw(a, b, c) CALL(GfxBase, 336, .a1 = (ULONG)(a), .d0 = (ULONG)(b), .a0 = (ULONG)(c))
#define InitBitMap(a, b, c, d) CALL(GfxBase, 390, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d))
#define OwnBlitter() CALL(GfxBase, 456)
#define DisownBlitter() CALL(GfxBase, 462)
#define InitTmpRas(a, b, c) CALL(GfxBase, 468, .a0 = (ULONG)(a), .a1 = (ULONG)(b), .d0 = (ULONG)(c))
#define AskFont(a, b) CALL(GfxBase, 474, .a1 = (ULONG)(a), .a0 = (ULONG)(b))
#define AddFont(a) CALL(GfxBase, 480, .a1 = (ULONG)(a))
#define RemFont(a) CALL(GfxBase, 486, .a1 = (ULONG)(a))
#define ClipBlit(a, b, c, d, e, f, g, h, i) CALL(GfxBase, 552, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .a1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g), .d5 = (ULONG)(h), .d6 = (ULONG)(i))
#define BltBitMapRastPort(a, b, c, d, e, f, g, h, i) CALL(GfxBase, 606, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .a1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g), .d5 = (ULONG)(h), .d6 = (ULONG)(i))
#define BltMaskBitMapRastPort(a, b, c, d, e, f, g, h, i, j) CALL(GfxBase, 636, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .a1 = (ULONG)(d), .d2 = (ULONG)(e), .d3 = (ULONG)(f), .d4 = (ULONG)(g), .d5 = (ULONG)(h), .d6 = (ULONG)(i), .a2 = (ULONG)(j))
#define BitMapScale(a) CALL(GfxBase, 678, .a0 = (ULONG)(a))
#define ScalerDiv(a, b, c) CALL(GfxBase, 684, .d0 = (ULONG)(a), .d1 = (ULONG)(b), .d2 = (ULONG)(c))
#define TextExtent(a, b, c, d) CALL(GfxBase, 690, .a1 = (ULONG)(a), .a0 = (ULONG)(b), .d0 = (ULONG)(c), .a2 = (ULONG)(d))
#define TextFit(a, b, c, d, e, f, g, h) CALL(GfxBase, 696, .a1 = (ULONG)(a), .a0 = (ULONG)(b), .d0 = (ULONG)(c), .a2 = (ULONG)(d), .a3 = (ULONG)(e), .d1 = (ULONG)(f), .d2 = (ULONG)(g), .d3 = (ULONG)(h))
#define FontExtent(a, b) CALL(GfxBase, 762, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define ReadPixelArray8(a, b, c, d, e, f, g) CALL(GfxBase, 780, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .a2 = (ULONG)(f), .a1 = (ULONG)(g))
#define WritePixelArray8(a, b, c, d, e, f, g) CALL(GfxBase, 786, .a0 = (ULONG)(a), .d0 = (ULONG)(b), .d1 = (ULONG)(c), .d2 = (ULONG)(d), .d3 = (ULONG)(e), .a2 = (ULONG)(f), .a1 = (ULONG)(g))
#define GetBitMapAttr(a, b) CALL(GfxBase, 960, .a0 = (ULONG)(a), .d1 = (ULONG)(b))
#define SetOutlinePen(a, b) CALL(GfxBase, 978, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define SetMaxPen(a, b) CALL(GfxBase, 990, .a0 = (ULONG)(a), .d0 = (ULONG)(b))
#define SetRPAttrsA(a, b) CALL(GfxBase, 1038, .a0 = (ULONG)(a), .a1 = (ULONG)(b))
#define GetRPAttrsA(a, b) CALL(GfxBase, 1044, .a0 = (ULONG)(a), .a1 = (ULONG)(b))

#endif
