/* A server asks for the free memory at each tick, whatever it interrupts. That is one fault. */
#include "misuse.h"

static volatile LONG ticks;

LONG serve(void) {
  ticks++;
  AvailMem(MEMF_ANY); /* expect: illegal-context */
  return 0;
}
ENTRY(code, serve);

static void spin(void) {
  for (LONG end = ticks + 2; ticks < end;) continue;
}

int main(void) {
  static struct Interrupt server = {.code = code};
  AddIntServer(INTB_VERTB, &server);
  spin();
  Delay(2);
  spin();
  RemIntServer(INTB_VERTB, &server);
  return 0;
}
