/* A program that is started from a shell finds a screen and a window in IntuitionBase. */
#include "gui.h"

struct IntuitionBase { UBYTE library[34], view[18]; struct Window *activeWindow; struct Screen *activeScreen, *firstScreen; };

LONG guiMain(void) {
  volatile struct IntuitionBase *base = IntuitionBase;
  struct IntuitionBase copy;
  CopyMem(IntuitionBase, &copy, sizeof copy);

  struct Screen *screen = base->firstScreen;
  print("a screen %ld, which is active %ld, with windows %ld\n", screen != 0, screen == base->activeScreen, screen->firstWindow != 0);

  /* The read overwrites its own base register, while the other scratch registers and the flags are in use. */
  register ULONG d0 __asm("d0") = 10, d1 __asm("d1") = 11, a0 __asm("a0") = 12;
  register APTR a1 __asm("a1") = IntuitionBase;
  ULONG flags = 0;
  __asm volatile("move.w #0x15,%%ccr\n movea.l 52(%3),%3\n scs %4\n bvc 1f\n clr.b %4\n1: beq 2f\n clr.b %4\n2:"
                 : "+r"(d0), "+r"(d1), "+r"(a0), "+r"(a1), "+d"(flags) : : "cc", "memory");
  ULONG kept[] = {d0, d1, a0};
  struct Window *shell = a1;
  print("registers %ld %ld %ld, flags kept %ld\n", kept[0], kept[1], kept[2], flags != 0);
  print("a window on that screen %ld, the same again %ld\n", shell->screen == screen, shell == base->activeWindow);

  struct Window *own = (APTR)OpenWindowTagList(0, TAGS(WA_Width, 100, WA_Height, 50, WA_Activate, 1));
  Delay(5);
  print("its own is active %ld\n", base->activeWindow == own);
  CloseWindow(own);
  Delay(5);
  print("and then the shell's %ld\n", base->activeWindow == shell);
  return 0;
}
