/* Keeps a canary at the far end of its stack, and reads two fields of a freed block. */
#include "amiga.h"

int main(void) {
  struct Task *task = (APTR)FindTask(0);
  ((ULONG *)task->spLower)[2] = 0;
  volatile ULONG *block = (APTR)AllocVec(8, MEMF_CLEAR);
  FreeVec(block);
  block[0];
  block[1];
  return 0;
}
