/* Backfill hooks fill what is new in a layer, hidden or not, and what a layer leaves behind. */
#include "layers.h"

/* The stripes follow the layer's own coordinates, so they show whether the offsets are right. */
LONG stripes(struct LayerHook *hook, struct RastPort *port, struct BackFill *message) {
  struct RastPort copy;
  InitRastPort(&copy);
  copy.bitMap = port->bitMap;
  struct Rectangle *box = &message->bounds;
  for (int x = box->minX; x <= box->maxX; x++) {
    SetAPen(&copy, hook->data ? (ULONG)hook->data : 1 + ((message->x + x - box->minX) & 3));
    RectFill(&copy, x, box->minY, x, box->maxY);
  }
  return 0;
}
HOOK(stripesEntry, stripes);

static struct LayerHook pattern = {.entry = stripesEntry}, five = {.entry = stripesEntry, .data = (APTR)5}, six = {.entry = stripesEntry, .data = (APTR)6};
static struct RastPort whole;

static void show(const char *what) {
  print("%s\n", (LONG)what);
  printPixels(&whole, 0, 0, 40, 6);
}

LONG guiMain(void) {
  APTR bitMap = (APTR)AllocBitMap(48, 6, 3, 1, 0), info = (APTR)NewLayerInfo();
  InitRastPort(&whole);
  whole.bitMap = bitMap;
  struct Layer *back = (APTR)CreateUpfrontHookLayer(info, bitMap, 3, 0, 20, 3, LAYERSMART, &pattern, 0);
  struct Layer *front = (APTR)CreateUpfrontHookLayer(info, bitMap, 18, 2, 30, 5, LAYERSIMPLE, LAYERS_NOBACKFILL, 0);
  show("the front layer is not filled");

  SetRast(front->rp, 7);
  SizeLayer(back, 6, 0);
  SetRast(back->rp, 0);
  EraseRect(back->rp, 1, 1, 22, 3);
  print("the Layer_Info had hook %ld\n", InstallLayerInfoHook(info, &five));
  DeleteLayer(front);
  show("erased while covered");

  ScrollRasterBF(back->rp, 2, 0, 0, 0, 23, 1);
  DoHookClipRects(&six, back->rp, &((struct Rectangle){4, 3, 7, 9}));
  print("the layer had its hook: %ld\n", InstallLayerHook(back, LAYERS_BACKFILL) == (LONG)&pattern);
  EraseRect(back->rp, 10, 2, 11, 2);
  show("scrolled");

  DeleteLayer(back);
  DisposeLayerInfo(info);
  FreeBitMap(bitMap);
  return 0;
}
