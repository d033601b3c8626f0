/* Breaks each rule of colours and views. The correct twins are colors.c and display.c. */
#include "layers.h"

LONG guiMain(void) {
  struct RasInfo rasInfo = {0, (APTR)AllocBitMap(32, 8, 2, 1, 0)};
  APTR deeper = (APTR)AllocBitMap(32, 8, 3, 1, 0), old = ACTIVE_VIEW;
  struct View *view = (APTR)AllocMem(sizeof *view, 0);
  struct ViewPort viewPort;
  InitView(view);
  InitVPort(&viewPort);
  MakeVPort(view, &viewPort); /* expect: bad-argument */
  viewPort.rasInfo = &rasInfo;
  LoadView(view);
  FreeMem(view, sizeof *view); /* expect: freed-in-use */
  LoadView(old);

  APTR map = (APTR)GetColorMap(4);
  ULONG guns[3];
  SetRGB32CM(map, 4, 0, 0, 0); /* expect: bad-argument */
  GetRGB32(map, 0, 5000, guns); /* expect: bad-argument */
  AttachPalExtra(map, &viewPort);
  LONG pen = ObtainBestPenA(map, 0, 0, 0, 0);
  ReleasePen(map, pen);
  ReleasePen(map, pen); /* expect: unbalanced-release */
  GfxFree(map); /* expect: bad-argument */
  FreeColorMap(map);

  APTR monitor = (APTR)OpenMonitor(0, NTSC_MONITOR_ID);
  CloseMonitor(monitor);
  CloseMonitor(monitor); /* expect: unbalanced-release */

  struct DBufInfo *buffers = (APTR)AllocDBufInfo(&viewPort);
  buffers->safe.replyPort = (APTR)CreateMsgPort();
  APTR port = buffers->safe.replyPort, first = rasInfo.bitMap;
  WaitTOF();
  ChangeVPBitMap(&viewPort, deeper, buffers); /* expect: bad-argument */
  FreeDBufInfo(buffers); /* expect: freed-in-use */
  WaitTOF();
  DeleteMsgPort(port);
  FreeBitMap(first);
  FreeBitMap(deeper);
  return 0;
}
