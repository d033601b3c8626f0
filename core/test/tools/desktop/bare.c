/* A window without gadgets of its own. The first letter of its argument says how it waits. */
#include "gui.h"

enum { POLL = 'p', FRAMES = 'f', SPIN = 's', BREAK = 'b', WORK = 'w', DEAF = 'd', HANG = 'h', TEXT = 't', CONFIRM = 'c', UNSAVED = 'u' };

extern const char *arguments;

static void label(struct RastPort *port, int x, int y, const char *text) {
  int length = 0;
  while (text[length]) length++;
  Move(port, x, y);
  Text(port, text, length);
}

static LONG ask(const char *question) {
  ULONG easy[] = {20, 0, 0, (ULONG)question, (ULONG)"Yes|No"};
  return CALL(IntuitionBase, 588, .a0 = 0, .a1 = (ULONG)easy, .a2 = 0, .a3 = 0); /* EasyRequestArgs */
}

LONG guiMain(void) {
  char mode = *arguments;
  struct Window *window = (APTR)OpenWindowTagList(0, TAGS(WA_Left, 10, WA_Top, 20, WA_Width, 200, WA_Height, 60, WA_Title, (ULONG)"Bare", WA_Activate, 1,
      WA_CloseGadget, mode != BREAK && mode != TEXT, WA_IDCMP, IDCMP_CLOSEWINDOW | (mode == TEXT ? IDCMP_MOUSEBUTTONS | IDCMP_VANILLAKEY : 0)));
  SetAPen(window->rastPort, 1);
  label(window->rastPort, 20, 28, "Add one  Add");
  SetAPen(window->rastPort, 2);
  label(window->rastPort, 20, 48, "Q");
  SetAPen(window->rastPort, 1);
  label(window->rastPort, 28, 48, "uit");
  if (mode == BREAK) Wait(CTRL_C), PutStr("break\n");
  if (mode == HANG) Wait(1 << 20);
  for (int running = mode != BREAK, rounds = 0; running;) {
    if (mode == POLL) Delay(2);
    else if (mode == FRAMES) CALL(GfxBase, 270); /* WaitTOF */
    else if (mode == WORK) for (volatile int i = 0; i < 20000; i++);
    else if (mode != SPIN) WaitPort(window->userPort);
    if (mode == WORK && ++rounds == 300) running = 0, PutStr("finished\n");
    for (struct IntuiMessage *message; (message = (APTR)GetMsg(window->userPort)); ReplyMsg(message)) {
      if (message->class == IDCMP_CLOSEWINDOW) PutStr("close\n"), running = mode == DEAF;
      if (!running && mode == CONFIRM) running = !ask("Really quit?");
      if (!running && mode == UNSAVED) running = !ask("Save before you quit?");
      if (message->class == IDCMP_VANILLAKEY) print("key %ld\n", message->code);
      if (message->class != IDCMP_MOUSEBUTTONS) continue;
      print("%s %ld %ld\n", (LONG)(message->code & IECODE_UP ? "up" : "down"), message->x, message->y);
      if (message->code & IECODE_UP && message->y > 40) running = 0;
    }
  }
  CloseWindow(window);
  return 0;
}
