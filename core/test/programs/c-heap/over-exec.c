/* Each block is one of Exec's, which nothing frees at exit. A leak is then one finding, and not two. */
#include "amiga.h"

__attribute__((noipa)) void *malloc(ULONG size) { return (APTR)AllocVec(size, 0); }
__attribute__((noipa)) void free(void *block) { FreeVec(block); }

__attribute__((noipa)) void *_Znwj(ULONG size) {
  ULONG *header = (APTR)AllocMem(size + 4, 0); /* expect: memory-leak bytes=34 */
  *header = size + 4;
  return header + 1;
}

int main(void) {
  FreeVec(malloc(10));
  volatile char *block = malloc(10);
  block[10] = 0; /* expect: overrun */
  free((void *)block);
  free((APTR)AllocVec(10, 0));
  *(volatile char *)_Znwj(30) = 0;
  return 0;
}
