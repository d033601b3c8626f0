/* One task unlocks what another has locked, as in a toolkit's drag and drop. No deadlock follows. */
#include "layers.h"

static APTR info;

static void locker(void) {
  LockLayerInfo(info);
}

LONG guiMain(void) {
  info = (APTR)NewLayerInfo();
  spawn("locker", 1, locker);
  UnlockLayerInfo(info); /* expect: unbalanced-release */
  LockLayers(info);
  UnlockLayers(info);
  DisposeLayerInfo(info);
  return 0;
}
