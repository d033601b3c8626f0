/* Never looks at what AllocMem returned, and checks only the libraries that may be missing. */
#include "amiga.h"

static const char *const names[] = {"graphics.library", "utility.library"};

int main(void) {
  volatile ULONG *block = (APTR)AllocMem(16, MEMF_CLEAR);
  APTR other = (APTR)AllocVec(8, 0);
  if (!other) { FreeMem(block, 16); return 20; }
  block[0] = 1;
  block[1] = 2;
  if (block[0] != 1) __builtin_trap();
  FreeMem(block, 16);
  for (volatile int index = 0; index < 2; index++) {
    APTR base = (APTR)OpenLibrary(names[index], 0);
    if (!base) return 20;
    CloseLibrary(base);
  }
  FreeVec(other);
  return 0;
}
