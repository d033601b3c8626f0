/* Lines, ellipses, areas, floods, templates and blits, on a bitmap of the program's own. */
#include "drawing.h"

static struct RastPort port;
static UWORD *chip;

static void show(const char *title, int height) {
  PutStr(title);
  printPixels(&port, 0, 0, 64, height);
  SetRast(&port, 0);
  SetAPen(&port, 1);
  SetBPen(&port, 2);
  SetDrMd(&port, JAM1);
}

static void line(int x, int y, int toX, int toY) {
  Move(&port, x, y);
  Draw(&port, toX, toY);
}

static void lines(void) {
  static WORD corners[] = {60, 0, 60, 6, 52, 6};
  line(0, 0, 8, 4);
  line(18, 4, 10, 0);
  line(20, 0, 23, 6);
  line(28, 6, 25, 0);
  line(30, 6, 47, 1);
  SetDrMd(&port, COMPLEMENT);
  Move(&port, 52, 0);
  PolyDraw(&port, 3, corners);
  LINE_PATTERN(&port) = 0xF0CC;
  SetDrMd(&port, JAM2);
  line(0, 8, 20, 8);
  Draw(&port, 40, 8);
  SetDrMd(&port, JAM1);
  line(63, 9, 30, 9);
  LINE_PATTERN(&port) = 0xFFFF;
  show("lines\n", 10);
}

static void areas(void) {
  static struct AreaInfo info;
  static struct TmpRas tmpRas;
  static WORD vectors[25];
  APTR raster = (APTR)AllocRaster(64, 16);
  InitArea(&info, vectors, 10);
  InitTmpRas(&tmpRas, raster, 8 * 16);
  port.areaInfo = &info;
  port.tmpRas = &tmpRas;
  DrawEllipse(&port, 5, 5, 5, 5);
  DrawEllipse(&port, 22, 5, 10, 4);
  AreaEllipse(&port, 41, 5, 7, 4);
  AreaEnd(&port);
  DrawEllipse(&port, 54, 5, 2, 5);
  SetAPen(&port, 3);
  Flood(&port, 1, 22, 5);
  show("ellipses\n", 11);

  AreaMove(&port, 1, 1);
  AreaDraw(&port, 17, 1);
  AreaDraw(&port, 9, 9);
  AreaEnd(&port);
  SetOutlinePen(&port, 4);
  AreaMove(&port, 20, 0);
  AreaDraw(&port, 35, 0);
  AreaDraw(&port, 35, 9);
  AreaDraw(&port, 29, 3);
  AreaDraw(&port, 23, 9);
  AreaDraw(&port, 20, 9);
  AreaEnd(&port);
  SetAPen(&port, 4);
  DrawEllipse(&port, 48, 4, 8, 4);
  SetAPen(&port, 2);
  line(44, 4, 52, 4);
  SetAPen(&port, 5);
  Flood(&port, 0, 48, 2);
  show("areas\n", 10);
  FreeRaster(raster, 64, 16);
}

static void templates(void) {
  static const UBYTE modes[] = {JAM1, JAM2, COMPLEMENT, JAM1 | INVERSVID, JAM2 | INVERSVID};
  SetRast(&port, 4);
  for (int i = 0; i < 5; i++) {
    SetDrMd(&port, modes[i]);
    BltTemplate(chip, 2, 2, &port, i * 11, 0, 10, 3);
  }
  SetDrMd(&port, JAM1);
  BltPattern(&port, chip, 0, 4, 15, 6, 2);
  port.mask = 2;
  SetAPen(&port, 3);
  RectFill(&port, 10, 5, 30, 6);
  port.mask = 255;
  show("templates\n", 7);
}

static void blits(void) {
  struct BitMap source;
  InitBitMap(&source, 3, 16, 3);
  source.planes[0] = chip;
  source.planes[1] = (APTR)-1;
  source.planes[2] = 0;
  SetRast(&port, 5);
  for (int i = 0; i < 16; i++) BltBitMapRastPort(&source, 2, 0, &port, i * 4, 0, 3, 2, i << 4);
  BltMaskBitMapRastPort(&source, 0, 0, &port, 0, 3, 16, 3, 0xE0, chip + 3);
  ClipBlit(&port, 0, 3, &port, 20, 3, 16, 3, 0xC0);
  ScrollRaster(&port, -3, 1, 20, 3, 40, 5);
  show("blits\n", 6);
  source.planes[1] = source.planes[2] = chip;
  struct BitScaleArgs scale = {0, 0, 8, 3, 1, 1, 4, 0, 0, 0, 2, 2, &source, port.bitMap};
  BitMapScale(&scale);
  show("scaled\n", 6);
  print("scaled to %ld by %ld; %ld %ld %ld\n", scale.destWidth, scale.destHeight, ScalerDiv(10, 1, 3) & 0xFFFF, ScalerDiv(10, 2, 3) & 0xFFFF, ScalerDiv(1, 1, 9) & 0xFFFF);
}

static void attributes(void) {
  ULONG pen, mode, mask;
  SetRPAttrsA(&port, TAGS(RPTAG_APen, 6, RPTAG_DrMd, JAM2));
  SetMaxPen(&port, 3);
  GetRPAttrsA(&port, TAGS(RPTAG_APen, (ULONG)&pen, RPTAG_DrMd, (ULONG)&mode, RPTAG_WriteMask, (ULONG)&mask));
  print("pen %ld, mode %ld, mask %ld\n", pen, mode, mask);
  print("%ld by %ld by %ld\n", GetBitMapAttr(port.bitMap, BMA_WIDTH), GetBitMapAttr(port.bitMap, BMA_HEIGHT), GetBitMapAttr(port.bitMap, BMA_DEPTH));
  BltClear(chip, 4, 0x12340005);
  print("%04lx %04lx %04lx\n", chip[0], chip[1], chip[2]);
}

LONG guiMain(void) {
  static const UWORD rows[] = {0x9C3A, 0xF0F0, 0x6EEC, 0xFF00, 0x0FF0, 0x00FF};
  chip = (APTR)AllocRaster(16, 6);
  for (int i = 0; i < 6; i++) chip[i] = rows[i];
  InitRastPort(&port);
  port.bitMap = (APTR)AllocBitMap(64, 16, 3, BMF_CLEAR, 0);
  show("", 0);
  lines();
  areas();
  templates();
  blits();
  attributes();
  WaitBlit();
  FreeBitMap(port.bitMap);
  FreeRaster(chip, 16, 6);
  return 0;
}
