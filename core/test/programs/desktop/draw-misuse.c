/* Each kind of mistake in drawing. draw-proper.c does the same things correctly. */
#include "drawing.h"

static struct RastPort port;
static struct BitMap own;

static void useRaster(APTR raster) {
  InitBitMap(&own, 1, 640, 20);
  own.planes[0] = raster;
  InitRastPort(&port);
  port.bitMap = &own;
}

static void rasters(void) {
  APTR small = (APTR)AllocRaster(640, 10), next = (APTR)AllocRaster(640, 20);
  useRaster(small);
  RectFill(&port, 0, 0, 639, 19); /* expect: overrun */
  WritePixel(&port, 0, 15); /* expect: overrun */
  useRaster(next);
  Draw(&port, 5, -3); /* expect: underrun */
  RectFill(&port, 9, 0, 3, 5); /* expect: bad-argument */
  BltTemplate(small, 0, 80, &port, 0, 0, 640, 11); /* expect: overrun */
  FreeRaster(small, 640, 10);
  FreeRaster(next, 320, 20); /* expect: wrong-size-free */
  SetRast(&port, 1); /* expect: use-after-free */
  APTR fast = (APTR)AllocMem(1600, MEMF_FAST);
  useRaster(fast);
  SetRast(&port, 1); /* expect: bad-argument */
  FreeMem(fast, 1600);
}

static void areas(void) {
  static struct RastPort ports[4];
  static struct AreaInfo info;
  static struct TmpRas tmpRas;
  static WORD vectors[25];
  APTR bitMap = (APTR)AllocBitMap(64, 64, 2, 0, 0), raster = (APTR)AllocRaster(16, 16);
  for (int i = 0; i < 4; i++) {
    InitRastPort(&ports[i]);
    ports[i].bitMap = bitMap;
    if (i) ports[i].areaInfo = &info;
  }
  InitArea(&info, vectors, 10);
  AreaMove(&ports[0], 0, 0); /* expect: bad-argument */
  AreaEllipse(&ports[1], 20, 20, 10, 10);
  AreaEnd(&ports[1]); /* expect: bad-argument */
  Flood(&ports[2], 1, 0, 0); /* expect: bad-argument */
  ports[3].tmpRas = (APTR)InitTmpRas(&tmpRas, raster, 32);
  AreaEllipse(&ports[3], 20, 20, 10, 10);
  AreaEnd(&ports[3]); /* expect: bad-argument */
  FreeRaster(raster, 16, 16);
  FreeBitMap(bitMap);
  Text(&ports[3], "gone", 4); /* expect: use-after-free */
  FreeBitMap(bitMap); /* expect: double-free */
}

static void blitter(void) {
  OwnBlitter();
  OwnBlitter(); /* expect: bad-argument */
  DisownBlitter();
  DisownBlitter(); /* expect: unbalanced-release */
}

static void fonts(void) {
  struct TextAttr topaz = {"topaz.font", 8, 0, 0};
  APTR font = (APTR)OpenFont(&topaz);
  CloseFont(font);
  CloseFont(font); /* expect: unbalanced-release */
  struct TextFont *added = (APTR)AllocMem(sizeof *added, MEMF_CLEAR);
  AddFont(added);
  RemFont(added);
  AddFont(added);
  FreeMem(added, sizeof *added); /* expect: freed-in-use */
  RemFont(added);
}

LONG guiMain(void) {
  static struct TextFont kept = {{{0, 0, 0, 0, "kept.font"}}};
  struct TextAttr topaz = {"topaz.font", 9, 0, 0};
  rasters();
  areas();
  blitter();
  fonts();
  AllocBitMap(32, 32, 3, 0, 0); /* expect: resource-leak */
  AllocRaster(32, 32); /* expect: resource-leak */
  OpenFont(&topaz); /* expect: resource-leak */
  AddFont(&kept); /* expect: left-installed */
  return 0;
}
