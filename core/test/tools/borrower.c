/* Uses leaky.library. With "make", it frees what the library made only after the expunge. */
#include "amiga.h"

int main(void) {
  LONG base = OpenLibrary("leaky.library", 1);
  if (!base) return 10;
  LONG made = *arguments == 'm' ? CALL0(base, 36) : (CALL0(base, 30), 0);
  CloseLibrary(base);
  if (made) AllocMem(0x7ffffff0, 0);
  FreeVec(made);
  return 3;
}
