/* Redraws a whole 640x256 screen without pause. Each click turns its top left corner black or white. */
#include "gui.h"

enum { WIDTH = 640, HEIGHT = 256, BAND = 8, CORNER = 32, BLACK = 1, WHITE = 2 };

LONG guiMain(void) {
  APTR screen = (APTR)OpenScreenTagList(0, TAGS(SA_Width, WIDTH, SA_Height, HEIGHT, SA_Depth, 4,
      0x80000032 /* SA_DisplayID */, 0x8000 /* HIRES_KEY */, SA_Quiet, 1, SA_ShowTitle, 0));
  if (!screen) return 20;
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_CustomScreen, (ULONG)screen, WA_Width, WIDTH,
      WA_Height, HEIGHT, WA_Borderless, 1, WA_Activate, 1, WA_IDCMP, IDCMP_MOUSEBUTTONS | IDCMP_VANILLAKEY));
  int corner = BLACK;
  for (ULONG frame = 0, isOpen = window != 0; isOpen; frame++) {
    struct RastPort *port = window->rastPort;
    for (struct IntuiMessage *message; (message = (APTR)GetMsg(window->userPort)); ReplyMsg(message))
      if (message->class == IDCMP_VANILLAKEY) isOpen = 0;
      else if (message->code == IECODE_LBUTTON) corner = BLACK + WHITE - corner;
    SetAPen(port, corner);
    RectFill(port, 0, 0, CORNER - 1, BAND - 1);
    for (int y = 0; y < HEIGHT; y += BAND) {
      SetAPen(port, frame + y / BAND & 15);
      RectFill(port, y ? 0 : CORNER, y, WIDTH - 1, y + BAND - 1);
    }
    SetAPen(port, BLACK);
    for (int bit = 0; bit < 16; bit++) {
      Move(port, 64 + bit * 8, 128);
      Text(port, frame << bit & 0x8000 ? "1" : "0", 1);
    }
  }
  if (window) CloseWindow(window);
  CloseScreen(screen);
  return 0;
}
