/* The animation system of graphics.library is not implemented. */
#include "gui.h"

LONG guiMain(void) {
  static struct RastPort port;
  CALL(GfxBase, 150, .a1 = (ULONG)&port); /* SortGList */ /* expect: unimplemented-call */
  return 0;
}
