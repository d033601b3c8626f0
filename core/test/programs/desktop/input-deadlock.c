/* Timer events go on for a handler, but they must not hide that nothing will wake the program. */
#include "input.h"

void passOn(void);
__asm(".text\npassOn: move.l %a0,%d0\nrts");

int main(void) {
  struct Interrupt handler = {{0, 0, NT_INTERRUPT, 60, "handler"}, 0, passOn};
  command(openUnit("input.device", 0, 0), IND_ADDHANDLER, &handler, 0);
  Wait(CTRL_F); /* expect: deadlock */
  return 0;
}
