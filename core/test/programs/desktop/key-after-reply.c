/* A toolkit copies a raw key's message, replies it, and only then reads the keys that came before. */
#include "gui.h"

enum { IDCMP_RAWKEY = 1 << 10, KEY_A = 0x20, KEY_S, KEY_D };

LONG guiMain(void) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_Activate, 1, WA_IDCMP, IDCMP_RAWKEY));
  UBYTE *before[3];
  for (int key = KEY_A; key <= KEY_D; key++) writeEvent(IECLASS_RAWKEY, key, 0, (key - 1) << 8, 0);
  for (int i = 0; i < 3; i++) {
    struct IntuiMessage *message = (APTR)GetMsg(window->userPort);
    before[i] = message->address;
    ReplyMsg(message);
  }
  LONG isRight = *before[1] == KEY_A && *before[2] == KEY_S;
  CloseWindow(window);
  return !isRight;
}
