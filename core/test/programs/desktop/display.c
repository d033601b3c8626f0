/* Asks the display database, shows a View of its own, and waits for the beam. */
#include "layers.h"

#define DateStamp(a) CALL1(DOSBase, 192, d1, a)

static void describe(ULONG id) {
  WORD chunk[48];
  GetDisplayInfoData(0, chunk, sizeof chunk, DTAG_DIMS, id);
  print("%08lx: depth %ld, %ld by %ld", id, chunk[8], chunk[15] + 1, chunk[16] + 1);
  GetDisplayInfoData(FindDisplayInfo(id), chunk, sizeof chunk, DTAG_DISP, 0);
  print(", ticks %ld by %ld, laced %ld", chunk[11], chunk[12], chunk[10] & 1);
  if (GetDisplayInfoData(0, chunk, sizeof chunk, DTAG_NAME, id)) print(", %s", (LONG)(chunk + 8));
  PutStr("\n");
}

static LONG best(int width, int height, ULONG properties) {
  return BestModeIDA(TAGS(BIDTAG_NominalWidth, width, BIDTAG_NominalHeight, height, BIDTAG_DIPFMustHave, properties, BIDTAG_MonitorID, PAL_MONITOR_ID));
}

LONG guiMain(void) {
  describe(PAL_MONITOR_ID);
  describe(PAL_MONITOR_ID | HIRESLACE_KEY);
  describe(NTSC_MONITOR_ID | HIRES_KEY);
  int unavailable = 0;
  for (ULONG id = -1; (id = NextDisplayInfo(id)) != -1;) unavailable += ModeNotAvailable(id) != 0;
  char few[10];
  print("unavailable %ld, unknown %ld, cut to %ld\n", unavailable, FindDisplayInfo(0x77771000), GetDisplayInfoData(0, few, 10, DTAG_MNTR, PAL_MONITOR_ID));
  print("best %08lx %08lx %08lx\n", best(320, 256, 0), best(640, 512, 0), best(320, 256, 8));

  APTR bitMaps[] = {(APTR)AllocBitMap(640, 256, 1, 3, 0), (APTR)AllocBitMap(640, 256, 1, 3, 0)}, old = ACTIVE_VIEW;
  struct RasInfo rasInfo = {0, bitMaps[0]};
  struct ViewPort viewPort;
  struct View view;
  InitView(&view);
  InitVPort(&viewPort);
  view.viewPort = &viewPort;
  viewPort.rasInfo = &rasInfo;
  viewPort.width = 640;
  viewPort.height = 200;
  APTR map = (APTR)GetColorMap(2), extra = (APTR)GfxNew(1), monitor = (APTR)OpenMonitor(0, PAL_MONITOR_ID);
  GfxAssociate(&view, extra);
  VideoControl(map, TAGS(VTAG_ATTACH_CM_SET, (ULONG)&viewPort, VTAG_NORMAL_DISP_SET, FindDisplayInfo(PAL_MONITOR_ID | HIRES_KEY)));
  print("mode %08lx, extra %ld, %s\n", GetVPModeID(&viewPort), GfxLookUp(&view) == (LONG)extra, (LONG)((struct Node *)monitor)->name);
  LONG made = MakeVPort(&view, &viewPort);
  print("made %ld, merged %ld\n", made, MrgCop(&view));
  LoadView(&view);

  LONG before[3], after[3];
  WaitTOF();
  DateStamp(before);
  for (int frame = 0; frame < 25; frame++) WaitTOF();
  LONG top = VBeamPos();
  DateStamp(after);
  WaitBOVP(&viewPort);
  print("%ld ticks, at the top %ld, then below %ld\n", (after[1] - before[1]) * 3000 + after[2] - before[2], top < 44, VBeamPos() >= 244);

  struct DBufInfo *buffers = (APTR)AllocDBufInfo(&viewPort);
  struct MsgPort *port = buffers->safe.replyPort = buffers->shown.replyPort = (APTR)CreateMsgPort();
  ChangeVPBitMap(&viewPort, bitMaps[1], buffers);
  for (int replies = 0; replies < 2; replies++) {
    WaitPort(port);
    GetMsg(port);
  }
  print("flipped %ld\n", rasInfo.bitMap == bitMaps[1]);
  FreeDBufInfo(buffers);
  DeleteMsgPort(port);

  LoadView(old);
  WaitTOF();
  FreeCprList(view.longList);
  FreeVPortCopLists(&viewPort);
  CloseMonitor(monitor);
  GfxFree(extra);
  FreeColorMap(map);
  FreeBitMap(bitMaps[0]);
  FreeBitMap(bitMaps[1]);
  return 0;
}
