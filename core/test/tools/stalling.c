/* If its first allocation fails it makes a bad free, and if its second does it never ends. */
#include "amiga.h"

int main(void) {
  APTR first = (APTR)AllocVec(8, 0);
  if (!first) FreeMem((APTR)16, 4);
  APTR second = (APTR)AllocVec(8, 0);
  /* Each round takes the host long and counts as few instructions, so no limit comes soon. */
  while (!second) FreeVec((APTR)AllocVec(4000000, MEMF_CLEAR));
  FreeVec(first);
  FreeVec(second);
  return 0;
}
