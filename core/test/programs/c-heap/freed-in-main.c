/* This allocator has no headers and no free, and main itself gives its memory back. */
#include "amiga.h"

static char *top;

__attribute__((noipa)) void *malloc(ULONG size) {
  top += size;
  return top - size;
}

static void work(void) {
  for (int i = 0; i < 2; i++) {
    volatile char *block = malloc(8); /* expect: malloc-leak count=2 */
    block[8] = 0; /* expect: overrun count=2 */
  }
}

int main(void) {
  char *arena = top = (char *)AllocMem(1000, 0);
  work();
  FreeMem(arena, 1000);
  return 0;
}
