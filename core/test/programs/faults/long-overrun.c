/* A loop that runs far off its block, through its neighbours, is still one mistake. */
#include "amiga.h"

int main(void) {
  volatile char *name = (APTR)AllocMem(10, MEMF_CHIP);
  APTR freed = (APTR)AllocMem(10, MEMF_CHIP), live = (APTR)AllocMem(400, MEMF_CHIP);
  FreeMem(freed, 10);
  for (int i = 0; i < 300; i++) name[i] = 'x'; /* expect: overrun */
  FreeMem(live, 400);
  FreeMem(name, 10);
  return 0;
}
