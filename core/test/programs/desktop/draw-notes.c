/* What works only with a graphics card, or does nothing, gives notes and no findings. */
#include "drawing.h"

LONG guiMain(void) {
  static struct RastPort port;
  struct BitMap source;
  APTR fast = (APTR)AllocMem(32, MEMF_FAST);
  InitRastPort(&port);
  port.bitMap = (APTR)AllocBitMap(16, 16, 1, 0, 0);
  InitBitMap(&source, 1, 16, 16);
  source.planes[0] = fast;
  BltTemplate(fast, 0, 2, &port, 0, 0, 16, 16);
  BltPattern(&port, fast, 0, 0, 15, 15, 2);
  BltBitMapRastPort(&source, 0, 0, &port, 0, 0, 16, 16, 0xC0);
  BltClear(fast, 32, 1);
  ClipBlit(&port, 0, 0, &port, 1, 1, 0, 5, 0xC0);
  FreeBitMap(port.bitMap);
  FreeMem(fast, 32);
  return 0;
}
