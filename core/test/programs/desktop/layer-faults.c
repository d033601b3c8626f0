/* Breaks each rule of layers and regions. The correct twins are layers.c and layer-locks.c. */
#include "layers.h"

static struct Layer *newLayer(APTR info, APTR bitMap) { return (APTR)CreateUpfrontLayer(info, bitMap, 0, 0, 15, 7, LAYERSMART, 0); }

static APTR newRegion(void) {
  APTR region = (APTR)NewRegion();
  OrRectRegion(region, &((struct Rectangle){2, 1, 8, 3}));
  return region;
}

LONG guiMain(void) {
  APTR bitMap = (APTR)AllocBitMap(32, 8, 1, 1, 0), info = (APTR)NewLayerInfo(), other = (APTR)NewLayerInfo();
  struct Layer *layer = newLayer(info, bitMap), *stranger = newLayer(other, bitMap);
  UnlockLayer(layer); /* expect: unbalanced-release */
  DeleteLayer(layer);
  layer = newLayer(info, bitMap);
  UnlockLayers(info); /* expect: unbalanced-release */
  UnlockLayerInfo(other); /* expect: unbalanced-release */
  EndUpdate(layer, 1); /* expect: unbalanced-release */
  MoveLayerInFrontOf(layer, stranger); /* expect: bad-argument */
  CreateUpfrontLayer(info, bitMap, 9, 0, 8, 7, LAYERSMART, 0); /* expect: bad-argument */
  static ULONG blank[32];
  LockLayerInfo(blank); /* expect: bad-argument */
  struct RastPort plain = {0, bitMap};
  DoHookClipRects(LAYERS_BACKFILL, &plain, 0); /* expect: bad-argument */
  DisposeLayerInfo(other); /* expect: freed-in-use */

  APTR region = newRegion();
  InstallClipRegion(layer, region);
  DisposeRegion(region); /* expect: freed-in-use */
  MoveLayer(layer, 1, 0);
  InstallClipRegion(layer, region = newRegion());
  DeleteLayer(layer); /* expect: bad-argument */
  DisposeRegion(region);
  DeleteLayer(layer = newLayer(info, bitMap));
  MoveLayer(layer, 1, 0); /* expect: use-after-free */

  region = newRegion();
  DisposeRegion(region);
  DisposeRegion(region); /* expect: double-free */

  BeginUpdate(layer = newLayer(info, bitMap));
  DeleteLayer(layer); /* expect: bad-argument */

  APTR early = (APTR)AllocBitMap(32, 8, 1, 1, 0);
  layer = newLayer(info, early);
  FreeBitMap(early); /* expect: freed-in-use */
  DeleteLayer(layer);

  DeleteLayer(stranger);
  DisposeLayerInfo(other);
  DisposeLayerInfo(info);
  FreeBitMap(bitMap);
  return 0;
}
