/* The program needs most of a small machine's fast memory. */
#include "amiga.h"

__attribute__((noipa)) void *malloc(ULONG size) {
  ULONG *header = (APTR)AllocVec(size + 4, MEMF_FAST);
  return header ? header + 1 : 0;
}
__attribute__((noipa)) void free(void *block) { FreeVec((ULONG *)block - 1); }

int main(void) {
  char *small = malloc(10), *large = malloc(100000);
  if (!small || !large) return 20;
  free(small), free(large);
  return 0;
}
