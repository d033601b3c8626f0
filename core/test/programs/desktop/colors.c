/* Sets and reads the colours of a map, and shares out its pens. */
#include "layers.h"

#define FULL 0xffffffff

static void showColor(APTR map, int pen) {
  ULONG guns[3];
  GetRGB32(map, pen, 1, guns);
  print("%ld: %03lx, %08lx %08lx %08lx\n", pen, GetRGB4(map, pen), guns[0], guns[1], guns[2]);
}

LONG guiMain(void) {
  struct RasInfo rasInfo = {0, (APTR)AllocBitMap(32, 8, 2, 1, 0)};
  struct ViewPort viewPort;
  InitVPort(&viewPort);
  viewPort.rasInfo = &rasInfo;
  APTR map = viewPort.colorMap = (APTR)GetColorMap(32);

  LoadRGB4(&viewPort, ((UWORD[]){0x123, 0xabc}), 2);
  LoadRGB32(&viewPort, ((ULONG[]){1 << 16 | 2, 0x12000000, 0x34ffffff, 0x56565656, 1 << 16 | 9, FULL, 0, 0, 0}));
  SetRGB4CM(map, 3, 15, 8, 0);
  SetRGB32CM(map, 4, 0x80000000, 0x7fffffff, FULL);
  for (int pen = 0; pen < 5; pen++) showColor(map, pen);
  showColor(map, 9);
  print("beyond the map: %ld\n", GetRGB4(map, 32));
  print("nearest: %ld, and among two %ld\n", FindColor(map, FULL, 0x70000000, 0, 4), FindColor(map, FULL, FULL, FULL, 1));

  print("without a PaletteExtra: %ld\n", ObtainPen(map, -1, 0, 0, 0, 0));
  AttachPalExtra(map, &viewPort);
  LONG own = ObtainPen(map, 1, 0, 0, 0, PENF_EXCLUSIVE | PENF_NO_SETCOLOR);
  print("pen %ld, and again %ld\n", own, ObtainPen(map, 1, 0, 0, 0, 0));
  LONG red = ObtainBestPenA(map, FULL, 0, 0, 0), sameRed = ObtainBestPenA(map, FULL, 0, 0, 0);
  LONG green = ObtainBestPenA(map, 0, FULL, 0, 0), blue = ObtainBestPenA(map, 0, 0, FULL, 0);
  print("red %ld %ld, green %ld, blue %ld\n", red, sameRed, green, blue);
  LONG orange = ObtainBestPenA(map, FULL, 0x60000000, 0, 0);
  print("orange %ld, or else %ld\n", orange, ObtainBestPenA(map, FULL, 0x60000000, 0, TAGS(OBP_FailIfBad, 1)));
  ReleasePen(map, green);
  LONG white = ObtainBestPenA(map, FULL, FULL, FULL, 0);
  showColor(map, white);
  showColor(map, own);
  LONG pens[] = {own, red, sameRed, blue, orange, white, -1};
  for (int i = 0; i < 7; i++) ReleasePen(map, pens[i]);

  ULONG commands[] = {VTAG_BORDERBLANK_GET, 0, VTAG_BORDERBLANK_SET, 0, VTAG_BORDERBLANK_GET, 0, 0};
  WORD error = VideoControl(map, commands);
  print("error %ld, blank %ld then %ld\n", error, commands[0] == VTAG_BORDERBLANK_SET, commands[4] == VTAG_BORDERBLANK_SET);

  FreeColorMap(map);
  FreeBitMap(rasInfo.bitMap);
  return 0;
}
