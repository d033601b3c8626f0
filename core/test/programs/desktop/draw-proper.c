/* The correct twin of draw-misuse.c. It fills its rasters to the last byte, and never clears them. */
#include "drawing.h"

static void rasters(void) {
  struct RastPort port;
  struct BitMap own;
  APTR source = (APTR)AllocMem(800, MEMF_CHIP), raster = (APTR)AllocMem(1600, MEMF_CHIP);
  InitBitMap(&own, 1, 640, 20);
  own.planes[0] = raster;
  InitRastPort(&port);
  port.bitMap = &own;
  BltBitMap(&own, 3, 0, &own, 0, 10, 637, 10, 0x60, 255, 0);
  if (ReadPixel(&port, 1, 1)) Draw(&port, 639, 19);
  BltTemplate(source, 0, 80, &port, 0, 0, 640, 10);
  RectFill(&port, 0, 0, 639, 19);
  RectFill(&port, 9, 5, 9, 5);
  Move(&port, 630, 22);
  Text(&port, "cut off", 7);
  WaitBlit();
  FreeMem(source, 800);
  FreeRaster(raster, 640, 20);
}

static void areas(void) {
  struct RastPort port;
  struct AreaInfo info;
  struct TmpRas tmpRas;
  WORD vectors[5];
  APTR raster = (APTR)AllocRaster(64, 64);
  InitRastPort(&port);
  InitArea(&info, vectors, 2);
  port.bitMap = (APTR)AllocBitMap(64, 64, 2, 0, 0);
  port.areaInfo = &info;
  port.tmpRas = (APTR)InitTmpRas(&tmpRas, raster, 8 * 64);
  AreaEllipse(&port, 32, 32, 31, 31);
  AreaEnd(&port);
  Flood(&port, 1, 0, 0);
  FreeRaster(raster, 64, 64);
  FreeBitMap(port.bitMap);
  FreeBitMap(0);
}

static void fonts(void) {
  struct TextAttr topaz = {"topaz.font", 8, 0, 0};
  APTR first = (APTR)OpenFont(&topaz), second = (APTR)OpenFont(&topaz);
  CloseFont(first);
  CloseFont(second);
  struct TextFont *added = (APTR)AllocMem(sizeof *added, MEMF_CLEAR);
  AddFont(added);
  RemFont(added);
  FreeMem(added, sizeof *added);
}

LONG guiMain(void) {
  rasters();
  areas();
  fonts();
  OwnBlitter();
  DisownBlitter();
  return 0;
}
