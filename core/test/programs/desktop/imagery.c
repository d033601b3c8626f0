/* Images, borders and the image classes, drawn into a bitmap. */
#include "gadgets.h"

static struct RastPort port;

static void show(const char *label, int width, int height) {
  print("%s\n", (LONG)label);
  printPixels(&port, 0, 0, width, height);
  SetRast(&port, 0);
}

LONG guiMain(void) {
  InitRastPort(&port);
  port.bitMap = (APTR)AllocBitMap(64, 16, 3, 1, 0);
  SetAPen(&port, 6);
  SetDrMd(&port, COMPLEMENT);

  UWORD *planes = (APTR)AllocVec(8, MEMF_CHIP);
  planes[0] = 0xF000, planes[1] = 0x9000, planes[2] = 0x3C00, planes[3] = 0x0C00;
  struct Image solid = {8, 0, 3, 2, 0, 0, 0, 3, 0}, picked = {1, 1, 6, 2, 2, planes, 5, 2, &solid};
  DrawImage(&port, &picked, 1, 0);
  show("planes 0 and 2 are picked, plane 1 is on, and a solid image follows", 14, 4);
  print("inside %ld, outside %ld, no image %ld\n", PointInImage(6, 2, &picked), PointInImage(7, 2, &picked), PointInImage(7, 2, 0));

  struct Border second = {8, 0, 2, 0, JAM1, 2, (WORD[]){0, 0, 3, 3}, 0}, first = {1, 0, 1, 0, JAM1, 3, (WORD[]){0, 3, 0, 0, 5, 0}, &second};
  DrawBorder(&port, &first, 0, 1);
  show("two borders", 14, 5);
  print("the RastPort still has pen %ld and mode %ld\n", port.fgPen, port.drawMode);

  static struct TextAttr topaz = {"topaz.font", 8};
  static struct IntuiText word = {1, 0, JAM2, 0, 0, &topaz, "hello"}, space = {1, 3, JAM2, 2, 1, &topaz, " "};
  print("length %ld\n", IntuiTextLength(&word));
  PrintIText(&port, &space, 1, 0);
  show("a space in JAM2", 12, 10);

  UWORD *pattern = planes;
  pattern[0] = 0xAAAA, pattern[1] = 0x5555;
  APTR fill = newObject("fillrectclass", IA_Left, 2, IA_Width, 8, IA_Height, 2, IA_FGPen, 1, IA_BGPen, 2, IA_Mode, JAM2, IA_APattern, (ULONG)pattern, IA_APatSize, 1);
  DrawImage(&port, fill, 0, 0);
  show("fillrectclass", 12, 3);
  print("inside %ld, outside %ld\n", PointInImage(9, 1, fill), PointInImage(1, 1, fill));
  SetRast(&port, 4);
  EraseImage(&port, fill, 1, 1);
  show("erased", 12, 4);
  DisposeObject(fill);

  for (int type = 0; type < 4; type++) {
    APTR frame = newObject("frameiclass", IA_FrameType, type, IA_Width, 16, IA_Height, 8);
    DrawImage(&port, frame, 0, 0);
    DoMethod(frame, IM_DRAWFRAME, (ULONG)&port, 18 << 16, 1, 0, 20 << 16 | 8);
    show("a frame, and a wider one that is selected", 38, 8);
    struct IBox contents = {20, 20, 10, 10}, outer = {0, 0, 30, 20};
    DoMethod(frame, IM_FRAMEBOX, (ULONG)&contents, (ULONG)&outer, 0, 1);
    print("centred at %ld, %ld\n", outer.left, outer.top);
    DisposeObject(frame);
  }
  FreeVec(planes);
  FreeBitMap(port.bitMap);
  return 0;
}
