/* The three kinds of layer on a bitmap of the program's own, with their damage and their clip regions. */
#include "layers.h"

static struct RastPort whole;

static void show(const char *what) {
  print("%s\n", (LONG)what);
  printPixels(&whole, 0, 0, 40, 8);
}

static void fill(struct Layer *layer, int pen, int left, int top, int right, int bottom) {
  SetAPen(layer->rp, pen);
  RectFill(layer->rp, left, top, right, bottom);
}

static void showDamage(struct Layer *layer) {
  struct Rectangle *box = &layer->damage->bounds;
  print("refresh %ld", (layer->flags & LAYERREFRESH) != 0);
  if (layer->damage->rectangles) print(", damage %ld,%ld to %ld,%ld", box->minX, box->minY, box->maxX, box->maxY);
  PutStr("\n");
}

static void repair(struct Layer *layer, int pen) {
  BeginUpdate(layer);
  fill(layer, pen, 0, 0, 99, 99);
  EndUpdate(layer, 1);
  layer->flags &= ~LAYERREFRESH;
}

LONG guiMain(void) {
  APTR bitMap = (APTR)AllocBitMap(48, 8, 3, 1, 0), super = (APTR)AllocBitMap(32, 8, 3, 1, 0), info = (APTR)NewLayerInfo();
  InitRastPort(&whole);
  whole.bitMap = bitMap;
  struct Layer *simple = (APTR)CreateUpfrontLayer(info, bitMap, 1, 1, 18, 5, LAYERSIMPLE, 0);
  struct Layer *smart = (APTR)CreateUpfrontLayer(info, bitMap, 20, 1, 37, 5, LAYERSMART, 0);
  struct Layer *cover = (APTR)CreateUpfrontLayer(info, bitMap, 14, 3, 24, 7, LAYERSMART, 0);
  SetRast(simple->rp, 1);
  SetRast(smart->rp, 2);
  SetRast(cover->rp, 7);
  show("covered");
  print("which: %ld %ld %ld\n", WhichLayer(info, 14, 3) == (LONG)cover, WhichLayer(info, 13, 3) == (LONG)simple, WhichLayer(info, 0, 0));

  APTR region = (APTR)NewRegion();
  OrRectRegion(region, &((struct Rectangle){2, 1, 8, 3}));
  InstallClipRegion(smart, region);
  fill(smart, 3, 0, 0, 99, 99);
  DisposeRegion(InstallClipRegion(smart, 0));
  BehindLayer(cover);
  show("uncovered");
  showDamage(simple);
  showDamage(smart);

  ScrollRaster(simple->rp, 2, 0, 0, 0, 17, 4);
  showDamage(simple);
  repair(simple, 4);
  showDamage(simple);
  MoveSizeLayer(smart, -1, -1, 3, 1);
  showDamage(smart);
  repair(smart, 5);
  show("repaired, moved and sized");

  DeleteLayer(simple);
  DeleteLayer(smart);
  struct Layer *window = (APTR)CreateBehindLayer(info, bitMap, 6, 1, 17, 4, LAYERSMART | LAYERSUPER, super);
  for (int x = 0; x < 32; x += 4) fill(window, 1 + (x >> 2 & 3), x, 0, x + 3, 7);
  ScrollLayer(window, 10, 2);
  SizeLayer(window, 4, 0);
  DeleteLayer(cover);
  show("a scrolled super bitmap");
  DeleteLayer(window);
  whole.bitMap = super;
  printPixels(&whole, 0, 3, 32, 1);

  DisposeLayerInfo(info);
  FreeBitMap(super);
  FreeBitMap(bitMap);
  return 0;
}
