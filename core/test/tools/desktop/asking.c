/* Draws its own requesters, as a toolkit does. With "about" it starts with one, with "done" one that ignores Escape, and with "sure" it asks before it quits. */
#include "gui.h"

enum { ESCAPE = 27 };

extern const char *arguments;

/* Returns whether the button was clicked. Meanwhile the parent's messages are thrown away. */
static int ask(struct Window *parent, const char *button) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Left, 250, WA_Top, 20, WA_Width, 200, WA_Height, 60, WA_Title, (ULONG)"Question",
      WA_Activate, 1, WA_IDCMP, IDCMP_MOUSEBUTTONS | IDCMP_VANILLAKEY));
  SetAPen(window->rastPort, 1);
  Move(window->rastPort, 20, 48);
  Text(window->rastPort, button, 4);
  Move(window->rastPort, 100, 48);
  Text(window->rastPort, "Cancel", *button == 'Q' ? 6 : 0);
  int answer = -1;
  while (answer < 0) {
    WaitPort(window->userPort);
    struct IntuiMessage *message = (APTR)GetMsg(window->userPort);
    if (message->code == ESCAPE && *button != 'D') answer = 0;
    if (message->code & IECODE_UP && message->y > 40) answer = message->x < 100;
    ReplyMsg(message);
  }
  CloseWindow(window);
  for (APTR message; (message = (APTR)GetMsg(parent->userPort));) ReplyMsg(message);
  print("%s: %ld\n", (LONG)button, answer);
  return answer;
}

LONG guiMain(void) {
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Top, 20, WA_Width, 200, WA_Height, 60, WA_Title, (ULONG)"Asking",
      WA_CloseGadget, 1, WA_IDCMP, IDCMP_CLOSEWINDOW));
  if (*arguments == 'a') ask(window, "Fine");
  if (*arguments == 'd') ask(window, "Done");
  do {
    WaitPort(window->userPort);
    ReplyMsg((APTR)GetMsg(window->userPort));
  } while (*arguments == 's' && !ask(window, "Quit"));
  CloseWindow(window);
  return 0;
}
