/* One large frame takes the stack pointer over the wall, into a block that is in use. */
#include "amiga.h"

static void large(void) { volatile char line[6000]; line[0] = 1; } /* expect: stack-overflow */

int main(void) {
  APTR below = (APTR)AllocMem(20000, 0);
  spawn("large", 1, large);
  FreeMem(below, 20000);
  return 0;
}
