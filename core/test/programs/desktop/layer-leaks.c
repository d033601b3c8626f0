/* Keeps one of each thing that layers, regions, colours and views hand out. */
#include "layers.h"

static UWORD plane[8];
static struct { UWORD bytesPerRow, rows; UBYTE flags, depth; UWORD pad; APTR planes[8]; } bitMap = {2, 8, 0, 1, 0, {plane}};

LONG guiMain(void) {
  struct RasInfo rasInfo = {0, &bitMap};
  struct ViewPort viewPort = {.rasInfo = &rasInfo};
  struct View view = {&viewPort};
  APTR region = (APTR)NewRegion(); /* expect: resource-leak */
  OrRectRegion(region, &((struct Rectangle){2, 1, 8, 3}));
  APTR info = (APTR)NewLayerInfo(); /* expect: resource-leak */
  APTR layer = (APTR)CreateUpfrontLayer(info, &bitMap, 0, 0, 15, 7, LAYERSMART, 0); /* expect: resource-leak */
  LockLayer(layer); /* expect: semaphore-held */
  APTR map = (APTR)GetColorMap(2); /* expect: resource-leak */
  AttachPalExtra(map, &viewPort);
  ObtainBestPenA(map, 0, 0, 0, 0); /* expect: resource-leak */
  GfxNew(1); /* expect: resource-leak */
  OpenMonitor(0, 0); /* expect: resource-leak */
  AllocDBufInfo(&viewPort); /* expect: resource-leak */
  MakeVPort(&view, &viewPort); /* expect: resource-leak */
  MrgCop(&view); /* expect: resource-leak */

  /* A pen ends with its map, so this one is no leak. */
  map = (APTR)GetColorMap(2);
  AttachPalExtra(map, &viewPort);
  ObtainPen(map, -1, 0, 0, 0, PENF_EXCLUSIVE);
  FreeColorMap(map);
  return 0;
}
