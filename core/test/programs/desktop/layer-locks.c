/* A task that wants a locked layer waits until it is free. */
#include "layers.h"

static struct Layer *layer;
static char order[8], *next = order;

static void mover(void) {
  *next++ = (WORD)AttemptLockLayerRom(layer) ? '!' : 'a';
  MoveLayer(layer, 4, 0);
  *next++ = 'm';
}

static void clipper(void) {
  InstallClipRegion(layer, 0);
  *next++ = 'c';
}

LONG guiMain(void) {
  APTR bitMap = (APTR)AllocBitMap(32, 8, 1, 1, 0), info = (APTR)NewLayerInfo();
  layer = (APTR)CreateUpfrontLayer(info, bitMap, 0, 0, 9, 5, LAYERSMART, 0);
  LockLayer(layer);
  LockLayerRom(layer);
  spawn("mover", 1, mover);
  UnlockLayerRom(layer);
  *next++ = '0' + layer->bounds.minX;
  UnlockLayer(layer);
  *next++ = '0' + layer->bounds.minX;

  LockLayers(info);
  spawn("clipper", 1, clipper);
  *next++ = '-';
  UnlockLayers(info);
  print("%s\n", (LONG)order);

  DeleteLayer(layer);
  DisposeLayerInfo(info);
  FreeBitMap(bitMap);
  return 0;
}
